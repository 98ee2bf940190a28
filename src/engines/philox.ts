import shader from '../../shaders/engines/philox.wgsl';
import { type CounterEngine, openCounter } from './counter.js';
import type { OpenSource } from './sequence.js';

/**
 * The high half of a * b, given the low half and `fraction` = b / 2^32. An f64 product is good to
 * 2^-21 here, so less its low half it rounds to the high one.
 */
const highHalf = (a: number, fraction: number, low: number): number =>
  ((a >>> 0) * fraction + (0.5 - (low >>> 0) * 2 ** -32)) | 0;

/** Philox4x32-10 (Salmon, Moraes, Dror and Shaw, 2011). */
export const philox: CounterEngine = {
  name: 'philox',
  shader,
  encrypt(keyLow: number, keyHigh: number, blocks: Uint32Array): void {
    // Two rounds at a time over all blocks, so that the processor overlaps their multiplications.
    for (let round = 0; round < 10; round += 2) {
      const low0 = (keyLow + Math.imul(round, 0x9e3779b9)) | 0;
      const high0 = (keyHigh + Math.imul(round, 0xbb67ae85)) | 0;
      const low1 = (low0 + 0x9e3779b9) | 0;
      const high1 = (high0 + 0xbb67ae85) | 0;
      for (let i = 0; i < blocks.length; i += 4) {
        const x0 = blocks[i]!;
        const z0 = blocks[i + 2]!;
        const y1 = Math.imul(z0, 0xcd9e8d57);
        const w1 = Math.imul(x0, 0xd2511f53);
        const x1 = highHalf(z0, 0xcd9e8d57 / 2 ** 32, y1) ^ blocks[i + 1]! ^ low0;
        const z1 = highHalf(x0, 0xd2511f53 / 2 ** 32, w1) ^ blocks[i + 3]! ^ high0;
        const y2 = Math.imul(z1, 0xcd9e8d57);
        const w2 = Math.imul(x1, 0xd2511f53);
        blocks[i] = highHalf(z1, 0xcd9e8d57 / 2 ** 32, y2) ^ y1 ^ low1;
        blocks[i + 1] = y2;
        blocks[i + 2] = highHalf(x1, 0xd2511f53 / 2 ** 32, w2) ^ w1 ^ high1;
        blocks[i + 3] = w2;
      }
    }
  },
};

export const openPhilox: OpenSource = (sequence) => openCounter(philox, sequence);
