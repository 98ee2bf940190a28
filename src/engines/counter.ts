import { splitU64 } from '../core/math/wide.js';
import type { Shader } from '../core/shader/link.js';
import type { Address, Source } from '../core/source.js';
import { keyOf } from './seed.js';

/** A function from a key and a counter to a block of four words, in WGSL and in TypeScript. */
export interface CounterEngine {
  readonly name: string;
  /** Defines `rng_block`. */
  readonly shader: Shader;
  /** Replaces each four words of `blocks`, a counter, with their block. */
  encrypt(keyLow: number, keyHigh: number, blocks: Uint32Array): void;
}

/** Word w is lane w % 4 of the block whose counter is (w / 4, stream). */
export class CounterSource implements Source {
  readonly kind = 'counter';
  /** The key and the stream, each as (low, high). */
  readonly address: readonly [number, number, number, number];

  constructor(
    readonly engine: CounterEngine,
    key: readonly [number, number],
    stream: bigint,
  ) {
    this.address = [...key, ...splitU64(stream)];
  }

  read(offset: bigint, out: Uint32Array): void {
    const lane = Number(offset & 3n);
    const aligned = lane === 0 && out.length % 4 === 0;
    const blocks = aligned ? out : new Uint32Array(4 * Math.ceil((lane + out.length) / 4));
    const [keyLow, keyHigh, streamLow, streamHigh] = this.address;
    let [low, high] = splitU64(offset >> 2n);
    for (let i = 0; i < blocks.length; i += 4) {
      blocks[i] = low;
      blocks[i + 1] = high;
      blocks[i + 2] = streamLow;
      blocks[i + 3] = streamHigh;
      low = (low + 1) | 0;
      if (low === 0) high++;
    }
    this.engine.encrypt(keyLow | 0, keyHigh | 0, blocks);
    if (!aligned) out.set(blocks.subarray(lane, lane + out.length));
  }
}

export const openCounter = (engine: CounterEngine, { seed, stream }: Address): CounterSource =>
  new CounterSource(engine, keyOf(seed), stream);
