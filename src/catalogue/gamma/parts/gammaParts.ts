// Twin of shaders/math/gammaParts.wgsl.
import { logRest } from '../../../core/math/deviance.js';
import { negLog } from '../../../core/math/log.js';
import { ATTEMPTS, retry } from '../../../engines/retry.js';
import { cosTurn } from '../../../core/math/trig.js';

/** The value factor * exp(power), which for a small shape is far below any f64. */
export interface GammaParts {
  factor: number;
  power: number;
}

/** Marsaglia and Tsang's d. Below shape 1 it is that of shape + 1. */
export const gammaCentre = (shape: number): number => shape + (shape < 1 ? 2 / 3 : -1 / 3);

/** A gamma value of scale 1, from the four words from `at` on. */
export function gammaParts(words: Uint32Array, at: number, shape: number): GammaParts {
  const d = gammaCentre(shape);
  let block = words;
  let i = at;
  let t = 0;
  for (let attempt = 1; attempt <= ATTEMPTS; attempt++) {
    const normal = Math.sqrt(negLog(block[i]!) / (4.5 * d)) * cosTurn(block[i + 1]! | 0);
    const offered = Math.max(normal, -0.9999999);
    const v = offered / (2 + offered);
    const rest = offered * offered * (0.5 * v - offered / 3) + logRest(v);
    if (negLog(block[i + 2]!) > -3 * d * rest) {
      t = offered;
      break;
    }
    block = retry(words, at, attempt);
    i = 0;
  }
  const base = 1 + t;
  return {
    factor: d * base * base * base,
    power: shape < 1 ? -negLog(block[i + 3]!) / Math.max(shape, 1e-30) : 0,
  };
}

/** The quotient of two independent gamma values, from eight words. */
export function gammaQuotient(
  words: Uint32Array,
  at: number,
  above: number,
  below: number,
): GammaParts {
  const x = gammaParts(words, at, above);
  const y = gammaParts(words, at + 4, below);
  return { factor: x.factor / y.factor, power: x.power - y.power };
}
