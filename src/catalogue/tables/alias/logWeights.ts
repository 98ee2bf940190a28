// Twin of shaders/kernels/logWeights.wgsl.
import { wrongNumber } from '../../../core/check.js';
import { exactWeight } from '../../../core/math/exactDecay.js';

export interface LogOption {
  /**
   * Whether the weights are natural logarithms, such as log-likelihoods or logits. They may be of
   * any size, as each weight is taken to be exp(its log - the largest log), within a relative 2e-7.
   * -Infinity is a weight of 0, and so is a log more than 87.3 below the largest. Default false.
   */
  log?: boolean;
}

/** Checks log-weights and rounds them to f32. Gives the largest, and weights in which that is 1. */
export function weightsOfLogs(
  where: string,
  logs: ArrayLike<unknown>,
): { weights: Float32Array; largest: number } {
  const weights = new Float32Array(logs.length);
  let largest = -Infinity;
  for (let i = 0; i < logs.length; i++) {
    const log = logs[i];
    if (typeof log !== 'number' || !(Math.fround(log) < Infinity)) {
      const wanted = 'a logarithm up to 3.4e38, or -Infinity for a weight of 0';
      throw wrongNumber(where, `weights[${i}]`, log, wanted);
    }
    weights[i] = log;
    largest = Math.max(largest, weights[i]!);
  }
  if (largest === -Infinity) {
    throw new RangeError(`${where}: weights has no logarithm above -Infinity; it needs one`);
  }
  for (let i = 0; i < logs.length; i++) weights[i] = exactWeight(weights[i]!, largest);
  return { weights, largest };
}
