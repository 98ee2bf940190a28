/**
 * Points in space with no two nearer than a spacing. They are hashed by cubes of two spacings, so memory
 * follows their number and not their bounds, and only eight cubes can hold one that is too near another.
 */
export class SpacedPoints {
  /** x, y and z of each. */
  readonly positions: number[] = [];
  readonly #spacing: number;
  /** The last point of each bucket, and for each point the one before it, or -1. */
  readonly #last: Int32Array;
  readonly #before: number[] = [];
  readonly #shift: number;

  /** `expected` is about how many there will be. */
  constructor(spacing: number, expected: number) {
    this.#spacing = spacing;
    this.#shift = Math.clz32(expected + 16);
    this.#last = new Int32Array(2 ** (32 - this.#shift)).fill(-1);
  }

  /** Keeps the point if it is clear of all the others, and says whether it did. */
  offer(x: number, y: number, z: number): boolean {
    const { positions } = this;
    const spacing = this.#spacing;
    // An odd number of spacings is in the upper half of its cube.
    const i = Math.floor(x / spacing);
    const j = Math.floor(y / spacing);
    const k = Math.floor(z / spacing);
    for (let corner = 0; corner < 8; corner++) {
      const bucket = this.#bucket(
        corner & 1 ? i + (i & 1 ? 1 : -1) : i,
        corner & 2 ? j + (j & 1 ? 1 : -1) : j,
        corner & 4 ? k + (k & 1 ? 1 : -1) : k,
      );
      for (let other = this.#last[bucket]!; other >= 0; other = this.#before[other]!) {
        const dx = positions[3 * other]! - x;
        const dy = positions[3 * other + 1]! - y;
        const dz = positions[3 * other + 2]! - z;
        if (dx * dx + dy * dy + dz * dz < spacing * spacing) return false;
      }
    }
    const own = this.#bucket(i, j, k);
    this.#last[own] = this.#before.push(this.#last[own]!) - 1;
    positions.push(x, y, z);
    return true;
  }

  #bucket(i: number, j: number, k: number): number {
    const mixed =
      Math.imul(i >> 1, 0x9e3779b1) ^ Math.imul(j >> 1, 0x85ebca6b) ^ Math.imul(k >> 1, 0xc2b2ae35);
    return Math.imul(mixed ^ (mixed >>> 15), 0x27d4eb2f) >>> this.#shift;
  }
}
