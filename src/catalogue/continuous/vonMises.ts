import shader from '../../../shaders/distributions/vonMises.wgsl';
import type { Definition } from '../../core/definition.js';
import { Distribution, type Scalar } from '../../core/distribution.js';
import { toF32 } from '../../core/math/f32.js';
import { CONCENTRATION, heldConcentration } from '../../core/math/lobe.js';
import { negLog } from '../../core/math/log.js';
import { cosTurn, sinTurn } from '../../core/math/trig.js';
import { checkParameters, type Declared } from '../../core/parameters.js';
import { ATTEMPTS, retry } from '../../engines/retry.js';
import { type Law, type Numbers, stretch } from '../statistics/law.js';

export interface VonMisesOptions {
  /** The most likely angle, in radians. Default 0. */
  mean?: number;
  /**
   * 0 is the whole circle evenly. When it is large, the standard deviation is
   * 1 / sqrt(concentration). Default 1.
   */
  concentration?: number;
}

const PARAMETERS = {
  mean: { default: 0, min: -1e6, max: 1e6 },
  concentration: CONCENTRATION,
} as const satisfies Declared<VonMisesOptions>;

/** Above this concentration, pi / 8, a normal curve has less area than a flat one. */
const PEAKED = 0.39269909262657166;
/** The f32 below 2 pi. */
const TURN = 6.283185005187988;

/** Whether `word` keeps the candidate that is `t` turns from the mean. */
function kept(t: number, word: number, k: number): boolean {
  if (Math.abs(t) > 0.5) return false;
  const sine = Math.sin(Math.PI * t);
  return negLog(word) > 2 * k * (sine * sine - (k > PEAKED ? 4 * t * t : 0));
}

/** Twin of rng_von_mises_turns. */
function turns(words: Uint32Array, at: number, k: number): number {
  let [block, from] = [words, at];
  for (let attempt = 1; attempt <= ATTEMPTS; attempt++) {
    const [x, y] = [block[from]!, block[from + 1]! | 0];
    const radius = k > PEAKED ? Math.sqrt(negLog(x) / (8 * k)) : 0;
    const first = radius ? radius * cosTurn(y) : ((x | 0) + 0.5) * 2 ** -32;
    if (kept(first, block[from + 2]!, k)) return first;
    const second = radius ? radius * sinTurn(y) : (y + 0.5) * 2 ** -32;
    if (kept(second, block[from + 3]!, k)) return second;
    [block, from] = [retry(words, at, attempt), 0];
  }
  return 0;
}

/**
 * Headings and other angles that gather about `mean`: a bell curve on a circle. Values run from
 * mean - pi to mean + pi, as in SciPy, and are not wrapped.
 *
 * The density is in proportion to exp(concentration * cos(angle - mean)). It draws by rejection,
 * yet always takes four words.
 */
export function vonMises(
  options: VonMisesOptions = {},
): Scalar<Float32Array, Required<VonMisesOptions>> {
  const parameters = checkParameters('vonMises', options, PARAMETERS);
  const mean = toF32(parameters.mean);
  const k = toF32(heldConcentration(parameters.concentration));
  const scale = Math.abs(mean) / 8 + Math.min(4, 4 / Math.sqrt(k));

  return new Distribution('vonMises', parameters, {
    words: 4,
    array: Float32Array,
    shader,
    entry: 'rng_von_mises_from',
    rejects: true,
    args: [mean, k],
    bounds: [[mean - Math.PI, mean + Math.PI]],
    transform(words, at, end, out, to) {
      for (; at < end; at += 4, to++) out[to] = mean + TURN * turns(words, at, k);
    },
    agreement: { tolerance: 2e-6, scale: () => scale, flipRate: 1e-5 },
  });
}

/** The integral of a smooth function, by the tanh-sinh rule. */
function integral(f: (x: number) => number, from: number, to: number): number {
  let sum = 0;
  for (let step = -104; step <= 104; step++) {
    const share = 1 / (1 + Math.exp(-Math.PI * Math.sinh(step / 32)));
    sum += Math.cosh(step / 32) * share * (1 - share) * f(from + share * (to - from));
  }
  return (sum * Math.PI * (to - from)) / 32;
}

export function formulas({ mean, concentration }: Numbers<'mean' | 'concentration'>): Law {
  const k = heldConcentration(concentration);
  const height = (x: number): number => Math.exp(-2 * k * Math.sin(x / 2) ** 2);
  /** Where the height is exp(-40) of that at x, so that nothing further out counts. */
  const reach = (x: number): number =>
    2 * Math.asin(Math.min(Math.sqrt(Math.sin(x / 2) ** 2 + 20 / k), 1));
  const beyond = (x: number): number => integral(height, x, Math.max(reach(x), x));
  const total = 2 * beyond(0);
  const centered: Law = {
    support: [-Math.PI, Math.PI],
    mean: 0,
    variance: (2 * integral((x) => x * x * height(x), 0, reach(0))) / total,
    pdf: (x) => height(x) / total,
    cdf: (x) => (x < 0 ? beyond(-x) / total : 1 - beyond(x) / total),
  };
  return stretch(centered, mean, 1);
}

export function definition(): Definition<VonMisesOptions> {
  return {
    parameters: PARAMETERS,
    examples: [
      { options: { concentration: 2 }, plot: [-3.5, 3.5] },
      { label: 'nearly even', options: { concentration: 0.3 }, edge: true },
    ],
  };
}
