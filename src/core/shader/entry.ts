import type { Sampler } from '../sampler.js';
import { scopeOf } from './link.js';

/** The WGSL types that a sampler's entry takes. */
export interface EntryTypes {
  /** Without a length, if they are an array. */
  readonly words: string;
  readonly args: readonly string[];
}

const known = new Map<string, EntryTypes>();

export function signatureOf({ shader, entry }: Sampler): EntryTypes {
  if (!known.has(entry)) {
    const [words, ...args] = scopeOf([shader])
      .get(entry)!
      .parameters!.map(({ type }) => type);
    known.set(entry, { words: words!.split('<')[0]!, args });
  }
  return known.get(entry)!;
}

/** The components of a scalar or vector type. */
export const lengthOf = (type: string): number => (type.startsWith('vec') ? Number(type[3]) : 1);

/** `item(0), item(1), ...`, for a constructor or a call. */
export const list = (length: number, item: (i: number) => string): string =>
  Array.from({ length }, (_, i) => item(i)).join(', ');
