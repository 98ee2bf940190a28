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

/** Halves every piece whose line strays from `quantile`, in value or in probability. */
export function placeKnots(name: string, quantile: Quantile, tolerance: number): Knots {
  const ends = [quantile(probability(0)), quantile(probability(WORDS - 1))] as const;
  const median = quantile(0.5, ends);
  const spread = quantile(0.75, ends) - quantile(0.25, ends);
  const scale = (x: number): number => Math.max(spread, Math.abs(x - median));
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
