// Puts the fields of a struct where WGSL would, or where the caller says.
import { checkBytes, MAX_STRIDE, nearest, show } from '../../../core/check.js';
import type { Cell } from './cells.js';
import { entriesOf, pathOf } from './fields.js';
import { type Member, type Members, roundUp, type Shape } from './shape.js';

/** The offset of each of `keys`, in their order. */
export function checkOffsets(given: unknown, keys: readonly string[]): number[] {
  const offsets = new Map(entriesOf('byteOffsets', given, '{ life: 12 }'));
  for (const key of offsets.keys()) {
    if (keys.includes(key)) continue;
    const near = nearest(key, keys);
    const fix = near === undefined ? 'remove it' : `did you mean ${show(near)}?`;
    throw new TypeError(`struct: ${pathOf('byteOffsets', key)} names no field; ${fix}`);
  }
  return keys.map((key) =>
    checkBytes('struct', pathOf('byteOffsets', key), offsets.get(key), 0, MAX_STRIDE - 4),
  );
}

export function place(
  fields: readonly { key: string; shape: Shape }[],
  byteOffsets: readonly number[] | undefined,
  byteStride: number | undefined,
): Members {
  let end = 0;
  let align = 1;
  const members = fields.map(({ key, shape }, i): Member => {
    const word = byteOffsets ? byteOffsets[i]! / 4 : roundUp(end, shape.align);
    end = Math.max(end, word + shape.size);
    align = Math.max(align, shape.align);
    return { key, word, shape };
  });
  const size = byteStride ? byteStride / 4 : roundUp(end, align);
  // An array of these structs must keep the caller's stride.
  return { type: 'struct', array: false, members, size, align: Math.min(align, size & -size) };
}

/** Checks cells that are in the order of their words. */
export function checkPlaces(cells: readonly Cell[], stride: number): void {
  cells.forEach(({ word, field }, i) => {
    const before = cells[i - 1];
    if (before?.word === word) {
      throw new RangeError(
        `struct: ${field} overlaps ${before.field} at byte ${4 * word}; move one in byteOffsets`,
      );
    }
  });
  const { word, field } = cells.at(-1)!;
  if (4 * stride > MAX_STRIDE) {
    throw new RangeError(
      `struct: ${field} takes byteStride to ${4 * stride}, past its limit of ${MAX_STRIDE}; make a smaller struct`,
    );
  }
  if (word >= stride) {
    throw new RangeError(
      `struct: ${field} ends at byte ${4 * word + 4}, but byteStride is ${4 * stride}; raise that, or move the field`,
    );
  }
}
