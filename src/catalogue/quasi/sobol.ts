import { checkBoolean, checkInteger, checkOptions } from '../../core/check.js';
import type { Draw } from '../../core/draw.js';
import { indices } from '../../engines/counting.js';
import type { Sequence } from '../../engines/index.js';
import { sobolDriver, type SobolPoints } from '../../backends/gpu/sobol.js';
import { plainPoints, scrambledPoints, scrambleKey } from './points.js';
import { MAX_DIMENSIONS, sobolTable } from './directions.js';
import { Distribution, type SavedDistribution, samplerOf } from '../../core/distribution.js';
import type { Sampler, Values } from '../../core/sampler.js';
import { uniform } from '../basic/uniform.js';

export interface SobolOptions<
  T extends Values = Values,
  V extends number | Values = number | Values,
  D extends number = number,
> {
  /** How many values of `distribution` make a point. They may take 256 words in all. Default 1. */
  dimensions?: D;
  /** What turns words into values. Each of its words gets a Sobol dimension. Default `uniform()`. */
  distribution?: Distribution<T, object, V>;
  /** Whether the generator's seed and stream shuffle and scramble the points. Default true. */
  scramble?: boolean;
  /** Which of 2^32 independent scramblings: in a shader, the count of earlier calls. Default 0. */
  set?: number;
}

const MAX_POINTS = 0x1_0000_0000n;

/** Their words are keys to retries, so evenly spread words do not make evenly spread values. */
const BY_REJECTION = [
  'beta',
  'binomial',
  'chiSquared',
  'fisherF',
  'gamma',
  'negativeBinomial',
  'poisson',
];

function checkWarp<T extends Values>(distribution: Distribution<T>): Sampler<T> {
  const warp = samplerOf('sobol', distribution);
  const { name } = distribution;
  const refuse = (reason: string): never => {
    throw new TypeError(`sobol: distribution is ${name}, which ${reason}`);
  };
  if (name === 'sobol') refuse('takes no words; pass its own distribution');
  if (warp.redirect) {
    refuse('has its table on the GPU; build it on the CPU, or give it Sobol words in a shader');
  }
  if (BY_REJECTION.includes(name)) {
    refuse('draws by rejection and would lose the even spread; use inverseCdf() or discrete()');
  }
  if (warp.values > 1) refuse("makes its values in pairs; use normal({ method: 'inverse-cdf' })");
  return warp;
}

/** Turns an index into its point. The shader stays the warp's, which `sobolDriver` builds on. */
function pointSampler<T extends Values>(points: SobolPoints & { warp: Sampler<T> }): Sampler<T> {
  const { warp, copies, scramble, key, set } = points;
  const { words: width, dimensions: size, agreement, transform } = warp;
  const point = new Uint32Array(copies * width);
  const write = scramble ? scrambledPoints(point.length, key, set) : plainPoints(point.length);
  return {
    ...warp,
    transformAll: undefined,
    words: 1,
    dimensions: copies * size,
    tables: [{ name: 'rng_sobol_table', data: sobolTable(point.length) }],
    transform(words, at, out, to) {
      write(words[at]! | 0, point);
      for (let c = 0; c < copies; c++) transform(point, c * width, out, to + c * size);
    },
    agreement: agreement && { ...agreement, flipRate: copies * (agreement.flipRate ?? 0) },
  };
}

/** A sampler whose draws are sent to the points that their generator's seed and stream pick. */
function sobolSampler<T extends Values>(
  options: Required<SobolOptions>,
  warp: Sampler<T>,
): Sampler<T> {
  const { dimensions: copies, scramble, set } = options;
  const unkeyed = { warp, copies, scramble, set, key: [0, 0, 0, 0] };
  const opened = new WeakMap<Sequence, Pick<Draw<T>, 'source' | 'sampler'>>();

  function redirect(where: string, draw: Draw<T>, sequence: Sequence): Draw<T> {
    const { offset, count } = draw;
    if (offset + BigInt(count) > MAX_POINTS) {
      throw new RangeError(
        `${where}: count is ${count} and offset is ${offset}, but sobol has 2^32 points; fork another stream`,
      );
    }
    let keyed = opened.get(sequence);
    if (!keyed) {
      const points = { ...unkeyed, key: scrambleKey(sequence) };
      const source = { read: indices.read.bind(indices), driver: sobolDriver(points) };
      opened.set(sequence, (keyed = { source, sampler: pointSampler(points) }));
    }
    return { source: keyed.source, sampler: keyed.sampler, offset, count };
  }

  return { ...pointSampler(unkeyed), redirect };
}

export class Sobol<
  T extends Values = Values,
  V extends number | Values = number | Values,
> extends Distribution<T, Required<SobolOptions<T>>, V> {
  readonly #options: Required<SobolOptions<T>>;

  /** @internal */
  constructor(options: Required<SobolOptions<T>>, warp: Sampler<T>) {
    super('sobol', {}, sobolSampler(options, warp));
    this.#options = options;
    Object.freeze(this);
  }

  override get parameters(): Required<SobolOptions<T>> {
    return { ...this.#options };
  }

  override equals(other: unknown): boolean {
    if (!(other instanceof Sobol)) return false;
    const [a, b] = [this.#options, other.#options];
    const alike = a.dimensions === b.dimensions && a.scramble === b.scramble && a.set === b.set;
    return alike && a.distribution.equals(b.distribution);
  }

  override toJSON(): SavedDistribution {
    const parameters = { ...this.#options, distribution: this.#options.distribution.toJSON() };
    return { version: 1, name: 'sobol', parameters };
  }
}

/**
 * Sobol's evenly spread points, with Owen scrambling. A point takes one word, so a generator's
 * offset is the index of its next point. Draw a power of two of them, from a stream of their own.
 */
export function sobol<
  T extends Values = Float32Array,
  V extends number | Values = number,
  D extends number = 1,
>(options: SobolOptions<T, V, D> = {}): Sobol<T, D extends 1 ? V : number extends D ? V | T : T> {
  checkOptions('sobol', options, ['dimensions', 'distribution', 'scramble', 'set']);
  const { dimensions = 1, scramble = true, set = 0 } = options;
  const { distribution = uniform() as Distribution as Distribution<T> } = options;
  const warp = checkWarp(distribution);
  checkBoolean('sobol', 'scramble', scramble);
  const most = Math.floor(MAX_DIMENSIONS / warp.words);
  const parameters = {
    dimensions: checkInteger('sobol', 'dimensions', dimensions, 1, most),
    distribution,
    scramble,
    set: checkInteger('sobol', 'set', set, 0, 0xffffffff),
  };
  if (!scramble && set !== 0) {
    throw new RangeError(`sobol: set is ${set}; without scramble there is only set 0`);
  }
  return new Sobol(parameters, warp);
}
