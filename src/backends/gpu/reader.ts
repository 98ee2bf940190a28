import type { Values } from '../../core/sampler.js';
import { GpuFailure } from './failure.js';
import { COPY_DST, COPY_SRC, MAP_READ, STORAGE } from './flags.js';
import type { Recorder } from './recorder.js';

/** What a reader needs of its device's context. */
interface Context {
  /** Where it keeps its reader, which it destroys with its other buffers. */
  lanes?: { destroy(): void };
  readonly device: GPUDevice;
  readonly recorder: Recorder;
  checkUsable(where: string): void;
  unlessLost<T>(where: string, work: Promise<T>): Promise<T>;
  forgetBuffers(): void;
}

interface Lane {
  storage?: GPUBuffer;
  staging?: GPUBuffer;
}

function clear(lane: Lane): void {
  lane.storage?.destroy();
  lane.staging?.destroy();
  lane.storage = lane.staging = undefined;
}

/** Brings results back. While one lane is copied out the GPU fills the other; more reads wait. */
class Reader {
  readonly #context: Context;
  readonly #lanes: readonly Lane[] = [{}, {}];
  readonly #idle = [...this.#lanes];
  readonly #waiting: ((lane: Lane) => void)[] = [];
  #serial = 0;

  constructor(context: Context) {
    this.#context = context;
  }

  /** `commands` records work that writes the start of the given buffer, which is copied to `out`. */
  async read(
    where: string,
    out: Values,
    commands: (buffer: GPUBuffer) => void,
    checkWanted: () => void,
  ): Promise<void> {
    const lane = this.#idle.pop() ?? (await new Promise<Lane>((take) => this.#waiting.push(take)));
    try {
      checkWanted();
      this.#context.checkUsable(where);
      await this.#context.unlessLost(where, this.#run(where, lane, out, commands));
    } catch (error) {
      clear(lane);
      throw error;
    } finally {
      const take = this.#waiting.shift();
      if (take) take(lane);
      else this.#idle.push(lane);
    }
  }

  destroy(): void {
    this.#lanes.forEach(clear);
  }

  async #run(
    where: string,
    lane: Lane,
    out: Values,
    commands: (buffer: GPUBuffer) => void,
  ): Promise<void> {
    const { device } = this.#context;
    const bytes = out.byteLength;
    const serial = (this.#serial = (this.#serial % 0xffffffff) + 1);
    const filters = ['validation', 'internal', 'out-of-memory'] as const;
    let scopes: Promise<GPUError | null>[];
    let mapping: Promise<unknown>;
    for (const filter of filters) device.pushErrorScope(filter);
    try {
      mapping = this.#submit(lane, bytes, serial, commands).catch((error: unknown) => error);
    } finally {
      scopes = filters.map(() => device.popErrorScope().catch(() => null));
    }

    const [mapError, outOfMemory, internal, invalid] = await Promise.all([mapping, ...scopes]);
    const error = outOfMemory ?? internal ?? invalid;
    if (error) {
      this.#context.forgetBuffers();
      throw outOfMemory
        ? new GpuFailure(where, 'the GPU ran out of memory', error)
        : new Error(`${where}: WebGPU refused the work: ${error.message}`, { cause: error });
    }
    // A failed map can be reported before the loss that caused it.
    const range = mapError ? undefined : lane.staging?.getMappedRange(0, bytes + 4);
    if (!range || new Uint32Array(range, bytes)[0] !== serial) {
      throw new GpuFailure(where, 'the GPU device was lost or gave no result', mapError);
    }
    new Uint8Array(out.buffer, out.byteOffset, bytes).set(new Uint8Array(range, 0, bytes));
    lane.staging?.unmap();
  }

  #submit(
    lane: Lane,
    bytes: number,
    serial: number,
    commands: (buffer: GPUBuffer) => void,
  ): Promise<void> {
    const { device, recorder } = this.#context;
    if ((lane.storage?.size ?? 0) < bytes + 4) clear(lane);
    const size = 2 ** Math.ceil(Math.log2(Math.max(bytes, 4096))) + 4;
    const create = (usage: number): GPUBuffer =>
      device.createBuffer({ label: 'webgpu-random read-back', size, usage });
    const storage = (lane.storage ??= create(STORAGE | COPY_SRC | COPY_DST));
    const staging = (lane.staging ??= create(MAP_READ | COPY_DST));

    // The serial number follows the values. Work that was silently dropped leaves an older one.
    device.queue.writeBuffer(storage, bytes, Uint32Array.of(serial));
    recorder.record(undefined, () => {
      commands(storage);
      recorder.encoder.copyBufferToBuffer(storage, 0, staging, 0, bytes + 4);
    });
    return staging.mapAsync(MAP_READ, 0, bytes + 4);
  }
}

/** The one reader of a device. It is no method, so that code which only fills can leave it out. */
export const readerOf = (context: Context): Reader =>
  (context.lanes ??= new Reader(context)) as Reader;
