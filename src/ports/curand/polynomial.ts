// Polynomials over GF(2), modulo the characteristic polynomial of XORWOW's step. Bit i of a bigint is the
// coefficient of x^i, and x^n stands for n steps.

export const DEGREE = 160;
/** The Berlekamp-Massey algorithm finds it from 320 bits of output. */
const CHARACTERISTIC = 0x100000f0e0f3c0035000621210861003000060001n;

function multiply(a: bigint, b: bigint): bigint {
  let product = 0n;
  for (const digit of b.toString(2)) {
    product <<= 1n;
    if (product >> 160n) product ^= CHARACTERISTIC;
    if (digit === '1') product ^= a;
  }
  return product;
}

/** x^(2^k), for each k that has been needed. */
const squares = [2n];

/** The polynomial that takes `steps` steps, and then those of `then`. */
export function jumpPolynomial(steps: bigint, then = 1n): bigint {
  let product = then;
  for (let k = 0; steps > 0n; k++, steps >>= 1n) {
    squares[k] ??= multiply(squares[k - 1]!, squares[k - 1]!);
    if (steps & 1n) product = multiply(squares[k]!, product);
  }
  return product;
}

/** The coefficients as five words, lowest first. */
export const coefficients = (polynomial: bigint): number[] =>
  [0n, 32n, 64n, 96n, 128n].map((shift) => Number((polynomial >> shift) & 0xffffffffn));
