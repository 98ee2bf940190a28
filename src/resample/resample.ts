// Twin of shaders/resample/kernels/ancestors.wgsl.
import { bits } from '../catalogue/basic/bits.js';
import { isGpuBuffer, lengthOfColumn, packColumn } from '../catalogue/elements/column.js';
import { checkFunction, checkInteger, checkOptions, wrongType } from '../core/check.js';
import { mulHigh, splitU64 } from '../core/math/wide.js';
import type { CpuRandom } from '../generators/cpuRandom.js';
import { CpuSums, Sum64 } from './cpuSums.js';
import {
  checkMethod,
  leastSize,
  MAX_SUMS,
  type MethodOptions,
  type ResampleStatus,
  RUN,
  type ThresholdOption,
  wordsOf,
} from './settings.js';
import { checkSingle, readWeights, type WeightElements } from './weights.js';

export interface CpuResampleOptions extends MethodOptions, ThresholdOption {
  /** Called before `resample` returns, with what a resampler's `status()` would give. */
  onStatus?: (status: ResampleStatus) => void;
}

/** The first 32 bits of a sum, and the zeros before them. */
function leading(sum: Sum64): [bits: number, zeros: number] {
  const zeros = Math.clz32(sum.high);
  return [Number(sum.value >> BigInt(32 - zeros)), zeros];
}

/** The survey's sum of squares, each run's less `shift` bits. */
function squaresOf(sums: CpuSums, weights: Float32Array, shift: number): Sum64 {
  const [squares, run] = [new Sum64(), new Sum64()];
  const scale = 1 / (1 << shift);
  for (let start = 0; start < sums.count; start += RUN) {
    run.set(0, 0);
    for (let i = start; i < Math.min(start + RUN, sums.count); i++) {
      const fixed = (sums.weight(weights[i]!) * 2 ** 28) | 0;
      run.add(Math.imul(fixed, fixed) >>> 0).high += mulHigh(fixed, fixed);
    }
    squares.add(run.high * 2 ** 32 * scale).add(Math.floor(run.low * scale));
  }
  return squares;
}

function effectiveSizeOf(sums: CpuSums, weights: Float32Array): number {
  const { total, headroom } = sums;
  const shift = Math.max(headroom - 6, 0);
  const squares = squaresOf(sums, weights, shift);
  const [[sum, sumZeros], [square, squareZeros]] = [leading(total), leading(squares)];
  const quotient = Number((BigInt(mulHigh(sum, sum) >>> 2) << 31n) / BigInt(square >>> 1));
  const dropped = 8 - Math.clz32(quotient);
  const rounded = ((quotient >> (dropped - 1)) + 1) >> 1;
  const exponent = dropped + squareZeros + 2 * (headroom - sumZeros) - shift - 36;
  return (rounded * (1 << (exponent + 26))) / (1 << 26);
}

function statusOf(sums: CpuSums, weights: Float32Array, least: number): ResampleStatus {
  const { allZero, badWeights, firstBad, log, top, total, unit, scale } = sums;
  const effectiveSize = allZero ? 0 : effectiveSizeOf(sums, weights);
  const logSum = Math.fround((log ? top : 0) + Math.log(Number(total.value) / unit / scale));
  const [ok, resampled] = [!allZero && badWeights === 0, !allZero && effectiveSize < least];
  return { ok, allZero, badWeights, firstBad, effectiveSize, logSum, resampled };
}

/** One draw from each stratum. If there is only one word, they share it. */
function sweep(sums: CpuSums, words: Uint32Array, ancestors: Uint32Array): void {
  const width = (sums.total.value << 32n) / BigInt(sums.count);
  const [[low, high], [fraction]] = [splitU64(width >> 32n), splitU64(width)];
  const [stratum, goal] = [new Sum64().set(high, low), new Sum64()];
  for (let slot = 0, item = 0; slot < sums.count; slot++) {
    goal
      .set(slot * high + mulHigh(slot, low), Math.imul(slot, low) >>> 0)
      .add(mulHigh(slot, fraction))
      .addPortion(stratum, words[words.length > 1 ? slot : 0]!, 0);
    while (!sums.passes(item, goal)) item++;
    ancestors[slot] = item;
  }
}

/**
 * Resamples a particle filter on the CPU. It gives an ancestor for each of 1 to 2^24 weights: the same
 * as `createResampler` gives from the same words, for bad weights too.
 *
 * @example
 * console.log(resample(cpuRandom({ seed: 1 }), [0, 3, 0, 1])); // 1,1,1,3
 */
export function resample(
  cpu: CpuRandom,
  weights: WeightElements,
  options: CpuResampleOptions = {},
): Uint32Array {
  const where = 'resample';
  if (typeof cpu?.next !== 'function') {
    throw wrongType(where, 'cpu', cpu, 'the result of cpuRandom; on a GPU, use createResampler');
  }
  checkOptions(where, options, ['method', 'log', 'threshold', 'onStatus']);
  const { method, log } = checkMethod(where, options);
  const { onStatus = (): void => undefined } = options;
  checkFunction(where, 'onStatus', onStatus);
  const column = checkSingle(where, readWeights(where, weights, 1));
  if (isGpuBuffer(column.source)) {
    throw new TypeError(`${where}: weights is on the GPU; pass an array, or use createResampler`);
  }
  const count = checkInteger(where, 'weights.length', lengthOfColumn(column), 1, MAX_SUMS);
  const least = leastSize(where, options, count);

  const floats = new Float32Array(packColumn(column, count).buffer);
  const sums = new CpuSums(count, log).load(floats);
  const status = statusOf(sums, floats, least);
  const words = cpu.sample(bits(), wordsOf({ method, log, count }));
  const ancestors = new Uint32Array(count);
  if (!status.resampled) for (let i = 0; i < count; i++) ancestors[i] = i;
  else if (method !== 'multinomial') sweep(sums, words, ancestors);
  else for (let i = 0; i < count; i++) ancestors[i] = sums.draw(words[2 * i]!, words[2 * i + 1]!);
  onStatus(status);
  return ancestors;
}
