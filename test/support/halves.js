// Half floats, from IEEE 754's definition.

export function decodeHalf(half) {
  const exponent = (half >> 10) & 31;
  const size = ((half & 1023) + (exponent ? 1024 : 0)) * 2 ** (Math.max(exponent, 1) - 25);
  return half >> 15 ? -size : size;
}

/** The nearest finite half, by a search through them all. A tie goes to the even bits. */
export function toHalf(x) {
  let below = 0;
  for (let bit = 0x4000; bit; bit >>= 1) {
    if (below + bit < 0x7bff && decodeHalf(below + bit) <= Math.abs(x)) below += bit;
  }
  const middle = (decodeHalf(below) + decodeHalf(below + 1)) / 2;
  const up = Math.abs(x) === middle ? below % 2 : Number(Math.abs(x) > middle);
  return Math.sign(x) * decodeHalf(below + up) + 0;
}
