import { Reading } from '../backends/gpu/reading.js';
import { checkTarget, type FillOptions } from '../backends/gpu/target.js';
import { checkInteger, checkSignal } from '../core/check.js';
import { allocate, type Draw } from '../core/draw.js';
import { Opaque } from '../core/opaque.js';
import type { Values } from '../core/sampler.js';
import type { Backend } from '../generators/backend.js';
import { readPieces } from '../generators/readBack.js';
import { listed } from './listed.js';

/** One call, as another library makes it. */
export interface Plan {
  /** Their values go one after another. There is at least one, which may be empty. */
  readonly draws: readonly Draw[];
  /** Moves the generator past the call. */
  commit(): void;
}

/** Plans a call of `count` values. Nothing moves yet. */
export type Planner = (count: number) => Plan;

export const BACKEND_OPTIONS = ['device', 'backend', 'onFallback'];

/** What the generators that follow another library share. Calls get their values in call order. */
export abstract class PortedGenerator extends Opaque {
  readonly #backend: Backend;
  #destroyed = false;

  /** @internal */
  constructor(backend: Backend) {
    super();
    this.#backend = backend;
  }

  get backend(): 'gpu' | 'cpu' {
    return this.#backend.onGpu ? 'gpu' : 'cpu';
  }

  /** Why `backend` is what it is. */
  get backendReason(): string {
    return this.#backend.reason;
  }

  /** The device that buffers for `fill` must belong to. Absent if there is no working GPU. */
  get device(): GPUDevice | undefined {
    return this.#backend.device;
  }

  /** Ends this generator, and fails its unfinished draws. First submit any encoder that it recorded into. */
  destroy(): void {
    this.#destroyed = true;
    this.#backend.release();
  }

  /** Throws, since the position depends on the kinds and sizes of all earlier calls. */
  toJSON(): never {
    throw new TypeError(
      'toJSON: a ported generator cannot be saved; save its seed, and repeat its calls',
    );
  }

  /** @internal */
  protected async read(
    planner: Planner,
    count: number,
    signal: AbortSignal | undefined,
  ): Promise<Values> {
    const where = 'sample';
    const checkWanted = (): void => {
      this.#checkAlive(where);
      checkSignal(where, signal);
    };
    checkWanted();
    const plan = planner(checkInteger(where, 'count', count));
    const out = allocate(where, plan.draws[0]!.sampler, count);
    plan.commit();
    let done = 0;
    for (const draw of plan.draws) {
      const first = done;
      const pieces = readPieces(this.#backend, new Reading(where, draw, checkWanted), draw, {
        arrayFor: (start, size) => out.subarray(first + start, first + start + size),
        finish: ({ length }) => length,
        signal,
      });
      for await (const length of pieces) done += length;
    }
    return out;
  }

  /** @internal The caller has checked the names of the options. */
  protected write(planner: Planner, buffer: GPUBuffer, options: FillOptions, halves = false): void {
    const where = 'fill';
    this.#checkAlive(where);
    this.#backend.gpu(where);
    const target = checkTarget(where, buffer, options, 1, undefined, 1, halves);
    const plan = planner(target.count);
    let { byteOffset } = target;
    for (const draw of plan.draws) {
      this.#backend.fill(where, draw, { ...target, byteOffset }, options.encoder);
      byteOffset += draw.count * target.byteStride;
    }
    plan.commit();
  }

  /** @internal Compiles what a call of any size may need. */
  protected async compile(draw: Draw, halves = false): Promise<void> {
    this.#checkAlive('prepare');
    const format = halves ? 'f16' : 'f32';
    await Promise.all([
      this.#backend.prepare(draw, { format }),
      draw.sampler.values > 1 && this.#backend.prepare(listed([]), { count: 16 }),
    ]);
  }

  #checkAlive(where: string): void {
    if (this.#destroyed) {
      throw new Error(`${where}: this generator was destroyed; create a new one`);
    }
  }
}
