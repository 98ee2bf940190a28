import type { Law } from './law.js';

/** The f64 halfway from `low` to `high` in the order of all f64 values, so 64 halvings reach any. */
function halfway(low: number, high: number): number {
  if (low < 0) return high > 0 ? 0 : -halfway(Math.abs(high), -low);
  const floats = Float64Array.of(low, high);
  const bits = new BigInt64Array(floats.buffer);
  bits[0] = (bits[0]! + bits[1]!) / 2n;
  return floats[0]!;
}

/** The least value of the support at which the CDF is p or more. It is not called at the top end. */
export function searchQuantile(law: Pick<Law, 'discrete' | 'support' | 'cdf'>, p: number): number {
  let [low, high] = law.support;
  if (law.discrete) low--;
  for (;;) {
    const middle = law.discrete
      ? Math.floor((low + Math.min(high, 2 ** 52)) / 2)
      : halfway(low, high);
    if (middle === low || middle === high) return high;
    if (law.cdf(middle) >= p) high = middle;
    else low = middle;
  }
}
