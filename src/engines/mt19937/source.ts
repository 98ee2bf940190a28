import type { Sequence } from '../sequence.js';
import type { Source } from '../../core/source.js';
import { Lanes } from './lanes.js';

/** 'mt19937-parallel' takes a run of this many words from each lane in turn. */
export const RUN = 1024;

/** The lane that an offset of 'mt19937-parallel' falls in, and its word there. */
export function locate(offset: bigint, lanes: number): [lane: number, word: bigint] {
  const run = offset / BigInt(RUN);
  const round = run / BigInt(lanes);
  return [Number(run % BigInt(lanes)), round * BigInt(RUN) + (offset % BigInt(RUN))];
}

export interface Mt19937Source extends Source {
  readonly sequence: Sequence;
}

/** Either order of mt19937. The standard order is that of a single lane. */
export function openMt19937(sequence: Sequence): Mt19937Source {
  const { seed, stream, lanes: count = 1 } = sequence;
  const lanes = new Lanes(seed, stream);
  return {
    kind: 'mt19937',
    sequence,
    read(offset, out) {
      if (count === 1) return lanes.read(0, offset, out);
      for (let done = 0; done < out.length;) {
        const [lane, word] = locate(offset + BigInt(done), count);
        const end = done + RUN - Number(word % BigInt(RUN));
        lanes.read(lane, word, out.subarray(done, end));
        done = end;
      }
    },
  };
}
