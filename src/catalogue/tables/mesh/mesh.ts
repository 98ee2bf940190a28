import { checkInteger } from '../../../core/check.js';
import { checkFloats } from '../../../core/checkArrays.js';

/** At 44 bytes a triangle, these fit WebGPU's default 128 MiB binding. */
export const MAX_TRIANGLES = 3_000_000;
/** Keeps the total area within an f32. */
export const MAX_COORDINATE = 1e15;

/** Packed, with 3, 2, 3 and 1 numbers for each vertex. */
export type VertexData = Partial<Record<'normals' | 'uvs' | 'colors' | 'weights', Float32Array>>;

export interface Mesh extends VertexData {
  readonly positions: Float32Array;
  readonly indices: Uint32Array | null;
  /** Of a scene. See `RUN`. */
  readonly origins?: Uint32Array;
}

export const countTriangles = ({ positions, indices }: Mesh): number =>
  indices ? indices.length / 3 : positions.length / 9;

function checkGroups(where: string, name: string, length: number, size: number, of: string): void {
  if (
    length > 0 &&
    length % size === 0 &&
    length <= size * MAX_TRIANGLES * (of === 'vertex' ? 3 : 1)
  ) {
    return;
  }
  const fix = name === 'positions' && length % size ? '. If it is interleaved, set stride' : '';
  throw new RangeError(
    `${where}: ${name} has ${length} numbers; it must have ${size} for each ${of}, of 1 to ${MAX_TRIANGLES} triangles${fix}`,
  );
}

/** A checked copy. */
export function checkMesh(
  where: string,
  list: ArrayLike<number>,
  given: ArrayLike<number> | null,
): Mesh {
  if (given === null) checkGroups(where, 'positions', list.length, 9, 'triangle');
  else checkGroups(where, 'positions', list.length, 3, 'vertex');
  const positions = checkFloats(where, 'positions', list, -MAX_COORDINATE, MAX_COORDINATE);
  if (given === null) return { positions, indices: null };

  checkGroups(where, 'indices', given.length, 3, 'triangle');
  const last = positions.length / 3 - 1;
  const indices = new Uint32Array(given.length);
  for (let i = 0; i < given.length; i++) {
    const index = given[i]!;
    const valid = Number.isInteger(index) && index >= 0 && index <= last;
    indices[i] = valid ? index : checkInteger(where, `indices[${i}]`, index, 0, last);
  }
  return { positions, indices };
}
