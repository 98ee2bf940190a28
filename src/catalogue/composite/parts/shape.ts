// Where the numbers of a value lie, by WGSL's rules for a storage buffer. All sizes are in words.
import type { ScalarType } from './scalars.js';

interface Extent {
  readonly align: number;
  readonly size: number;
}

/** A scalar, or a vector or array that is read as one packed typed array. */
export interface Numbers extends Extent {
  readonly type: ScalarType;
  readonly scalar: boolean;
  readonly words: readonly number[];
}

export interface Member {
  readonly key: string;
  readonly word: number;
  readonly shape: Shape;
}

/** A struct, or an array of them. */
export interface Members extends Extent {
  readonly type: 'struct';
  readonly array: boolean;
  readonly members: readonly Member[];
}

export type Shape = Numbers | Members;

export const roundUp = (size: number, step: number): number => step * Math.ceil(size / step);

/** A scalar, a vector of up to four, or an array of more. */
export function packed(type: ScalarType, size: number, scalar = size === 1): Numbers {
  const words: number[] = [];
  while (words.length < size) words.push(words.length);
  return { type, scalar, words, size, align: size > 4 ? 1 : size === 3 ? 4 : size };
}

export function repeated(item: Shape, count: number): Shape {
  const { align } = item;
  const stride = roundUp(item.size, align);
  const starts = Array.from({ length: count }, (_, i) => i * stride);
  const size = count * stride;
  if (item.type === 'struct') {
    const members = starts.map((word, i) => ({ key: String(i), word, shape: item }));
    return { type: 'struct', array: true, members, align, size };
  }
  const words = starts.flatMap((start) => item.words.map((word) => start + word));
  return { type: item.type, scalar: false, words, align, size };
}

export const sameShape = (a: Shape, b: Shape): boolean =>
  a === b || JSON.stringify(a) === JSON.stringify(b);

export function countOf(shape: Shape): number {
  if (shape.type !== 'struct') return shape.words.length;
  return shape.members.reduce((sum, member) => sum + countOf(member.shape), 0);
}
