import { Distribution } from '../../../core/distribution.js';
import type { SamplerSpec, Values } from '../../../core/sampler.js';
import { UNIFORM } from '../flags.js';
import type { LiveTable } from './liveTable.js';

/** What a build found in the weights. */
export interface TableStatus {
  /** No weight was bad, and at least one was positive. */
  ok: boolean;
  /** No good weight was positive, so all items are equally likely. */
  allZero: boolean;
  /** The weights that were negative, infinite or NaN. They count as 0. */
  badWeights: number;
  /** The lowest index among them, or -1. */
  firstBad: number;
  /**
   * The sum of the good weights, as an f32: within a relative 2e-7, clamped to the largest f32, and
   * 0 below 1.2e-38.
   */
  total: number;
}

const STATUS_BYTES = 32;

/** A distribution whose table is built, and can be built again, on the GPU. */
export abstract class GpuTable<T extends Values, V extends number | Values> extends Distribution<
  T,
  object,
  V
> {
  /** The table, to bind in your own shaders. */
  readonly buffer: GPUBuffer;
  /**
   * `TableStatus` for shaders, in its order: three u32, an i32 and an f32. It binds as storage or
   * as a uniform.
   */
  readonly statusBuffer: GPUBuffer;
  readonly #live: LiveTable;

  /** @internal */
  constructor(name: string, parameters: object, spec: SamplerSpec<T>, live: LiveTable) {
    super(name, parameters, spec);
    this.buffer = live.shared.buffer;
    this.statusBuffer = live.create('status', STATUS_BYTES, UNIFORM);
    this.#live = live;
  }

  /** Compiles the kernels of `build`, so that the first one stalls no frame. */
  prepare(): Promise<void> {
    return this.#live.prepare();
  }

  /** Reads back what the last build to be submitted found. */
  async status(): Promise<TableStatus> {
    const words = await this.#live.read('status', this.statusBuffer);
    const [ok, allZero, badWeights = 0, firstBad = 0] = new Int32Array(words.buffer);
    if (!ok && !allZero && !badWeights) {
      throw new Error('status: no build has run; call build, and submit its encoder if it has one');
    }
    const total = new Float32Array(words.buffer)[4]!;
    return { ok: ok === 1, allZero: allZero === 1, badWeights, firstBad, total };
  }

  /** Frees the buffers, so first submit any encoder that uses them. Unfinished draws still finish. */
  destroy(): void {
    this.#live.destroy();
  }

  /** Its contents change, so it equals only itself. */
  override equals(other: unknown): boolean {
    return other === this;
  }

  override toJSON(): never {
    throw new TypeError(
      'toJSON: this table is on the GPU and cannot be saved; save a cpuAliasTable or onImage of the same data',
    );
  }
}
