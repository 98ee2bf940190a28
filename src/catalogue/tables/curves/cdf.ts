import { wrongNumber } from '../../../core/check.js';
import type { Quantile } from './knots.js';
import { VALUE_LIMIT } from './lookup.js';
import { solve } from './solve.js';

/** How far rounding may take a CDF the wrong way, as a share of its whole rise. */
const SLACK = 1e-7;

/** The quantile function of a law that is cut to (min, max]. Either end may be infinite. */
export function invertCdf(
  given: (x: number) => number,
  min: number,
  max: number,
  tolerance: number,
): Quantile {
  const cdf = (x: number): number => {
    const p = given(x);
    if (Number.isFinite(p)) return p;
    const wanted = 'a finite number; set min and max to where the formula holds';
    throw wrongNumber('inverseCdf', `cdf(${x})`, p, wanted);
  };
  const bottom = min === -Infinity ? 0 : cdf(min);
  const top = max === Infinity ? 1 : cdf(max);
  const rise = top - bottom;
  if (!(rise > 0 && rise < Infinity)) {
    throw new RangeError(`inverseCdf: cdf is ${bottom} at min and ${top} at max; it must rise`);
  }
  // Far out in an upper tail, a CDF has too few values left to tell probabilities apart.
  if (rise * tolerance < (Math.abs(bottom) * Number.EPSILON) / 4) {
    throw new RangeError(
      `inverseCdf: cdf rises by only ${rise} from ${bottom}, so rounding hides its shape; give the pdf`,
    );
  }

  /** Steps outwards, further each time, to a point that has all but 2^-34 of the law behind it. */
  function bracket(direction: number, limit: number): number {
    const start = Math.min(Math.max(0, min), max);
    for (let step = 0; step <= 2 * VALUE_LIMIT; step = 2 * step || 1) {
      const x = direction * Math.min(direction * start + step, VALUE_LIMIT);
      const left = direction * (limit - cdf(x));
      if (left < -SLACK * rise) {
        throw new RangeError(
          `inverseCdf: cdf(${x}) is ${cdf(x)}; it must be from 0 to 1, unless min and max are given`,
        );
      }
      if (left <= rise / 0x4_0000_0000) return x;
    }
    throw new RangeError(
      `inverseCdf: cdf is not yet ${limit} at ${direction * VALUE_LIMIT}; give ${direction < 0 ? 'min' : 'max'} to cut the tail off`,
    );
  }
  const whole = [
    min === -Infinity ? bracket(-1, 0) : min,
    max === Infinity ? bracket(1, 1) : max,
  ] as const;

  return (u, [low, high] = whole) => {
    const [least, most] = [cdf(low), cdf(high)];
    const rising = (x: number): number => {
      const p = x === low ? least : x === high ? most : cdf(x);
      if (p >= least - SLACK * rise && p <= most + SLACK * rise) return p;
      throw new RangeError(`inverseCdf: cdf falls between ${low} and ${high}; it must never fall`);
    };
    return solve(rising, bottom + u * rise, low, high);
  };
}
