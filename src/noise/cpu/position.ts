// Reads the positions that users give, and places them.
import { checkInteger } from '../../core/check.js';
import { checkVector, type Vector } from '../../core/vectors.js';
import type { Reader } from '../reader.js';

/** The f32 below 2^31, so that a coordinate's whole part is an i32 on every device. */
export const MAX_COORDINATE = 2147483520;

const point = /* @__PURE__ */ new Float64Array(4);
const cell = /* @__PURE__ */ new Float64Array(4);

type Loose = Partial<Record<'length' | 'x' | 'y' | 'z' | 'w' | 'isEuler' | number, unknown>>;

const fits = (x: unknown): x is number => typeof x === 'number' && Math.abs(x) <= MAX_COORDINATE;

function store(into: Float64Array, x: unknown, y: unknown, z: unknown): boolean {
  if (!fits(x) || !fits(y) || !fits(z)) return false;
  into[0] = x;
  into[1] = y;
  into[2] = z;
  return true;
}

/** Copies the commonest kinds of vector with no allocation. Gives its length, or 0 for any other. */
function readQuickly(vector: Loose, into: Float64Array): number {
  const { length } = vector;
  if (typeof length === 'number') {
    if (length !== 2 && length !== 3) return 0;
    return store(into, vector[0], vector[1], length === 3 ? vector[2] : 0) ? length : 0;
  }
  const { x, y, z } = vector;
  if (vector.w !== undefined || vector.isEuler) return 0;
  return store(into, x, y, z === undefined ? 0 : z) ? (z === undefined ? 2 : 3) : 0;
}

function read(
  where: string,
  { sizes }: Pick<Reader, 'sizes'>,
  name: string,
  vector: Vector,
  into: Float64Array,
  limit: number,
): number {
  const size = vector && readQuickly(vector as Loose, into);
  // The sizes have no gaps.
  if (size && size >= sizes[0]! && size <= sizes[sizes.length - 1]!) return size;
  const list = checkVector(where, name, vector, sizes, -limit, limit);
  into.set(list);
  return list.length;
}

/** Gives the number of dimensions. */
export function moveTo(where: string, reader: Pick<Reader, 'sizes' | 'place'>, p: Vector): number {
  const dimensions = read(where, reader, 'p', p, point, MAX_COORDINATE);
  reader.place(point, dimensions);
  return dimensions;
}

/** Gives the number of dimensions. */
export function moveToCell(
  where: string,
  reader: Pick<Reader, 'sizes' | 'placeAt'>,
  whole: Vector,
  fraction: Vector,
): number {
  const dimensions = read(where, reader, 'cell', whole, cell, 2 ** 31);
  const given = read(where, reader, 'fraction', fraction, point, MAX_COORDINATE);
  if (given !== dimensions) {
    throw new RangeError(
      `${where}: cell has ${dimensions} numbers and fraction has ${given}; give both the same length`,
    );
  }
  for (let axis = 0; axis < dimensions; axis++) {
    const x = cell[axis]!;
    if (x !== (x | 0)) checkInteger(where, `cell[${axis}]`, x, -(2 ** 31), 2 ** 31 - 1);
    const sum = x + point[axis]!;
    if (sum < -(2 ** 31) || sum >= 2 ** 31) {
      throw new RangeError(
        `${where}: cell[${axis}] + fraction[${axis}] is ${sum}; it must be from -2^31 to below 2^31`,
      );
    }
  }
  reader.placeAt(cell, point, dimensions);
  return dimensions;
}
