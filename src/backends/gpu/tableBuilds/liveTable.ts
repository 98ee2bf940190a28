import type { Sampler, Table, Values } from '../../../core/sampler.js';
import { type Draw, valuesWithin } from '../../../core/draw.js';
import { Context } from '../context.js';
import { prepareFill, recordFill } from '../fill.js';
import { COPY_DST, COPY_SRC, STORAGE } from '../flags.js';
import type { KernelSpec } from '../kernels.js';
import { READ_SIZE } from '../reader.js';
import type { Recorder } from '../recorder.js';
import { SharedBuffer } from '../uploads.js';
import { download, Snapshot, withContext } from './snapshot.js';

type Transform<T extends Values> = Sampler<T>['transform'];

/** The buffers and the life of a table that is built on the GPU, and the way draws get at it. */
export class LiveTable {
  readonly shared: SharedBuffer;
  readonly #context: Context;
  readonly #buffers: GPUBuffer[] = [];
  #snapshot?: Snapshot;
  #built = false;
  #destroyed = false;

  constructor(
    readonly device: GPUDevice,
    bytes: number,
  ) {
    this.#context = Context.acquire(device);
    this.shared = new SharedBuffer(this.create('entries', bytes));
  }

  /** A buffer that is destroyed with the table. */
  create(name: string, size: number, usage = 0): GPUBuffer {
    const label = `webgpu-random table ${name}`;
    usage |= STORAGE | COPY_SRC | COPY_DST;
    this.#buffers.push(this.device.createBuffer({ label, size, usage }));
    return this.#buffers.at(-1)!;
  }

  owns(buffer: GPUBuffer): boolean {
    return this.#buffers.includes(buffer);
  }

  checkAlive(where: string): void {
    if (this.#destroyed) throw new Error(`${where}: this table was destroyed; create a new one`);
    const { lost } = this.#context;
    if (lost) throw new Error(`${where}: ${lost}; create the table again on a working device`);
  }

  async prepare(kernels: readonly KernelSpec[]): Promise<void> {
    this.checkAlive('prepare');
    const compiled = Promise.all(kernels.map((kernel) => this.#context.kernels.prepare(kernel)));
    await this.#context.unlessLost('prepare', compiled);
  }

  build(encoder: GPUCommandEncoder | undefined, commands: (recorder: Recorder) => void): void {
    this.#snapshot?.freeze();
    const { recorder } = this.#context;
    recorder.record(encoder, () => commands(recorder));
    this.#built = true;
  }

  async read(where: string, buffer: GPUBuffer): Promise<Uint32Array> {
    this.checkAlive(where);
    try {
      return await withContext(this.device, (context) => download(where, context, buffer));
    } catch (error) {
      this.checkAlive(where);
      throw error;
    }
  }

  destroy(): void {
    if (this.#destroyed) return;
    this.#destroyed = true;
    this.#snapshot?.freeze();
    for (const buffer of this.#buffers) buffer.destroy();
    this.#context.release();
  }

  /** The parts of a sampler that differ for a live table. `twinOf` works from the table's words. */
  sampler<T extends Values>(
    twinOf: (words: Uint32Array) => Transform<T>,
  ): Pick<Sampler<T>, 'transform' | 'redirect'> {
    return {
      transform: onlyOnGpu,
      redirect: (where, draw) => {
        this.checkAlive(where);
        if (where === 'prepare' || draw.count === 0) return draw;
        if (!this.#built) throw new Error(`${where}: this table is empty; call its build first`);
        return where === 'fill' ? this.#onOwnDevice(draw) : this.#leased(where, draw, twinOf);
      },
    };
  }

  /** A fill reads the table itself, in the order of the queue, so it cannot be on another device. */
  #onOwnDevice<T extends Values>(draw: Draw<T>): Draw<T> {
    const { source } = draw;
    const record: typeof recordFill = (recorder, part, target) => {
      if (recorder.device !== this.device) {
        throw new TypeError(
          'fill: this table is on another device than the generator; create it on rng.device',
        );
      }
      recordFill(recorder, { ...part, source }, target);
    };
    const driver = { record, prepare: prepareFill, release: (): void => undefined };
    return { ...draw, source: { read: source.read.bind(source), driver } };
  }

  #leased<T extends Values>(
    where: string,
    draw: Draw<T>,
    twinOf: (words: Uint32Array) => Transform<T>,
  ): Draw<T> {
    if (this.#snapshot?.frozen !== false) this.#snapshot = new Snapshot(this.device, this.shared);
    const snapshot = this.#snapshot;
    snapshot.owe(draw.count);
    // A build that is already in an encoder could be submitted between two reads.
    if (draw.count > valuesWithin(draw.sampler, READ_SIZE)) snapshot.freeze();

    let twin: Transform<T> | undefined;
    let upload: Uint32Array | undefined;
    const table = {
      name: draw.sampler.tables![0]!.name,
      get data(): Table['data'] {
        return upload ?? snapshot.buffer;
      },
    };
    const lease = {
      reach: async (device: GPUDevice | undefined): Promise<void> => {
        if (device === this.device && where !== 'verify') return;
        const words = await snapshot.words(where);
        twin ??= twinOf(words);
        if (device !== this.device) upload = words;
      },
      done: (count: number): void => snapshot.pay(count),
    };
    const transform: Transform<T> = (words, at, out, to) => (twin ?? onlyOnGpu)(words, at, out, to);
    return { ...draw, sampler: { ...draw.sampler, tables: [table], transform, lease } };
  }
}

function onlyOnGpu(): never {
  throw new TypeError(
    'cpuRandom: distribution has a table that was built on the GPU; use cpuAliasTable or onImage, which build the same one on the CPU',
  );
}
