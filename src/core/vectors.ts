// Reads vectors and matrices as other libraries hold them. They are known by their shape alone.
import { checkNumber, F32_MAX, wrongType } from './check.js';

/**
 * An array, a typed array such as gl-matrix's, or an object with `x`, `y` and perhaps `z` and `w`,
 * such as a vector of three.js or Babylon.js or a `DOMPoint`. A colour's `r`, `g`, `b` and `a` do too.
 */
export type Vector =
  | ArrayLike<number>
  | ({ readonly x: number; readonly y: number; readonly z?: number; readonly w?: number } & Indices)
  | ({ readonly r: number; readonly g: number; readonly b: number; readonly a?: number } & Indices);

/** Lets `center?.[0]` compile. For a vector that has only names, it is undefined. */
type Indices = { readonly [Index in 0 | 1 | 2 | 3]?: number };

/**
 * A square matrix: an array of rows, all its numbers in one array as gl-matrix has them, or a matrix
 * of three.js or Babylon.js, or a `DOMMatrix`.
 */
export type Matrix =
  | readonly Vector[]
  | ArrayLike<number>
  | { readonly elements: ArrayLike<number> }
  | { asArray(): ArrayLike<number> }
  | { toFloat64Array(): Float64Array };

export const isList = (value: unknown): value is ArrayLike<unknown> =>
  Array.isArray(value) || (ArrayBuffer.isView(value) && 'length' in value);

/** The components of a vector in any form, unchecked, or undefined if it is not one. */
export function componentsOf(value: unknown): ArrayLike<unknown> | undefined {
  if (isList(value)) return value;
  // three.js's Euler angles have x, y and z too.
  if (typeof value !== 'object' || !value || 'isEuler' in value) return undefined;
  const fields = value as Record<string, unknown>;
  if (typeof fields.length === 'number') return value as ArrayLike<unknown>;
  const names = ['xyzw', 'rgba'].find((letters) => letters[0]! in fields);
  const list = Array.from(names ?? '', (letter) => fields[letter]);
  while (list.length > 0 && list.at(-1) === undefined) list.pop();
  return list.length > 1 ? list : undefined;
}

/** A DOMPoint always has four components, of which z is 0 and w is 1 unless they were set. */
function withoutDefaults(list: ArrayLike<unknown>, most: number): unknown[] {
  const kept = Array.from(list);
  while (kept.length > most && kept.at(-1) === kept.length - 3) kept.pop();
  return kept;
}

/** A copy of a vector that has one of these lengths, with components from `min` to `max`. */
export function checkVector(
  where: string,
  name: string,
  value: unknown,
  lengths: readonly number[],
  min = -F32_MAX,
  max = F32_MAX,
): number[] {
  const wanted = (): string => `${lengths.join(' or ')} numbers`;
  let list = componentsOf(value);
  if (!list) {
    const most = Math.max(...lengths);
    const named = most > 1 && most < 5 ? `, or { ${[...'xyzw'.slice(0, most)].join(', ')} }` : '';
    throw wrongType(where, name, value, `an array of ${wanted()}${named}`);
  }
  if ('matrixTransform' in (value as object)) list = withoutDefaults(list, Math.max(...lengths));
  if (!lengths.includes(list.length)) {
    throw new RangeError(`${where}: ${name} has length ${list.length}; it must hold ${wanted()}`);
  }
  const vector: number[] = [];
  for (let i = 0; i < list.length; i++)
    vector.push(checkNumber(where, `${name}[${i}]`, list[i], min, max));
  return vector;
}

/** Cuts numbers into lists of `size` that start `stride` apart. */
export function cut(list: ArrayLike<unknown>, size: number, stride = size): unknown[][] {
  return Array.from({ length: list.length / stride }, (_, i) =>
    Array.from({ length: size }, (_, j) => list[i * stride + j]),
  );
}

function entriesOf(value: unknown): unknown {
  if (typeof value !== 'object' || !value || isList(value)) return value;
  const { elements, asArray, toFloat64Array } = value as Record<string, unknown>;
  const read = asArray ?? toFloat64Array;
  return elements ?? (typeof read === 'function' ? read.call(value) : value);
}

/**
 * A copy of a square matrix of 1 to `most` rows, with entries of at most `limit` either way. Numbers
 * in one array are cut into rows as they come, so a matrix that is not symmetric may be transposed.
 */
export function checkMatrix(
  where: string,
  name: string,
  value: unknown,
  most: number,
  limit: number,
): number[][] {
  const list = entriesOf(value);
  if (!isList(list)) {
    throw wrongType(where, name, value, 'an array of rows, such as [[1, 0], [0, 1]], or a matrix');
  }
  const flat = typeof list[0] === 'number';
  // WGSL and wgpu-matrix pad each column of a 3 by 3 matrix to four numbers.
  const padded = flat && list.length === 12 && [3, 7, 11].every((i) => list[i] === 0);
  const size = padded ? 3 : flat ? Math.sqrt(list.length) : list.length;
  if (!Number.isInteger(size)) {
    throw new RangeError(
      `${where}: ${name} has ${list.length} numbers; a square matrix has 1, 4, 9, 16 and so on`,
    );
  }
  if (size < 1 || size > most) {
    throw new RangeError(`${where}: ${name} has ${size} rows; it must have 1 to ${most}`);
  }
  return Array.from(flat ? cut(list, size, padded ? 4 : size) : list, (row, i) =>
    checkVector(where, `${name}[${i}]`, row, [size], -limit, limit),
  );
}
