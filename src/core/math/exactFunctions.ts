// Twins of shaders/math/exactFunctions.wgsl. scripts/exact-polynomials.js makes the coefficients.
import { type Exact, mul, normalise } from './exact.js';

export const NEG_LOG = [
  4859579, 8317603, 12099910, 21942051, 41949411, 85088476, 196070620, 617792458,
];
export const SQRT = [-1904522, 3771660, -7145386, 17165682, -51661364, 309964284, 929887697];
export const COS = [162856, -4693111, 78282447, -611714597, 286863154];

/** Horner's rule, by the steps of rng_exact_step. */
export function polynomial(coefficients: number[], x: number): number {
  let p = 0;
  let q = 0;
  for (let i = 0; i < coefficients.length; i++) {
    const a = p >> 15;
    const b = x >> 15;
    q = (a * (x & 32767) + ((p & 32767) + (q >> 15)) * b) | 0;
    p = (a * b + coefficients[i]!) | 0;
  }
  return p + (q >> 15);
}

/** (word + 1/2) / 2^32 for a word below 2^31, normalised. */
export function exactTail(word: number): Exact {
  return normalise(word < 8388608 ? word + 0.5 : word, -2);
}

/** -log(u) for u = (word + 1/2) / 2^32, normalised. */
export function exactNegLog(word: number): Exact {
  const near = word >> 31;
  const tail = word ^ near;
  const n = exactTail(tail);
  const p = polynomial(NEG_LOG, near ? (tail >> 1) - 536870912 : 1610612736 - n[0] * 2);
  const rest = mul(near ? n[0] : (1073741824 - n[0]) >> 4, p);
  return normalise(near ? rest : rest - n[1] * 23258160, near ? n[1] + 1 : 5);
}

/** size * sqrt(m * 2^e) for a normalised m. */
export function exactSqrt(size: Exact, m: number, e: number): Exact {
  const factor = e & 1 ? mul(size[0], 759250125) : size[0];
  return [mul(factor, polynomial(SQRT, m * 2 - 1610612736)), size[1] + ((e + 1) >> 1)];
}

/** The cosine of word / 2^32 turns, as a fraction. */
export function exactCos(word: number): number {
  const t = 1073741824 - Math.abs(word | 0);
  return mul(polynomial(COS, mul(t, t) - 536870912), t) + t;
}
