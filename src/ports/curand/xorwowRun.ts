import type { Source } from '../../core/source.js';
import { jumpBy, nextWord, STATE_WORDS } from './xorwow.js';

export const LANES = 4096;

/** The words of 4096 lanes that each give `width` words in turn. It is read in whole groups of that width. */
export class XorwowRun implements Source {
  /** Where the last read ended, and the lanes there. */
  #cursor?: { offset: bigint; lanes: Uint32Array; lane: number };

  /** `lanes` never changes, so it is uploaded once, and no fill depends on another. */
  constructor(
    readonly lanes: Uint32Array,
    readonly width: number,
  ) {}

  /** The lanes after that many groups, starting with the one whose turn is next. */
  lanesAt(groups: bigint): Uint32Array {
    const next = Number(groups % BigInt(LANES));
    const jump = jumpBy((groups / BigInt(LANES)) * BigInt(this.width));
    const lanes = new Uint32Array(this.lanes.length);
    for (let lane = 0; lane < LANES; lane++) {
      const to = STATE_WORDS * ((lane - next + LANES) % LANES);
      jump(this.lanes, STATE_WORDS * lane, lanes, to);
      if (lane < next) for (let w = 0; w < this.width; w++) nextWord(lanes, to);
    }
    return lanes;
  }

  read(offset: bigint, out: Uint32Array): void {
    const { width } = this;
    if (this.#cursor?.offset !== offset) {
      this.#cursor = { offset, lanes: this.lanesAt(offset / BigInt(width)), lane: 0 };
    }
    const { lanes } = this.#cursor;
    let { lane } = this.#cursor;
    for (let i = 0; i < out.length; lane = (lane + 1) % LANES) {
      for (let w = 0; w < width; w++) out[i++] = nextWord(lanes, STATE_WORDS * lane);
    }
    this.#cursor = { offset: offset + BigInt(out.length), lanes, lane };
  }
}
