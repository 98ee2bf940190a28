import type { Source } from '../../../core/source.js';
import type { CounterSource } from '../../../engines/counter.js';
import bytes from './blocks.wat';
import { MOST_WORDS, whenWorthwhile } from './module.js';

type Rounds = (end: number, keyLow: number, keyHigh: number, rounds: number) => void;

const blocksFor = /* @__PURE__ */ whenWorthwhile<{
  count(end: number, low: number, high: number, streamLow: number, streamHigh: number): void;
  philox: Rounds;
  threefry: Rounds;
  transpose(end: number): void;
}>(bytes);

/** Each engine's function in blocks.wat, and its rounds. */
const ENGINES: Partial<Record<string, readonly ['philox' | 'threefry', number]>> = {
  philox: ['philox', 10],
  threefry: ['threefry', 20],
  threefry12: ['threefry', 12],
};

/** A shorter read gains too little to be a reason for compiling. */
const LEAST_READ = 256;

/** Does what `source.read` does, with vector instructions where they are allowed and quicker. */
export function readWithSimd(source: Source, offset: bigint, out: Uint32Array): void {
  const engine =
    out.length >= LEAST_READ &&
    source.kind === 'counter' &&
    ENGINES[(source as CounterSource).engine.name];
  const blocks = engine && blocksFor(out.length);
  if (!blocks) return source.read(offset, out);

  const [name, rounds] = engine;
  const [keyLow, keyHigh, streamLow, streamHigh] = (source as CounterSource).address;
  // The low 34 bits of the offset are a block's low word and a lane.
  const within = Number(offset & 0x3_ffff_ffffn);
  const high = Number(offset >> 34n);
  const lane = within & 3;
  for (let done = 0; done < out.length; done += MOST_WORDS) {
    const last = lane + Math.min(MOST_WORDS, out.length - done);
    const low = (within - lane + done) / 4;
    // WebAssembly takes each number modulo 2^32.
    blocks.count(4 * last, low, low < 2 ** 32 ? high : high + 1, streamLow, streamHigh);
    blocks[name](4 * last, keyLow, keyHigh, rounds);
    blocks.transpose(4 * last);
    out.set(blocks.words.subarray(lane, last), done);
  }
}
