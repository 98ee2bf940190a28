import { advance, seedState, step } from '../engines/mt19937/twister.js';
import type { CheckedSeed } from '../engines/seed.js';
import type { Core } from './core.js';

export function mt32(seed: CheckedSeed = 5489n): Core<number> {
  // C++ keeps only the low 32 bits of an integer seed.
  let state = seedState(typeof seed === 'bigint' ? BigInt.asUintN(32, seed) : seed);
  const block = new Uint32Array(state.length);
  let used = block.length;

  function next(): number {
    if (used === block.length) {
      step(state, block.length, block);
      used = 0;
    }
    return block[used++]!;
  }

  function discard(count: bigint): void {
    const beyond = count - BigInt(block.length - used);
    if (beyond > 0n) state = advance(state, beyond);
    used = Math.min(used + Number(count), block.length);
  }

  return { min: 0, max: 0xffffffff, next, discard, word: (output) => output() };
}
