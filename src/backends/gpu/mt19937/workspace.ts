import { COPY_DST, COPY_SRC, STORAGE } from '../flags.js';
import type { Recorder } from '../recorder.js';
import { SharedBuffer } from '../sharedBuffer.js';
import { LANE_BYTES, type Shape, shapeFor } from './kernels.js';
import { Pool } from './pool.js';

const workspaces = new WeakMap<Recorder, Workspace>();

/**
 * The buffers that the mt19937 generators of one device share. They belong to a recorder, so that
 * they are given up with it after a failed allocation.
 */
export class Workspace {
  readonly shape: Shape;
  /** By the number of lanes in a buffer. */
  readonly #pools = new Map<number, Pool>();
  #words?: SharedBuffer;
  #parts?: SharedBuffer;
  #blank?: SharedBuffer;
  #users = 0;

  /** Counts one more user, who must call `release`. */
  static acquire(recorder: Recorder): Workspace {
    const workspace = workspaces.get(recorder) ?? new Workspace(recorder);
    workspaces.set(recorder, workspace);
    workspace.#users++;
    return workspace;
  }

  private constructor(readonly recorder: Recorder) {
    this.shape = shapeFor(recorder.device);
  }

  create(name: string, size: number): GPUBuffer {
    const label = `webgpu-random mt19937 ${name}`;
    return this.recorder.device.createBuffer({ label, size, usage: STORAGE | COPY_SRC | COPY_DST });
  }

  /** Room for words on their way to a distribution, and for a quad more. */
  words(count: number): SharedBuffer {
    const size = 4 * 2 ** Math.ceil(Math.log2(Math.max(count, 4096))) + 16;
    if (!this.#words || this.#words.buffer.size < size) {
      this.#words?.release();
      this.#words = new SharedBuffer(this.create('words', size));
    }
    return this.#words;
  }

  /** Room for the states of one fill in the standard order. */
  get parts(): SharedBuffer {
    const size = this.#mostParts * LANE_BYTES;
    return (this.#parts ??= new SharedBuffer(this.create('parts', size)));
  }

  /** One lane of zeros. */
  get blank(): SharedBuffer {
    return (this.#blank ??= new SharedBuffer(this.create('blank', LANE_BYTES)));
  }

  /** Buffers that carry at least `lanes` states from the CPU. */
  carriers(lanes: number): Pool {
    const room = 2 ** Math.ceil(Math.log2(lanes));
    const create = (): GPUBuffer => this.create(`${room} states`, room * LANE_BYTES);
    if (!this.#pools.has(room)) this.#pools.set(room, new Pool(this.recorder.device, create));
    return this.#pools.get(room)!;
  }

  release(): void {
    if (--this.#users > 0) return;
    workspaces.delete(this.recorder);
    for (const shared of [this.#words, this.#parts, this.#blank]) shared?.release();
    for (const pool of this.#pools.values()) pool.destroy();
  }

  get #mostParts(): number {
    return Math.max(this.shape.stepped.maxParts, this.shape.jumped.maxParts);
  }
}
