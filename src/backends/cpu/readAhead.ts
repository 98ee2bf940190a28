import type { Source } from '../../core/source.js';
import { readWithSimd } from './simd/words.js';

/** Many generators give only a few values. 64 bytes is also the most that V8 allocates quickly. */
const FIRST_WINDOW = 16;
/** Each window is four times the last, up to this. A new one costs as much as a few hundred words. */
const WINDOW = 1024;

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
    const { length } = this.window;
    // A window that was skipped over was not used up, and a larger one would be more waste.
    const usedUp =
      this.#start !== undefined && Math.abs(Number(offset - this.#start) - length) <= words;
    const size = Math.max(
      usedUp && length < WINDOW ? 4 * length : length,
      4 * Math.ceil(words / 4),
    );
    const window = size === length ? this.window : new Uint32Array(size);
    this.read(offset, window);
    this.window = window;
    this.#start = offset;
  }

  read(offset: bigint, out: Uint32Array): void {
    const from = this.#start === undefined ? -1 : Number(offset - this.#start);
    if (from < 0 || from >= this.window.length) return readWithSimd(this.#source, offset, out);
    const held = this.window.subarray(from, from + out.length);
    out.set(held);
    if (held.length < out.length) {
      readWithSimd(this.#source, offset + BigInt(held.length), out.subarray(held.length));
    }
  }
}
