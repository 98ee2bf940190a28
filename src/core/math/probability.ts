// Forms of u = (word + 1/2) / 2^32, all exact.

/** u - 1/2, which is never 0. */
export function centredProbability(word: number): number {
  return (word + 0.5) * 2 ** -32 - 0.5;
}

/** The smaller of u and 1 - u: from 2^-33 to 1/2. */
export function tailProbability(word: number): number {
  return Math.abs((word | 0) + 0.5) * 2 ** -32;
}

/** `size` with the sign of u - 1/2. */
export function onSide(word: number, size: number): number {
  return ((~word >> 31) | 1) * size;
}
