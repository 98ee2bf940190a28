import { Context } from '../context.js';
import { COPY_DST, COPY_SRC, STORAGE } from '../flags.js';
import type { Kernels } from '../kernels.js';
import type { Recorder } from '../recorder.js';
import { SharedBuffer } from '../sharedBuffer.js';
import { LANE_BYTES, type Shape, shapeFor } from './kernels.js';

/** 1.3 MB. */
const MAX_IDLE = 512;

/** A buffer that goes back to a pool when the last of its holders lets go. */
class Borrowed extends SharedBuffer {
  readonly #giveBack: (buffer: GPUBuffer) => void;
  #holders = 1;

  constructor(buffer: GPUBuffer, giveBack: (buffer: GPUBuffer) => void) {
    super(buffer);
    this.#giveBack = giveBack;
  }

  override retain(): void {
    this.#holders++;
  }

  override release(): boolean {
    if (--this.#holders === 0) this.#giveBack(this.buffer);
    return this.#holders === 0;
  }
}

const workspaces = new WeakMap<Recorder, Workspace>();

/**
 * The buffers that the mt19937 generators of one device share. They belong to a recorder, so that
 * they are given up with it after a failed allocation.
 */
export class Workspace {
  readonly shape: Shape;
  readonly kernels: Kernels;
  readonly #idle: GPUBuffer[] = [];
  #words?: SharedBuffer;
  #parts?: SharedBuffer;
  #rings?: SharedBuffer;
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
    const context = Context.acquire(recorder.device);
    this.kernels = context.kernels;
    context.release();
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
    const size = this.shape.maxParts * LANE_BYTES;
    return (this.#parts ??= new SharedBuffer(this.create('parts', size)));
  }

  /** The rings of those parts. */
  get rings(): SharedBuffer {
    const size = this.shape.maxParts * this.shape.ringBytes;
    return (this.#rings ??= new SharedBuffer(this.create('rings', size)));
  }

  /** A buffer of one lane that no unsubmitted work reads. The caller releases it. */
  borrow(): SharedBuffer {
    return new Borrowed(this.#idle.pop() ?? this.create('state', LANE_BYTES), (buffer) => {
      if (this.#users > 0 && this.#idle.length < MAX_IDLE) this.#idle.push(buffer);
      else buffer.destroy();
    });
  }

  release(): void {
    if (--this.#users > 0) return;
    workspaces.delete(this.recorder);
    for (const shared of [this.#words, this.#parts, this.#rings]) shared?.release();
    for (const buffer of this.#idle) buffer.destroy();
  }
}
