import { type Draw, valuesWithin } from '../../../core/draw.js';
import { Context } from '../context.js';
import { COPY_DST, COPY_SRC, STORAGE } from '../flags.js';
import type { KernelSpec } from '../kernels.js';
import { READ_SIZE, type Rebuildable } from '../reading.js';
import type { Recorder } from '../recorder.js';
import { SharedBuffer } from '../sharedBuffer.js';
import { download, Snapshot, withContext } from './snapshot.js';

/** The buffers and the life of a table that is built on the GPU. */
export class LiveTable implements Rebuildable {
  readonly shared: SharedBuffer;
  readonly #context: Context;
  /** Those of a build. */
  readonly #kernels: readonly KernelSpec[];
  readonly #buffers: GPUBuffer[] = [];
  #snapshot?: Snapshot;
  #built = false;
  #destroyed = false;

  constructor(
    readonly device: GPUDevice,
    bytes: number,
    kernels: readonly KernelSpec[],
  ) {
    this.#kernels = kernels;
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

  async prepare(): Promise<void> {
    this.checkAlive('prepare');
    await this.#context.prepare('prepare', this.#kernels);
  }

  build(encoder: GPUCommandEncoder | undefined, commands: (recorder: Recorder) => void): void {
    this.#context.kernels.check('build', () => this.#kernels);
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

  check(where: string, count: number): void {
    this.checkAlive(where);
    if (count > 0 && !this.#built)
      throw new Error(`${where}: this table is empty; call its build first`);
  }

  snapshot({ sampler, count }: Draw): Snapshot {
    if (this.#snapshot?.frozen !== false) this.#snapshot = new Snapshot(this.device, this.shared);
    this.#snapshot.owe(count);
    // A build that is already in an encoder could be submitted between two reads.
    if (count > valuesWithin(sampler, READ_SIZE)) this.#snapshot.freeze();
    return this.#snapshot;
  }
}
