/**
 * The least x from `low` to `high` at which a rising `f` reaches `target`, to 11 digits. This is
 * false position with the Illinois rule; every fourth step halves, so jumps are found too.
 */
export function solve(f: (x: number) => number, target: number, low: number, high: number): number {
  let short = target - f(low);
  if (short <= 0) return low;
  let over = Math.max(f(high) - target, 0);
  let wasOver: boolean | undefined;
  for (let step = 1; high - low > 1e-11 * Math.abs(high) + 1e-40; step++) {
    // The margin lets a guess that is right at one end close the bracket.
    const margin = Math.min(4e-12 * Math.abs(high), (high - low) / 2);
    const guess = low + (high - low) * (step % 4 ? short / (short + over) : 0.5);
    const x = Math.min(Math.max(guess, low + margin), high - margin);
    const excess = f(x) - target;
    if (excess === 0) return x;
    if (excess > 0) {
      [high, over] = [x, excess];
      if (wasOver === true) short /= 2;
    } else {
      [low, short] = [x, -excess];
      if (wasOver === false) over /= 2;
    }
    wasOver = excess > 0;
  }
  return high;
}
