import { checkOptions, STREAM_LENGTH } from '../core/check.js';
import { type Distribution, samplerOf } from '../core/distribution.js';
import type { Sampler, Values } from '../core/sampler.js';
import { allocate, type Draw } from '../core/draw.js';
import { counterEngines, openCounter } from '../engines/index.js';
import { openMt19937 } from '../engines/mt19937/source.js';
import { BaseRandom } from './base.js';
import type { PermutationOptions } from '../catalogue/basic/permutation.js';
import type { RandomOptions } from './random.js';
import { checkSettings, type Settings } from './settings.js';
import { checkOnCpu, drawOnCpu } from '../backends/cpu/draw.js';
import { ReadAhead } from '../backends/cpu/readAhead.js';

/** The synchronous twin of `Random`: the same values from the same options, made on the CPU. */
export class CpuRandom extends BaseRandom {
  readonly backend = 'cpu';
  readonly #ahead: ReadAhead;
  // `next` counts its words here and not in the bigint offset, which would cost more than the value.
  #used = 0;
  #usable = 0;
  #last?: { distribution: Distribution; sampler: Sampler; group: Values };

  /** @internal */
  constructor(settings: Settings) {
    const open = settings.engine in counterEngines ? openCounter : openMt19937;
    const ahead = new ReadAhead(open(settings));
    super(settings, ahead);
    this.#ahead = ahead;
  }

  override get offset(): bigint {
    return super.offset + BigInt(this.#used);
  }

  /** The next `count` values. Vectors are packed one after another. */
  sample<T extends Values>(distribution: Distribution<T>, count: number): T {
    return this.#make('sample', ...this.plan('sample', samplerOf('sample', distribution), count));
  }

  /** The numbers 0 to n-1 in a random order. It takes four words. */
  permutation(n: number, options: PermutationOptions = {}): Uint32Array {
    checkOptions('permutation', options, ['count']);
    return this.#make('permutation', ...this.planPermutation('permutation', n, options.count));
  }

  /** One value: a number, or an array for a vector. It takes a whole group, as `sample(d, 1)` does. */
  next<V extends number | Values>(distribution: Distribution<Values, object, V>): V {
    if (!this.#last || this.#last.distribution !== distribution) {
      const sampler = samplerOf('next', distribution);
      checkOnCpu(sampler);
      this.#last = { distribution, sampler, group: new sampler.array(sampler.dimensions) };
    }
    const { sampler, group } = this.#last;
    if (sampler.points) {
      group.set(this.sample(distribution, 1));
    } else {
      if (this.#used + sampler.words > this.#usable) this.#refill(sampler);
      const at = this.#used;
      sampler.transform(
        this.#ahead.window,
        at,
        (this.#used += sampler.words),
        group,
        0,
        sampler.tables,
      );
    }
    return (sampler.dimensions === 1 ? group[0] : group.slice()) as V;
  }

  /** A generator with the same seed and engine, at the start of another stream. */
  fork(stream: number | bigint): CpuRandom {
    return new CpuRandom(this.forkSettings(stream));
  }

  override destroy(): void {
    super.destroy();
    this.#usable = 0;
  }

  /** @internal */
  protected override moveTo(offset: bigint): void {
    super.moveTo(offset);
    this.#used = this.#usable = 0;
  }

  #make<T extends Values>(where: string, draw: Draw<T>, end: bigint): T {
    const out = allocate(where, draw.sampler, draw.count);
    drawOnCpu(draw, out);
    this.moveTo(end);
    return out;
  }

  #refill(sampler: Sampler): void {
    const [{ offset }] = this.plan('next', sampler, 1);
    this.moveTo(offset);
    this.#ahead.slideTo(offset, sampler.words);
    this.#usable = Math.min(this.#ahead.window.length, Number(STREAM_LENGTH - offset));
  }
}

/** A synchronous generator on the CPU. It takes the options of `createRandom`, and ignores the GPU's. */
export function cpuRandom(options: RandomOptions = {}): CpuRandom {
  return new CpuRandom(checkSettings('cpuRandom', options));
}
