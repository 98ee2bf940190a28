import shader from '../../../shaders/distributions/multivariateNormal.wgsl';
import { checkOptions, checkReach } from '../../core/check.js';
import { cholesky, CORRELATION_SLACK, type Rows } from './cholesky.js';
import { toF32 } from '../../core/math/f32.js';
import { negLog } from '../../core/math/log.js';
import { cosTurn, sinTurn } from '../../core/math/trig.js';
import { Distribution } from '../../core/distribution.js';
import { checkMatrix, checkVector, type Matrix, type Vector } from '../../core/vectors.js';

export interface MultivariateNormalOptions {
  /** Default all zeros. */
  mean?: Vector;
  /** 1 to 32 rows. It must be symmetric and positive semi-definite, and may be singular. */
  covariance: Matrix;
}

const NAME = 'multivariateNormal';
/** The length of the array that the WGSL drawing function returns. */
const MAX_DIMENSIONS = 32;
const MAX_RADIUS = 6.77;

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

/** Correlated normal vectors: the mean plus the covariance's Cholesky factor times `normal()` values. */
export function multivariateNormal(
  options: MultivariateNormalOptions,
): Distribution<Float32Array, { mean: number[]; covariance: number[][] }, Float32Array> {
  checkOptions(NAME, options, ['mean', 'covariance']);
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
