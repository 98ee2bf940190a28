import chiSquaredCdf from '@stdlib/stats-base-dists-chisquare-cdf';

/** A right sampler's p-value is above this, and a wrong one's must be below it. */
export const SIGNIFICANCE = 1e-4;

/** The p-value of Pearson's test. A count in a bin of probability 0 gives 0. */
export function pearson(counts, probabilities) {
  const total = counts.reduce((sum, count) => sum + count, 0);
  let statistic = 0;
  let bins = 0;
  for (let i = 0; i < counts.length; i++) {
    const expected = total * probabilities[i];
    if (expected === 0 && counts[i] > 0) return 0;
    if (expected === 0) continue;
    statistic += (counts[i] - expected) ** 2 / expected;
    bins++;
  }
  return 1 - chiSquaredCdf(statistic, bins - 1);
}

/** How many values fall in each of `bins` bins. */
export function histogram(values, bins, binOf = (value) => value) {
  const counts = new Array(bins).fill(0);
  for (const value of values) {
    const bin = binOf(value);
    if (counts[bin] === undefined) throw new RangeError(`${value} falls in no bin`);
    counts[bin]++;
  }
  return counts;
}

/** The p-value of samples against `cdf[i]` = P(X <= `x[i]`). Both tails are bins too. */
export function goodnessOfFit(values, { x, cdf }) {
  const [all, edges] = [new Float64Array(values), new Float64Array(x)];
  const counts = new Float64Array(edges.length + 1);
  for (let i = 0; i < all.length; i++) {
    if (!Number.isFinite(all[i])) throw new RangeError(`${all[i]} falls in no bin`);
    let low = 0;
    for (let high = edges.length; low < high;) {
      const middle = (low + high) >> 1;
      if (all[i] <= edges[middle]) high = middle;
      else low = middle + 1;
    }
    counts[low]++;
  }
  return pearson(
    counts,
    [...cdf, 1].map((p, i) => p - (cdf[i - 1] ?? 0)),
  );
}

/** The smallest and the largest value; NaN if there is one. */
export function extent(values) {
  let [low, high] = [Infinity, -Infinity];
  const all = new Float64Array(values);
  for (let i = 0; i < all.length; i++) {
    low = Math.min(low, all[i]);
    high = Math.max(high, all[i]);
  }
  return [low, high];
}

const bytesOf = ({ buffer, byteOffset, byteLength }) => Buffer.from(buffer, byteOffset, byteLength);

/** Whether both are typed arrays of one kind, with the same bits. */
export const sameBits = (a, b) =>
  ArrayBuffer.isView(a) && a.constructor === b?.constructor && bytesOf(a).equals(bytesOf(b));

/** The first index at which two arrays differ, or -1. A failure then says where, among millions. */
export function firstDifference(a, b) {
  if (sameBits(a, b)) return -1;
  for (let i = 0; i < Math.max(a.length, b.length); i++) if (!Object.is(a[i], b[i])) return i;
  return -1;
}
