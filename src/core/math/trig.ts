// Taylor series about the nearest half turn, good to 1e-13. They are quicker than Math.sin and
// Math.cos and, unlike those, the same in every JavaScript engine.

const halfTurnSign = (word: number): number => ((word + 0x40000000) >> 31) | 1;
const fromHalfTurn = (word: number): number => (word << 1) * (Math.PI * 2 ** -32);

/** The cosine of word / 2^32 turns. */
export function cosTurn(word: number): number {
  return sinTurn((word + 0x40000000) | 0);
}

/** The sine of word / 2^32 turns. */
export function sinTurn(word: number): number {
  const x = fromHalfTurn(word);
  const s = x * x;
  let p = 1 / 355687428096000;
  p = p * s - 1 / 1307674368000;
  p = p * s + 1 / 6227020800;
  p = p * s - 1 / 39916800;
  p = p * s + 1 / 362880;
  p = p * s - 1 / 5040;
  p = p * s + 1 / 120;
  p = p * s - 1 / 6;
  return halfTurnSign(word) * (x + x * s * p);
}
