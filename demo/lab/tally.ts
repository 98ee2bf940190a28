// Counts samples into bins twice: evenly wide ones to look at, and evenly likely ones to test.
import { chiSquared, type Statistics, statistics } from 'webgpu-random';
import { stepAt } from './precision.js';

const MAX_BARS = 96;
const TEST_BINS = 100;
/** Pearson's statistic is only chi-squared when every bin expects several values. */
const MIN_EXPECTED = 8;
/** A bin must span thousands of f32 values, or rounding alone would fail the test. */
const MIN_RELATIVE_WIDTH = 2 ** -12;
const MIN_WIDTH = 1e-30;
const MAX_F32 = 3e38;
/** The chart leaves out at least this share of each endless tail. */
const TAIL = 0.0002;
const TAIL_PROBES = 200;

/** Bin i holds what is above `edges[i - 1]` and at most `edges[i]`. Both tails are bins too. */
class Bins {
  readonly counts: Float64Array;
  readonly probabilities: number[];

  constructor(
    readonly edges: number[],
    law: Statistics,
  ) {
    const below = [0, ...edges.map(law.cdf), 1];
    this.probabilities = below.slice(1).map((p, i) => Math.max(p - below[i]!, 0));
    this.counts = new Float64Array(edges.length + 1);
  }

  add(value: number): void {
    let low = 0;
    for (let high = this.edges.length; low < high;) {
      const middle = (low + high) >> 1;
      if (value <= this.edges[middle]!) high = middle;
      else low = middle + 1;
    }
    this.counts[low]!++;
  }
}

/** Where the chart ends, toward the quantile `p`: at `fence` if the density only falls from there. */
function endOf({ quantile, cdf, pdf, discrete }: Statistics, p: number, fence: number): number {
  const end = quantile(p);
  if (discrete || (p < 0.5 ? end >= fence : end <= fence)) return end;
  const start = cdf(fence);
  let last = pdf(fence);
  for (let i = 1; i <= TAIL_PROBES; i++) {
    const density = pdf(quantile(start + ((p - start) * i) / TAIL_PROBES));
    if (density > 0 && density >= last) return end;
    last = density;
  }
  return fence;
}

/** Every hump of the distribution, without letting a heavy tail squeeze it into one bar. */
function barEdges(law: Statistics): number[] {
  const { quantile, support, discrete } = law;
  const reach = 4.5 * (quantile(0.75) - quantile(0.25)) || Infinity;
  let low = Math.max(endOf(law, TAIL, quantile(0.5) - reach), -MAX_F32);
  let high = Math.min(endOf(law, 1 - TAIL, quantile(0.5) + reach), MAX_F32);
  const slack = (high - low) / 4 + Number(discrete);
  if (low - support[0] <= slack) low = support[0];
  if (support[1] - high <= slack) high = support[1];

  const span = discrete ? high - low + 1 : Math.max(high - low, Math.abs(low) * 1e-6, MIN_WIDTH);
  if (!discrete) low = Math.max(low - (span - (high - low)) / 2, support[0]);
  const width = discrete ? Math.ceil(span / MAX_BARS) : span / MAX_BARS;
  const bars = discrete ? Math.ceil(span / width) : MAX_BARS;
  return Array.from({ length: bars + 1 }, (_, i) => low - (discrete ? 0.5 : 0) + i * width);
}

function testEdges(law: Statistics, count: number, grain: number): number[] {
  const tail = [1e-6, 1e-5, 1e-4, 1e-3];
  const body = Array.from({ length: TEST_BINS - 1 }, (_, i) => (i + 1) / TEST_BINS);
  const quantiles = [...tail, ...body, ...tail.map((p) => 1 - p).reverse()].map(law.quantile);
  const apart = (a: number, b: number): boolean =>
    law.discrete ||
    b - a > Math.max(MIN_RELATIVE_WIDTH * Math.min(Math.abs(a), Math.abs(b)), MIN_WIDTH);

  const edges: number[] = [];
  let [last, lastBelow] = [law.support[0], 0];
  for (const quantile of quantiles) {
    const edge = law.discrete ? quantile : Math.fround(quantile);
    const below = law.cdf(edge);
    const expected = Math.min(below - lastBelow, 1 - below) * count;
    if (expected < MIN_EXPECTED) continue;
    // Rounding must carry fewer values across the edge than chance does.
    const step = law.discrete ? 0 : Math.max(stepAt(edge), grain);
    if (((law.cdf(edge + step) - law.cdf(edge - step)) / 2) * count > Math.sqrt(expected)) continue;
    if (!apart(last, edge) || !apart(edge, law.support[1])) continue;
    edges.push(edge);
    [last, lastBelow] = [edge, below];
  }
  return edges;
}

export interface Fit {
  statistic: number;
  degrees: number;
  p: number;
}

export class Tally {
  readonly bars: Bins;
  readonly barWidth: number;
  /** The distance between f32 values, if it is enough to show in the bars. */
  readonly coarseStep?: number;
  readonly #test: Bins;
  count = 0;
  mean = 0;
  #squares = 0;

  /** `grain` is how far rounding moves a value that was made from a vector. */
  constructor(
    readonly law: Statistics,
    expectedCount: number,
    grain = 0,
  ) {
    this.bars = new Bins(barEdges(law), law);
    this.#test = new Bins(testEdges(law, expectedCount, grain), law);
    this.barWidth = this.bars.edges[1]! - this.bars.edges[0]!;
    const step = Math.max(stepAt(law.quantile(0.5)), grain);
    if (!law.discrete && step > this.barWidth / 8) this.coarseStep = step;
  }

  /** The share of the values that are in no bar. */
  get offChart(): number {
    return (this.bars.counts[0]! + this.bars.counts.at(-1)!) / this.count;
  }

  add(value: number): void {
    this.bars.add(value);
    this.#test.add(value);
    const step = value - this.mean;
    this.mean += step / ++this.count;
    this.#squares += step * (value - this.mean);
  }

  get stddev(): number {
    return Math.sqrt(this.#squares / (this.count - 1));
  }

  /** Pearson's test, unless the distribution is too narrow for two bins that f32 can tell apart. */
  fit(): Fit | undefined {
    const { counts, probabilities, edges } = this.#test;
    if (edges.length === 0) return undefined;
    const statistic = probabilities.reduce(
      (sum, p, i) => sum + (counts[i]! - this.count * p) ** 2 / (this.count * p),
      0,
    );
    const p = 1 - statistics(chiSquared({ df: edges.length })).cdf(statistic);
    return { statistic, degrees: edges.length, p };
  }
}
