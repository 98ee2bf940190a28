import type { CheckedSeed } from '../seed.js';
import { advance, jump, seedState, step, STEP_LIMIT } from './twister.js';

/** Lanes start 2^96 words apart in the standard sequence, and streams 2^128. */
export const LANE_BITS = 96;
export const STREAM_BITS = 128n;

/** A state, and how many words into the stream it stands. */
interface Mark {
  readonly state: Int32Array;
  position: bigint;
}

function streamState(seed: CheckedSeed, stream: bigint): Int32Array {
  let state = seedState(seed);
  // A new polynomial costs as much as 20 jumps, so small stream numbers share those of their bits.
  const parts = Array.from({ length: 16 }, (_, bit) => stream & (1n << BigInt(bit)));
  for (const part of [...parts, stream & ~0xffffn]) {
    if (part > 0n) state = jump(state, part << STREAM_BITS);
  }
  return state;
}

/** The lanes of one stream on the CPU. Each remembers where it was, so reading on takes no jump. */
export class Lanes {
  readonly #seed: CheckedSeed;
  readonly #stream: bigint;
  readonly #current: Mark[] = [];
  /** Where each lane's last jump landed. It makes a short way back cheap. */
  readonly #landings: Mark[] = [];
  #start?: Mark;
  #latest?: Mark;

  constructor(seed: CheckedSeed, stream: bigint) {
    this.#seed = seed;
    this.#stream = stream;
  }

  /** The state before a word of a lane. It is only good until the next call. */
  stateAt(lane: number, word: bigint): Int32Array {
    return this.#seek(lane, word).state;
  }

  read(lane: number, word: bigint, out: Uint32Array): void {
    const mark = this.#seek(lane, word);
    step(mark.state, out.length, out);
    mark.position += BigInt(out.length);
  }

  #seek(lane: number, word: bigint): Mark {
    const position = (BigInt(lane) << BigInt(LANE_BITS)) + word;
    const current = this.#current[lane];
    if (current?.position === position) return (this.#latest = current);

    // A new lane starts from the one before it: always the same distance, and so a known polynomial.
    let from = (this.#start ??= { state: streamState(this.#seed, this.#stream), position: 0n });
    for (const mark of [current, this.#landings[lane], this.#latest]) {
      if (mark && mark.position <= position && mark.position > from.position) from = mark;
    }
    const distance = position - from.position;
    const state = advance(from.state, distance);
    if (distance > STEP_LIMIT) this.#landings[lane] = { state: state.slice(), position };
    return (this.#latest = this.#current[lane] = { state, position });
  }
}
