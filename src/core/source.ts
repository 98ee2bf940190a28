/** A seed as a generator holds it. */
export type CheckedSeed = bigint | string | readonly number[];

/** Which of all sequences a generator reads. */
export interface Address {
  readonly seed: CheckedSeed;
  readonly stream: bigint;
}

/** A sequence of words. It has no position: a word depends only on its offset. */
export interface Source {
  /** The GPU back end looks up its driver by this. Absent if only the CPU can read it. */
  readonly kind?: 'counter' | 'mt19937' | 'sobol';
  /** Fills `out` with the words from `offset` on. */
  read(offset: bigint, out: Uint32Array): void;
}
