// Which mesh of a scene each triangle of the table came from.
import { checkInteger } from '../../../core/check.js';
import { checkArray } from '../../../core/checkArrays.js';

/**
 * The numbers for each run of triangles: its first in the table, its first in its own mesh, that
 * mesh, the instance, and 1 if it is flipped.
 */
export const RUN = 5;
/** Of a mesh that is not from a scene. */
export const ONE_RUN: ArrayLike<number> = [0, 0, 0, 0, 0];

/** Where a triangle of an `onMesh` came from. */
export interface MeshOrigin {
  /** An index into `meshes`. */
  mesh: number;
  /** Of an instanced or batched mesh, and otherwise 0. */
  instance: number;
  /** The triangle's index in that mesh's geometry, as a raycast gives it. */
  triangle: number;
  /**
   * Whether its second and third corners were swapped so that it faces out, as for a mirrored mesh.
   * The second and third barycentric coordinates are then swapped too.
   */
  flipped: boolean;
}

/** A checked copy, for a table of `triangles`. */
export function checkOrigins(where: string, given: unknown, triangles: number): Uint32Array {
  const list = checkArray(where, 'origins', given);
  const runs = checkInteger(
    where,
    `the length of origins over ${RUN}`,
    list.length / RUN,
    1,
    triangles,
  );
  return new Uint32Array(RUN * runs).map((_, i) => {
    const first = i < RUN ? [0, 0] : [list[i - RUN]! + 1, triangles - 1];
    const [min, max] = i % RUN ? [0, i % RUN === 4 ? 1 : 2 ** 32 - 1] : first;
    return checkInteger(where, `origins[${i}]`, list[i], min, max);
  });
}

export function originOf(origins: ArrayLike<number>, triangle: number): MeshOrigin {
  let low = 0;
  for (let high = origins.length / RUN; high - low > 1;) {
    const middle = (low + high) >> 1;
    if (origins[RUN * middle]! <= triangle) low = middle;
    else high = middle;
  }
  const at = RUN * low;
  return {
    mesh: origins[at + 2]!,
    instance: origins[at + 3]!,
    triangle: origins[at + 1]! + triangle - origins[at]!,
    flipped: origins[at + 4] === 1,
  };
}
