// Places the knots of inverseCdf. Like the rest of this folder it uses only + - * and /, so a
// function that gives the same numbers in every JavaScript engine gives the same table too.
import { F32_TINY } from '../../../core/check.js';
import { toF32 } from '../../../core/math/f32.js';
import { WORDS } from './lookup.js';

/** The value at probability u. `within` holds the values at a lower u and at a higher one. */
export type Quantile = (u: number, within?: readonly [number, number]) => number;

/** Word `words[i]` gives `values[i]`, and the words between follow straight lines. */
export interface Knots {
  words: number[];
  values: number[];
}

export const MAX_KNOTS = 2 ** 18;
const FIRST_PIECES = 64;
/** Where a line is tested. The outer two are uneven so that no regular staircase passes for one. */
const PROBES = [0.5, 0.2113, 0.8028];
/** The share of the tolerance that a probe may use, since the error can be greater between them. */
const MARGIN = 0.35;

const probability = (word: number): number => (word + 0.5) / WORDS;

/** What the error of a value is relative to: the interquartile range, or the distance from the median. */
function scaleOf(quantile: Quantile, ends?: readonly [number, number]): (x: number) => number {
  const median = quantile(0.5, ends);
  const spread = quantile(0.75, ends) - quantile(0.25, ends);
  return (x) => Math.max(spread, Math.abs(x - median));
}

/** Whether a table is within `tolerance` of `quantile`, at its knots and halfway between them. */
export function follows({ words, values }: Knots, quantile: Quantile, tolerance: number): boolean {
  const scale = scaleOf(quantile);
  const at = (u: number): number => (u <= 0 ? -Infinity : u >= 1 ? Infinity : quantile(u));
  function isNear(word: number, x: number, slope: number): boolean {
    const u = probability(word);
    const rounding = Math.abs(x) / 0x80_0000 + F32_TINY;
    const truth = quantile(u);
    const allowed = tolerance * scale(truth);
    if (Math.abs(x - truth) <= rounding + Math.min(allowed, (tolerance * slope) / 2)) return true;
    const between = (shift: number, slack: number): boolean =>
      x >= at(u - shift) - slack && x <= at(u + shift) + slack;
    // Beside a gap, the least error of an integral puts a word on the other side.
    const blur = (tolerance / 20) * Math.min(u, 1 - u);
    return between(tolerance, rounding) && between(blur, rounding + allowed);
  }
  return words.every((word, i) => {
    const count = (words[i + 1] ?? word) - word;
    const step = count && (values[i + 1]! - values[i]!) / count;
    const half = Math.floor(count / 2);
    const slope = count > 1 ? step * WORDS : 0;
    return isNear(word, values[i]!, slope) && isNear(word + half, values[i]! + half * step, slope);
  });
}

/** Halves every piece whose line strays from `quantile`, in value or in probability. */
export function placeKnots(name: string, quantile: Quantile, tolerance: number): Knots {
  const ends = [quantile(probability(0)), quantile(probability(WORDS - 1))] as const;
  const scale = scaleOf(quantile, ends);
  const words = [0];
  const values = [ends[0]];

  /** A fall within the tolerance, as approximations have at their seams, is levelled. */
  function valueAt(word: number, low: number, high: number): number {
    const u = probability(word);
    const x = quantile(u, [low, high]);
    const held = Math.min(Math.max(x, low), high);
    if (Math.abs(x - held) <= MARGIN * tolerance * scale(x) + 1e-9 * Math.abs(x)) return held;
    throw new RangeError(
      `inverseCdf: ${name} is out of order near probability ${u}, where the value is ${x}; it must never fall`,
    );
  }

  /** Adds the knots after the last one so far, up to and including this one. */
  function reach(end: number, high: number): void {
    const start = words.at(-1)!;
    const low = values.at(-1)!;
    const count = end - start;
    const slope = ((high - low) / count) * WORDS;
    const strays = (share: number): boolean => {
      const word = start + Math.round(count * share);
      const x = valueAt(word, low, high);
      const error = Math.abs(low + ((high - low) * (word - start)) / count - x);
      const unseen = Math.abs(x) / 0x400_0000 + F32_TINY;
      return error > Math.max(MARGIN * tolerance * Math.min(scale(x), slope), unseen);
    };
    if (count > 1 && (count > WORDS / FIRST_PIECES || PROBES.some(strays))) {
      const middle = start + Math.round(count / 2);
      reach(middle, valueAt(middle, low, high));
      return reach(end, high);
    }
    // A level run needs only its two ends.
    const level = values.length > 1 && toF32(values.at(-2)!) === toF32(high);
    const at = words.length - Number(level);
    if (at === MAX_KNOTS) {
      throw new RangeError(
        `inverseCdf: ${name} needs over ${MAX_KNOTS} knots at a tolerance of ${tolerance}; raise tolerance, or smooth the function`,
      );
    }
    words[at] = end;
    values[at] = high;
  }

  reach(WORDS - 1, ends[1]);
  // Nine digits name an f32, and keep the JSON short.
  return { words, values: values.map((x) => Number(toF32(x).toPrecision(9))) };
}
