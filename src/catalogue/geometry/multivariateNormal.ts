import shader from '../../../shaders/distributions/multivariateNormal.wgsl';
import { checkOptions, checkReach } from '../../core/check.js';
import { type Definition, WITHIN_F32 } from '../../core/definition.js';
import { Distribution } from '../../core/distribution.js';
import { toF32 } from '../../core/math/f32.js';
import { negLog } from '../../core/math/log.js';
import { cosTurn, sinTurn } from '../../core/math/trig.js';
import type { Declared } from '../../core/parameters.js';
import { checkMatrix, checkVector, type Matrix, type Vector } from '../../core/vectors.js';
import { cholesky, CORRELATION_SLACK, type Rows } from './parts/cholesky.js';

export interface MultivariateNormalOptions {
  /** The centre of the cloud. Default all zeros. */
  mean?: Vector;
  /** Variances on the diagonal, and covariances off it. It may be singular. */
  covariance: Matrix;
}

const NAME = 'multivariateNormal';
/** The length of the array that the WGSL drawing function returns. */
const MAX_DIMENSIONS = 32;
const MAX_RADIUS = 6.77;

const PARAMETERS = {
  mean: { defaultText: 'all 0', accepts: 'a vector with a number for each row of covariance' },
  covariance: {
    accepts: `a symmetric, positive semi-definite matrix of 1 to ${MAX_DIMENSIONS} rows`,
  },
} as const satisfies Declared<MultivariateNormalOptions>;

/** It is judged by its correlations, so that the units of the components play no part. */
function checkedFactor(covariance: Rows): number[][] {
  const fault = (i: number, j: number, fix: string): Error =>
    new RangeError(`${NAME}: covariance[${i}][${j}] is ${covariance[i]![j]}; ${fix}`);
  const stddevs = covariance.map((row, i) => {
    if (row[i]! < 0) throw fault(i, i, 'a variance must not be negative');
    return Math.sqrt(row[i]!);
  });
  const correlation = covariance.map((row, i) =>
    row.map((entry, j) => {
      const mirrored = covariance[j]![i]!;
      const most = stddevs[i]! * stddevs[j]!;
      if (Math.abs(entry - mirrored) > CORRELATION_SLACK * most) {
        throw fault(
          i,
          j,
          `the matrix must be symmetric, but covariance[${j}][${i}] is ${mirrored}`,
        );
      }
      if (Math.abs(entry) > (1 + CORRELATION_SLACK) * most) {
        const bound = `the two variances allow at most ${most} either way`;
        throw fault(i, j, `the matrix must be positive semi-definite, so ${bound}`);
      }
      return most && (entry + mirrored) / 2 / most;
    }),
  );
  const factor = cholesky(correlation);
  if (factor) return factor.map((row, i) => row.map((entry) => toF32(entry * stddevs[i]!)));
  throw new RangeError(
    `${NAME}: covariance is not positive semi-definite, so no distribution has it; ` +
      'check the correlations, or if rounding is the cause, add a little to the diagonal',
  );
}

/**
 * A stretched or tilted Gaussian cloud: normal vectors whose components are correlated. The
 * covariance is judged to 1e-5 in its correlations, so one that was rounded to f32 will do.
 *
 * A value is the mean plus the covariance's Cholesky factor times `normal()` values. A GPU's is
 * within 1e-5 of the factor's largest absolute row sum, or of |mean| / 8.
 *
 * @example
 * const cloud = multivariateNormal({ mean: [10, 0], covariance: [[4, 1.5], [1.5, 1]] });
 * const [x, y] = cpuRandom({ seed: 42 }).next(cloud);
 */
export function multivariateNormal(
  options: MultivariateNormalOptions,
): Distribution<Float32Array, { mean: number[]; covariance: number[][] }, Float32Array> {
  checkOptions(NAME, options, Object.keys(PARAMETERS));
  const covariance = checkMatrix(NAME, 'covariance', options.covariance, MAX_DIMENSIONS, 1e76);
  const dimensions = covariance.length;
  const { mean: given = covariance.map(() => 0) } = options;
  const mean = checkVector(NAME, 'mean', given, [dimensions]);
  const factor = checkedFactor(covariance);
  let scale = 1e-30;
  factor.forEach((row, i) => {
    const spread = row.reduce((sum, entry) => sum + Math.abs(entry), 0);
    checkReach(NAME, 'mean and covariance', Math.abs(mean[i]!) + MAX_RADIUS * spread);
    scale = Math.max(scale, spread, Math.abs(mean[i]!) / 8);
  });
  const table = Float32Array.of(
    dimensions,
    ...factor.flatMap((row, i) => [toF32(mean[i]!), ...row]),
  );
  const z = new Float64Array(dimensions + (dimensions % 2));

  return new Distribution(
    NAME,
    { mean, covariance },
    {
      words: z.length,
      dimensions,
      array: Float32Array,
      shader,
      entry:
        dimensions > 1 ? 'rng_multivariate_normal_from' : 'rng_multivariate_normal_scalar_from',
      args: [],
      tables: [{ name: 'rng_multivariate_normal_table', data: table }],
      transform(words, at, end, out, to) {
        for (; at < end; at += z.length, to += dimensions) {
          for (let w = 0; w < z.length; w += 2) {
            const radius = Math.sqrt(2 * negLog(words[at + w]!));
            z[w] = radius * cosTurn(words[at + w + 1]! | 0);
            z[w + 1] = radius * sinTurn(words[at + w + 1]! | 0);
          }
          for (let i = 0, row = 1; i < dimensions; row += i++ + 2) {
            let sum = 0;
            for (let j = 0; j <= i; j++) sum += table[row + 1 + j]! * z[j]!;
            out[to + i] = table[row]! + sum;
          }
        }
      },
      agreement: { tolerance: 1e-5, scale: () => scale },
    },
  );
}

export function definition(): Definition<
  MultivariateNormalOptions,
  { mean: number[]; covariance: number[][] }
> {
  return {
    parameters: PARAMETERS,
    jointLimit: WITHIN_F32,
    projection: ({ mean, covariance }) => {
      const sum = (values: number[]): number => values.reduce((total, value) => total + value, 0);
      const stddev = Math.sqrt(Math.max(sum(covariance.flat()), 0));
      return { label: 'sum of components', of: sum, law: ['normal', { mean: sum(mean), stddev }] };
    },
    examples: [
      {
        options: {
          mean: [0, 0],
          covariance: [
            [1, 0.8],
            [0.8, 1],
          ],
        },
        plot: [-4, 4],
      },
      {
        label: 'odd length',
        options: {
          covariance: [
            [4, 1, 0],
            [1, 2, -1],
            [0, -1, 3],
          ],
        },
        edge: true,
      },
    ],
  };
}
