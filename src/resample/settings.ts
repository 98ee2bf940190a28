// What the resampler and its twin share.
import type { LogOption } from '../catalogue/tables/alias/logWeights.js';
import { checkBoolean, checkChoice, checkNumber } from '../core/check.js';

/** So many sums fill the binding that every device allows. */
export const MAX_SUMS = 2 ** 24;
/** The weights that one invocation adds up. The effective size is rounded run by run. */
export const RUN = 32;
/** In the order of RNG_METHOD. */
export const METHODS = ['systematic', 'stratified', 'multinomial'] as const;

export interface MethodOptions extends LogOption {
  /**
   * - 'systematic', the default, takes one word. A particle's copies are its expected number, rounded up or down.
   * - 'stratified' takes a word for each particle, and draws once from each equal part of the total weight.
   * - 'multinomial' takes two words for each. Its draws are independent, so it adds the most noise,
   *   and it alone gives ancestors that are not sorted.
   */
  method?: 'systematic' | 'stratified' | 'multinomial';
}

export interface ThresholdOption {
  /**
   * From 0 to 1. It resamples only if the effective size is less than this share of the count, and
   * otherwise each particle is its own ancestor. The words are taken either way. By default it always resamples.
   */
  threshold?: number;
}

/** What resampling found in the weights, and what it did. */
export interface ResampleStatus {
  /** No weight was bad, and at least one was positive. */
  ok: boolean;
  /** No good weight was positive, so each particle is its own ancestor. */
  allZero: boolean;
  /** The weights that were NaN, +Infinity or, unless they are logs, negative. They count as 0. */
  badWeights: number;
  /** The lowest index among them, or -1. */
  firstBad: number;
  /** The square of the weights' sum over the sum of their squares, as an f32. 0 if all are zero. */
  effectiveSize: number;
  /** The natural log of the weights' sum, whose last bits may differ between devices. -Infinity if all are zero. */
  logSum: number;
  /** If not, each particle is its own ancestor, and should keep its weight. */
  resampled: boolean;
}

export type Settings = Required<MethodOptions> & { count: number };

export function checkMethod(where: string, options: MethodOptions): Required<MethodOptions> {
  const { method = 'systematic', log = false } = options;
  return {
    method: checkChoice(where, 'method', method, METHODS),
    log: checkBoolean(where, 'log', log),
  };
}

/** The effective size below which it resamples, as an f32. */
export function leastSize(where: string, { threshold }: ThresholdOption, count: number): number {
  if (threshold === undefined) return 2 * count;
  return Math.fround(checkNumber(where, 'threshold', threshold, 0, 1) * count);
}

export const wordsOf = ({ method, count }: Settings): number =>
  ({ systematic: 1, stratified: count, multinomial: 2 * count })[method];
