import type { Sampler } from '../../../core/sampler.js';
import { scopeOf } from '../../../core/shader/link.js';

/** The WGSL types that a sampler's entry takes. */
export interface Signature {
  /** Without a length, if they are an array. */
  readonly words: string;
  readonly args: readonly string[];
}

const known = new Map<string, Signature>();

export function signatureOf({ shader, entry }: Sampler): Signature {
  let signature = known.get(entry);
  if (!signature) {
    const list = /\(([^)]*)\)/.exec(scopeOf([shader]).get(entry)!)![1]!;
    const [words, ...args] = Array.from(list.matchAll(/:\s*(\w+)/g), ([, type]) => type!);
    known.set(entry, (signature = { words: words!, args }));
  }
  return signature;
}

/** The components of a scalar or vector type. */
export const lengthOf = (type: string): number => (type.startsWith('vec') ? Number(type[3]) : 1);
