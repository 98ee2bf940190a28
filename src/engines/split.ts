// The seeds of named children.
import { wrongType } from '../core/check.js';
import { deriveKey, PURPOSES } from './keys.js';
import { keyOf } from './seed.js';
import type { Sequence } from './sequence.js';

/** Names a child: text of up to 65,536 characters, or an integer from -2^63 to 2^64-1. */
export type SplitLabel = string | number | bigint;

// What each 64 bits of input are, so that no two inputs read alike.
const STREAM = 0;
const CELL = 1;
const INTEGER = 2;
const NEGATIVE = 3;
const LENGTH = 4;
const TEXT = 5;

/** A chain of Threefry-12 blocks, each keyed by the first half of the one before it. */
export function childSeed({ seed, stream, cellZ }: Sequence, label: unknown): bigint {
  let key = keyOf(seed);
  const absorb = (kind: number, value: bigint): void => {
    const [low = 0, high = 0] = deriveKey(key, PURPOSES.split, kind, value);
    key = [low, high];
  };
  absorb(STREAM, stream);
  if (cellZ !== undefined) absorb(CELL, BigInt(cellZ));

  const whole = Number.isSafeInteger(label) ? BigInt(label as number) : label;
  if (typeof whole === 'bigint' && whole >= -(2n ** 63n) && whole < 2n ** 64n) {
    absorb(whole < 0n ? NEGATIVE : INTEGER, whole);
  } else if (typeof label === 'string' && label.length <= 65536) {
    const text = label.normalize('NFC');
    absorb(LENGTH, BigInt(text.length));
    for (let at = 0; at < text.length; at += 4) {
      let units = 0n;
      for (let i = 3; i >= 0; i--) units = (units << 16n) | BigInt(text.charCodeAt(at + i) || 0);
      absorb(TEXT, units);
    }
  } else {
    throw wrongType('split', 'label', label, 'text of up to 65536 characters, or a 64-bit integer');
  }
  return BigInt(key[0]) | (BigInt(key[1]) << 32n);
}
