// Twin of shaders/math/staircase.wgsl.
import { logPoisson } from '../../../core/math/deviance.js';
import { negLog } from '../../../core/math/log.js';
import { ATTEMPTS, retry } from '../../../engines/retry.js';
import type { Counter } from './smallCount.js';
import { mulHigh, scaleWhole } from '../../../core/math/wide.js';

/** `centre`, which counts from `whole`, and the `width` of a step are in 256ths of a count. */
export interface Staircase {
  whole: number;
  centre: number;
  width: number;
}

/** For a mean of `fine` 256ths, a whole number, and the probability p / 2^32. */
export function staircase(fine: number, p: number): Staircase {
  const whole = Math.floor(fine / 256);
  const large = whole >= 0x400000;
  const mean = large ? whole : fine;
  const sixteenSigma = Math.floor(Math.sqrt(mean - mulHigh(mean | 0, p | 0))) * (large ? 16 : 1);
  const centre = fine - 256 * whole + 128 - (p >>> 24);
  return { whole, centre, width: ((27 * sixteenSigma) >> 2) + 64 };
}

/** Poisson counts or, given the trials and the mean of the failures, binomial ones. */
export function largeCount(
  { whole, centre, width }: Staircase,
  mean: number,
  most = Infinity,
  failures = 0,
): Counter {
  return (words, at) => {
    let block = words;
    let i = at;
    for (let attempt = 1; attempt <= ATTEMPTS; attempt++) {
      const first = block[i]! | 0;
      const near = first & 3;
      const further = near === 3 ? Math.clz32((first << 1) | 7) : 0;
      const along = (near + further) * width + scaleWhole(block[i + 1]!, block[i + 2]!, width);
      const k = whole + ((centre + (first < 0 ? ~along : along)) >> 8);
      if (k >= 0 && k <= most) {
        const logHeight = logPoisson(k, mean) + (failures && logPoisson(most - k, failures));
        const halvings = further + Number(near === 3);
        if (negLog(block[i + 3]!) > -logHeight - halvings * Math.LN2) return k;
      }
      block = retry(words, at, attempt);
      i = 0;
    }
    return whole;
  };
}
