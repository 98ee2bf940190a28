import { checkOptions, STREAM_LENGTH } from '../core/check.js';
import { type Distribution, type Keyed, samplerOf } from '../core/distribution.js';
import { needsElements, resultOf, type Values } from '../core/sampler.js';
import { allocate, type Draw } from '../core/draw.js';
import { engineSources } from '../engines/byName/twin.js';
import type { SplitLabel } from '../engines/split.js';
import { scaleWhole } from '../core/math/wide.js';
import {
  checkPicks,
  checkShuffle,
  type Dice,
  type PickOptions,
  poolOf,
  type Pickable,
  type Picked,
} from './picks.js';
import { BaseRandom } from './base.js';
import type { PermutationOptions } from '../catalogue/basic/parts/permutation.js';
import type { RandomOptions } from './random.js';
import { checkSettings, type Settings } from './settings.js';
import { checkOnCpu, drawOnCpu } from '../backends/cpu/draw.js';
import { ReadAhead } from '../backends/cpu/readAhead.js';
import { Run } from '../backends/cpu/run.js';
import { withSimd } from '../backends/cpu/simd/draw.js';

/** From here on, a window may reach past the end of the stream. */
const LAST_WINDOWS = 0xffff_ffff_0000_0000n;

/** The top 27 bits of one word and the top 26 of the next, as in Matsumoto and Nishimura's code. */
const fraction = (words: Uint32Array, at: number): number =>
  ((words[at]! >>> 5) * 2 ** 26 + (words[at + 1]! >>> 6)) * 2 ** -53;

/** The synchronous twin of `Random`: the same values from the same options, made on the CPU. */
export class CpuRandom extends BaseRandom {
  readonly backend = 'cpu';
  readonly #ahead: ReadAhead;
  // `next` counts its words here and not in the bigint offset, which would cost more than the value.
  #used = 0;
  #usable = 0;
  readonly #run = new Run();

  /** @internal */
  constructor(settings: Settings) {
    const ahead = new ReadAhead(engineSources[settings.engine](settings));
    super(settings, ahead);
    this.#ahead = ahead;
  }

  override get offset(): bigint {
    return super.offset + BigInt(this.#used);
  }

  /** The next `count` structs, as one packed typed array for each field. */
  sample<Sample extends object>(distribution: Keyed<Sample>, count: number): Sample;
  /**
   * The next `count` values. Vectors are packed one after another.
   *
   * @example
   * console.log(cpuRandom({ seed: 42 }).sample(inDisk(), 1000).length); // 2000
   */
  sample<T extends Values>(distribution: Distribution<T>, count: number): T;
  sample(distribution: Distribution, count: number): object {
    const sampler = samplerOf('sample', distribution);
    return resultOf(sampler, this.#make('sample', ...this.plan('sample', sampler, count)));
  }

  /** The numbers 0 to n-1 in a random order. It takes four words. */
  permutation(n: number, options: PermutationOptions = {}): Uint32Array {
    checkOptions('permutation', options, ['count']);
    return this.#make('permutation', ...this.planPermutation('permutation', n, options.count));
  }

  /** One struct, as an object. */
  next<Value extends object>(distribution: Keyed<object, Value>): Value;
  /**
   * One value: a number, or an array for a vector. It takes a whole group, as `sample(d, 1)` does.
   *
   * @example
   * const cpu = cpuRandom({ seed: 42 });
   * const speed = cpu.next(normal({ mean: 10, stddev: 2 }));
   * const [x, y, z] = cpu.next(onSphere());
   */
  next<V extends number | Values>(distribution: Distribution<Values, object, V>): V;
  next(distribution: Distribution): number | object {
    const run = this.#run;
    if (distribution !== run.distribution || run.at !== this.#used || run.at >= run.end) {
      return this.#nextSlowly(distribution);
    }
    this.#used = run.at += run.words;
    return run.values[(run.index += run.step)]!;
  }

  /**
   * A double in [0, 1) with 53 random bits, from two words. It works unbound, so it can stand in for
   * `Math.random`. With 'mt19937', stream 0 and an integer seed from 0 to 2^32-1, it gives NumPy's
   * `RandomState(seed).random()`.
   */
  readonly random = (): number => {
    const at = this.#take('random', 2);
    return fraction(this.#ahead.window, at);
  };

  /**
   * Picks one item of a list, or with `count` an array of items, which are distinct unless
   * `replace` is true. With `weights`, each has the probability that it would have if they were
   * drawn one after another. A `discrete` gives its labels, or its indices if it has none, and
   * brings its own weights.
   *
   * An item takes two words. One plain pick has the index of `integer({ min: 0, max: length - 1 })`,
   * and one from a `discrete` that of `next`, so a shader can make the same choice.
   *
   * @example
   * const cpu = cpuRandom({ seed: 42 });
   * console.log(cpu.pick(['oak', 'pine', 'birch'], { weights: [5, 3, 1] })); // oak
   * console.log(cpu.pick(['north', 'east', 'south', 'west'], { count: 2 })); // north,west
   */
  pick<Items extends Pickable>(
    items: Items,
    options: PickOptions & { count: number },
  ): Picked<Items>[];
  pick<Items extends Pickable>(
    items: Items,
    options?: PickOptions & { count?: undefined },
  ): Picked<Items>;
  pick<Items extends Pickable>(
    items: Items,
    options?: PickOptions,
  ): Picked<Items> | Picked<Items>[];
  pick(items: Pickable, options: PickOptions = {}): unknown {
    const pool = poolOf(items);
    const { count, indices } = checkPicks(pool, options);
    if (count !== 1) this.checkRoom('pick', 'count', 2 * count);
    const picked = indices(this.#dice).map(pool.at);
    return options.count === undefined ? picked[0]! : picked;
  }

  /**
   * Shuffles a list into a new array of the same kind (Fisher and Yates). An item takes two words.
   * For an order that the GPU can make too, use `permutation`.
   *
   * @example
   * console.log(cpuRandom({ seed: 42 }).shuffle(['a', 'b', 'c', 'd'])); // d,b,a,c
   */
  shuffle<T extends ArrayBufferView & ArrayLike<unknown>>(items: T): T;
  shuffle<T>(items: Iterable<T>): T[];
  shuffle(items: Iterable<unknown>): unknown {
    const list = checkShuffle(items);
    this.checkRoom('shuffle', 'items', 2 * list.length);
    for (let left = list.length; left > 0;) {
      let at = this.#take('shuffle', 2);
      const { window } = this.#ahead;
      const end = Math.min(this.#usable - 1, at + 2 * left);
      for (; at < end; at += 2) {
        const other = (fraction(window, at) * left--) | 0;
        const item = list[left];
        list[left] = list[other];
        list[other] = item;
      }
      this.#used = at;
    }
    return list;
  }

  /**
   * A named child, on the same engine, with a 64-bit seed of its own. Give each system its own, so
   * that adding one does not move the others. Children nest to any depth.
   *
   * A child depends on the label and on this generator's seed, stream and cell or pixel, but not on
   * its offset, and it moves nothing. The labels `1` and `'1'` differ, and text is compared in Unicode's
   * form NFC. Among n different children, two share a seed with odds of about n^2 / 2^65: one in 37
   * million for a million children. A path of depth d has at most d times those odds.
   *
   * @example
   * const world = cpuRandom({ seed: 'world' });
   * const [trees, weather] = [world.split('trees'), world.split('weather')];
   */
  split(label: SplitLabel): CpuRandom {
    return new CpuRandom(this.splitSettings(label));
  }

  /**
   * A generator with the same seed and engine, at the start of another stream. Streams do not nest:
   * `fork(1).fork(7)` and `fork(2).fork(7)` are both stream 7, and a fork forgets the cell or pixel
   * that its parent was made at. For children, use `split`.
   */
  fork(stream: number | bigint): CpuRandom {
    return new CpuRandom(this.forkSettings(stream));
  }

  override destroy(): void {
    super.destroy();
    this.#usable = this.#run.end = 0;
  }

  /** @internal */
  protected override moveTo(offset: bigint): void {
    super.moveTo(offset);
    this.#used = this.#usable = this.#run.end = 0;
  }

  #make<T extends Values>(where: string, draw: Draw<T>, end: bigint): T {
    const out = allocate(where, draw.sampler, draw.count);
    drawOnCpu(withSimd(draw), out);
    this.moveTo(end);
    return out;
  }

  #nextSlowly(distribution: Distribution): number | object {
    const sampler = samplerOf('next', distribution);
    const { words, dimensions, tables, keys } = sampler;
    if (sampler.points) {
      const point = this.sample(distribution, 1);
      return dimensions === 1 ? point[0]! : point;
    }
    if (sampler.elements) throw needsElements('next', 'distribution');
    checkOnCpu(sampler);
    const at = this.#take('next', words);
    const { window } = this.#ahead;
    if (dimensions === 1 && !keys)
      return this.#run.start(distribution, sampler, window, at, this.#usable);
    const vector = new sampler.array(dimensions);
    sampler.transform(window, at, at + words, vector, 0, tables);
    return keys ? keys.value(vector) : vector;
  }

  get #dice(): Dice {
    return {
      random: this.random,
      next: (distribution) => this.next(distribution),
      below: (n) => {
        const at = this.#take('pick', 2);
        const { window } = this.#ahead;
        return scaleWhole(window[at]!, window[at + 1]!, n) >>> 0;
      },
    };
  }

  /** Takes words from the window, and tells where they start in it. */
  #take(where: string, words: number): number {
    if (this.#used + words > this.#usable) this.#refill(where, words);
    return (this.#used += words) - words;
  }

  #refill(where: string, words: number): void {
    this.checkRoom(where, 'count', words);
    const { offset } = this;
    this.moveTo(offset);
    this.#ahead.slideTo(offset, words);
    const { length } = this.#ahead.window;
    this.#usable =
      offset < LAST_WINDOWS ? length : Math.min(length, Number(STREAM_LENGTH - offset));
  }
}

/**
 * Makes a synchronous generator on the CPU, for game logic, servers and tests. It is the twin of
 * `createRandom`: it takes the same options, ignores the GPU's, and gives the same numbers.
 *
 * @example
 * const cpu = cpuRandom({ seed: 42 });
 * console.log(cpu.next(integer({ min: 1, max: 6 }))); // 4
 * const heights = cpu.sample(normal({ mean: 170, stddev: 8 }), 1000);
 */
export function cpuRandom(options: RandomOptions = {}): CpuRandom {
  return new CpuRandom(checkSettings('cpuRandom', options));
}
