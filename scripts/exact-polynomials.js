// Makes the coefficients of the exact functions in shaders/math and their twins. Run it to print
// them; a test compares the three.
import { fileURLToPath } from 'node:url';
import { fit } from './polynomials.js';

/** A fit of f on [0, 1] by powers of x - 1/2, highest first, in units of 2^-30. */
const fixedFit = (f, degree) =>
  fit((x) => f(x + 0.5), -0.5, 0.5, degree)
    .map((c) => Math.round(c * 2 ** 30))
    .reverse();

/** The fitted polynomial of each WGSL function. */
export const exactPolynomials = {
  rng_exact_neg_log: fixedFit((x) => -Math.log1p(-x / 2) / x, 7),
  rng_exact_sqrt: fixedFit((x) => Math.sqrt((1 + x) / 2), 6),
  rng_exact_cos: fixedFit((s) => Math.sin((Math.PI / 2) * Math.sqrt(s)) / Math.sqrt(s) - 1, 4),
  rng_exact_decay: fixedFit((x) => 2 ** -x, 6),
};

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  for (const [name, coefficients] of Object.entries(exactPolynomials)) {
    console.log(name, coefficients.join(' '));
  }
}
