import type { Source } from '../../core/source.js';

/** Many generators give only a few values. 64 bytes is also the most that V8 allocates quickly. */
const FIRST_WINDOW = 16;
/** Enough for a group of any distribution that reads words. */
const WINDOW = 256;

/**
 * A source with a window of words made in advance, for one value at a time. Reads use the window up
 * first, so that an engine with state is never asked to step back.
 */
export class ReadAhead implements Source {
  window = new Uint32Array(FIRST_WINDOW);
  readonly #source: Source;
  #start: bigint | undefined;

  constructor(source: Source) {
    this.#source = source;
  }

  /** Makes the window start at `offset`, and hold at least `words`. */
  slideTo(offset: bigint, words: number): void {
    const small = this.#start === undefined && words <= FIRST_WINDOW;
    const window = small || this.window.length === WINDOW ? this.window : new Uint32Array(WINDOW);
    this.read(offset, window);
    this.window = window;
    this.#start = offset;
  }

  read(offset: bigint, out: Uint32Array): void {
    const from = this.#start === undefined ? -1 : Number(offset - this.#start);
    if (from < 0 || from >= this.window.length) return this.#source.read(offset, out);
    const held = this.window.subarray(from, from + out.length);
    out.set(held);
    if (held.length < out.length) {
      this.#source.read(offset + BigInt(held.length), out.subarray(held.length));
    }
  }
}
