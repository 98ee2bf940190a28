// The cipher alone. Every bundle derives keys with it, and few need the engines' WGSL.

/** The rotations of rounds 0 to 7, two a round. Later rounds repeat them. */
const ROTATIONS = [10, 26, 11, 21, 13, 27, 23, 5, 6, 20, 17, 11, 25, 10, 18, 20];

const rotateLeft = (x: number, by: number): number => (x << by) | (x >>> (32 - by));

/** Threefry4x32 (Salmon, Moraes, Dror and Shaw, 2011) with the key (low, high, 0, 0). */
export function threefryRounds(
  rounds: number,
  keyLow: number,
  keyHigh: number,
  blocks: Uint32Array,
): void {
  const parity = 0x1bd11bda ^ keyLow ^ keyHigh;
  const keys = Int32Array.of(keyLow, keyHigh, 0, 0, parity, keyLow, keyHigh, 0, 0);
  for (let i = 0; i < blocks.length; i += 4) {
    let x = (blocks[i]! + keyLow) | 0;
    let y = (blocks[i + 1]! + keyHigh) | 0;
    let z = blocks[i + 2]! | 0;
    let w = blocks[i + 3]! | 0;
    for (let injection = 1; injection <= rounds >> 2; injection++) {
      for (let r = injection & 1 ? 0 : 8, end = r + 8; r < end; r += 4) {
        x = (x + y) | 0;
        z = (z + w) | 0;
        y = rotateLeft(y, ROTATIONS[r]!) ^ x;
        w = rotateLeft(w, ROTATIONS[r + 1]!) ^ z;
        x = (x + w) | 0;
        z = (z + y) | 0;
        w = rotateLeft(w, ROTATIONS[r + 2]!) ^ x;
        y = rotateLeft(y, ROTATIONS[r + 3]!) ^ z;
      }
      x = (x + keys[injection]!) | 0;
      y = (y + keys[injection + 1]!) | 0;
      z = (z + keys[injection + 2]!) | 0;
      w = (w + keys[injection + 3]! + injection) | 0;
    }
    blocks[i] = x;
    blocks[i + 1] = y;
    blocks[i + 2] = z;
    blocks[i + 3] = w;
  }
}
