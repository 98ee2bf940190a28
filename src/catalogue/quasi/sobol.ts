import { checkInteger } from '../../core/check.js';
import { type Definition, component } from '../../core/definition.js';
import { Distribution, type SavedDistribution, samplerOf } from '../../core/distribution.js';
import { checkParameters, type Declared } from '../../core/parameters.js';
import { needsElements, onDevice, type Sampler, type Values } from '../../core/sampler.js';
import type { Address, Source } from '../../core/source.js';
import { uniform } from '../basic/uniform.js';
import type { MixtureParameters } from '../composite/parts/weighted.js';
import { onSphere } from '../geometry/onSphere.js';
import { MAX_DIMENSIONS, sobolTable } from './directions.js';
import type { SobolPoints } from './kernel.js';
import { openPoints } from './points.js';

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

const PARAMETERS = {
  dimensions: { default: 1, whole: true, min: 1, max: MAX_DIMENSIONS },
  distribution: {
    defaultText: 'uniform()',
    accepts: 'a distribution that makes one value at a time, with no rejection',
    check: (_where, _name, value = uniform()) => value as Distribution,
  },
  scramble: { default: true },
  set: { default: 0, whole: true, min: 0, max: 0xffffffff },
} as const satisfies Declared<SobolOptions>;

function checkWarp<T extends Values>(
  distribution: Distribution<T>,
  path = 'distribution',
): Sampler<T> {
  const warp = samplerOf('sobol', distribution);
  const { name } = distribution;
  const refuse = (reason: string): never => {
    throw new TypeError(`sobol: ${path} is ${name}, which ${reason}`);
  };
  if (name === 'sobol') refuse('takes no words; pass its own distribution');
  if (warp.elements) throw needsElements('sobol', path);
  if (warp.keys) refuse('gives objects; fill each field with a sobol of its own set');
  if (warp.tables.some(onDevice)) {
    refuse('has its table on the GPU; build it on the CPU, with cpuAliasTable or onImage');
  }
  if (warp.rejects) {
    refuse('draws by rejection and would lose the even spread; use inverseCdf() or discrete()');
  }
  if (name === 'mixture') {
    (distribution.parameters as MixtureParameters).parts.forEach((part, i) => {
      if (part.weight > 0) checkWarp(part.distribution, `${path}.parts[${i}]`);
    });
  }
  if (warp.values > 1) refuse("makes its values in pairs; use normal({ method: 'inverse-cdf' })");
  return warp;
}

/** The warp, several times over, fed with Sobol points. */
function sobolSampler<T extends Values>(
  { dimensions: copies, scramble, set }: Required<SobolOptions>,
  warp: Sampler<T>,
): Sampler<T> {
  const points: SobolPoints = { warp, copies, scramble, set };
  const opened = new WeakMap<Address, Source>();
  const words = copies * warp.words;
  const { agreement } = warp;
  return {
    ...warp,
    words,
    dimensions: copies * warp.dimensions,
    tables: [...warp.tables, { name: 'rng_sobol_table', data: sobolTable(words) }],
    points: {
      open(address) {
        if (!opened.has(address)) opened.set(address, openPoints(points, address));
        return opened.get(address)!;
      },
    },
    agreement: agreement && { ...agreement, flipRate: copies * (agreement.flipRate ?? 0) },
  };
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
 * Evenly spread points, which make an integral or a render converge sooner than random ones do:
 * Sobol's, with Owen scrambling. A point takes one word, so a generator's offset is the index of
 * its next point. Draw a power of two of them, from a stream of their own.
 *
 * From an offset that is a multiple of 2^m, each dimension of 2^m points has one in each interval
 * of 2^-m, and the first two together have one in each box of a 2^a by 2^(m-a) grid. A stream has
 * 2^32 points. Their words have the same bits everywhere, and the engine plays no part.
 * Unscrambled, they come in natural order and not in SciPy's Gray-code order, and the first is the
 * origin.
 *
 * `distribution` may not make pairs, as Box-Muller does, nor draw by rejection, nor have a table
 * that was built on the GPU.
 *
 * Scrambling is by a hash, with Brent Burley's shuffling of the index and Nathan Vegdahl's
 * constants. The direction numbers are Stephen Joe and Frances Y. Kuo's `new-joe-kuo-6.21201`
 * (2008). Their licence is in the package's `NOTICE`; add it to the notices of an app that bundles
 * `sobol`.
 *
 * @example
 * const points = cpuRandom({ seed: 42 }).sample(sobol({ dimensions: 2 }), 256);
 * const lens = cpuRandom({ seed: 42, stream: 1 }).sample(sobol({ distribution: inDisk() }), 256);
 */
export function sobol<
  T extends Values = Float32Array,
  V extends number | Values = number,
  D extends number = 1,
>(options: SobolOptions<T, V, D> = {}): Sobol<T, D extends 1 ? V : number extends D ? V | T : T> {
  const parameters = checkParameters('sobol', options, PARAMETERS) as Required<SobolOptions<T>>;
  const { dimensions, distribution, scramble, set } = parameters;
  const warp = checkWarp(distribution);
  checkInteger('sobol', 'dimensions', dimensions, 1, Math.floor(MAX_DIMENSIONS / warp.words));
  if (!scramble && set !== 0) {
    throw new RangeError(`sobol: set is ${set}; without scramble there is only set 0`);
  }
  return new Sobol(parameters, warp);
}

export function definition(): Definition<SobolOptions> {
  return {
    parameters: PARAMETERS,
    jointLimit: `A point may take ${MAX_DIMENSIONS} words in all. Without scramble there is only set 0.`,
    projection: () => component(0, 'uniform', {}),
    examples: [
      { options: { dimensions: 9 }, plot: [0, 1] },
      { label: 'unscrambled', options: { dimensions: 2, scramble: false }, edge: true },
      { label: 'warped', options: { distribution: onSphere({ exact: true }) }, edge: true },
    ],
  };
}
