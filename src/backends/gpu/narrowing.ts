// Rounding a value to a narrow format must not take it out of its distribution's range. A format's
// values are numbered in order, as levels: a byte is its own, and shaders/math/half.wgsl has a half's.
import { type Bounds, rangesOf, type Sampler } from '../../core/sampler.js';

/** As many as a mixture has parts. Any further ranges of nested mixtures are joined to the last. */
const MAX_RANGES = 64;
/** In kernels/narrowing.wgsl, the size of an RngRange, and of all that comes before the first. */
const RANGE_WORDS = 12;

export const HALF_MAX = 65504;
const ALL: Bounds = [-Infinity, Infinity];

/** The level of a half, with a fraction for a number between two. */
export function halfLevel(x: number): number {
  const exponent = Math.max(Math.floor(Math.log2(Math.abs(x))), -14);
  return Math.sign(x) * 1024 * (exponent + 14) + x * 2 ** (10 - exponent);
}

export function halves([low, high]: Bounds): Bounds {
  const [first, last] = [Math.max(low, -HALF_MAX), Math.min(high, HALF_MAX)];
  return [Math.ceil(halfLevel(first)), Math.floor(halfLevel(last))];
}

/** A range that reaches 1 keeps the byte 255, so that `uniform()` gives all bytes equally often. */
export function bytes([low, high]: Bounds): Bounds {
  const value = (byte: number): number => Math.fround(byte / 255);
  const [first, last] = [Math.round(255 * Math.max(low, 0)), Math.round(255 * Math.min(high, 1))];
  return [
    value(first) < low ? first + 1 : first,
    value(last) > high && high < 1 - 2 ** -24 ? last - 1 : last,
  ];
}

/** In rising order, with those that overlap joined. */
function separate(ranges: readonly Bounds[]): Bounds[] {
  const found: [number, number][] = [];
  for (const [low, high] of [...ranges].sort(([a], [b]) => a - b || 0)) {
    const last = found.at(-1);
    if (last && (low <= last[1] || found.length === MAX_RANGES)) last[1] = Math.max(last[1], high);
    else found.push([low, high]);
  }
  return found;
}

/** An f32 in the middle of a gap, since a value may be a rounding error outside its range. */
function startAfter(high: number, low: number): number {
  const middle = Math.fround((high + low) / 2);
  return middle > high ? middle : low;
}

/**
 * A component's ranges, in rising order: a value from `start` up has a level from `low` to `high`.
 * Where the format has no value within a range, the limits are those of all the ranges together, or
 * else the format's own.
 */
export function levelRanges(
  ranges: readonly Bounds[],
  levelsOf: (range: Bounds) => Bounds,
): [start: number, low: number, high: number][] {
  const list = separate(ranges);
  const whole: Bounds = [list[0]![0], list.at(-1)![1]];
  return list.map((range, i) => [
    i && startAfter(list[i - 1]![1], range[0]),
    ...[range, whole, ALL].map(levelsOf).find(([low, high]) => low <= high)!,
  ]);
}

/** The words of an RngNarrowing, whose channels are up to four components from `base` on. */
export function narrowingJob(
  sampler: Sampler,
  bits: number,
  header: readonly number[],
  base = 0,
  channels = 4,
): Uint32Array<ArrayBuffer> {
  const job = new Uint32Array((MAX_RANGES + 1) * RANGE_WORDS);
  const starts = new Float32Array(job.buffer);
  const levelsOf = bits === 8 ? bytes : halves;
  const lists = [0, 1, 2, 3].map((channel) =>
    levelRanges(channel < channels ? rangesOf(sampler, base + channel) : [ALL], levelsOf),
  );
  const count = Math.max(...lists.map(({ length }) => length));
  job.set(header);
  job[RANGE_WORDS - 1] = count;
  lists.forEach((list, channel) => {
    for (let i = 0, at = RANGE_WORDS + channel; i < count; i++, at += RANGE_WORDS) {
      // A channel with fewer ranges than another repeats its last.
      [starts[at], job[at + 4], job[at + 8]] = list[i] ?? list.at(-1)!;
    }
  });
  return job;
}
