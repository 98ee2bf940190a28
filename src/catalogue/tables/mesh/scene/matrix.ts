// Affine 4 by 4 matrices, as 16 numbers by columns.
import { checkMatrix, isList } from '../../../../core/vectors.js';
import { isObject } from '../../parts/storedNumbers.js';
import { MAX_COORDINATE } from '../mesh.js';

export type Affine = ArrayLike<number>;

export const IDENTITY: Affine = [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1];

/** Within what f32 matrices lose when they cancel, as a skeleton's do at rest. */
const near = (a: number, b: number): boolean => Math.abs(a - b) < 1e-5;

export const isIdentity = (m: Affine): boolean =>
  (IDENTITY as number[]).every((entry, i) => near(m[i]!, entry));

export function checkAffine(where: string, given: unknown): Affine {
  const lists = checkMatrix(where, 'matrix', given, 4, MAX_COORDINATE);
  const byRows = isList(given) && isObject(given[0]);
  const m = lists.flatMap((list, i) => (byRows ? lists.map((row) => row[i]!) : list));
  if ([3, 7, 11, 15].every((i) => near(m[i]!, IDENTITY[i]!))) return m;
  throw new RangeError(
    `${where}: matrix must be 4 by 4, with a last row of 0, 0, 0, 1; 16 numbers go by columns`,
  );
}

/** `a` times the matrix that is number `index` in `list`. */
export function multiply(a: Affine, list: ArrayLike<number>, index = 0): Affine {
  const product: number[] = [];
  for (let column = 0, at = 16 * index; column < 4; column++, at += 4) {
    const w = column === 3 ? 1 : 0;
    for (let i = 0; i < 3; i++) {
      product.push(
        a[i]! * list[at]! + a[4 + i]! * list[at + 1]! + a[8 + i]! * list[at + 2]! + a[12 + i]! * w,
      );
    }
    product.push(w);
  }
  return product;
}

/** From a translation, a unit quaternion and a scale. */
export function compose(translation: number[], rotation: number[], scale: number[]): Affine {
  const [x, y, z, w] = rotation as [number, number, number, number];
  const halves = [
    [0.5 - y * y - z * z, x * y + z * w, x * z - y * w, 0],
    [x * y - z * w, 0.5 - x * x - z * z, y * z + x * w, 0],
    [x * z + y * w, y * z - x * w, 0.5 - x * x - y * y, 0],
  ];
  const columns = halves.flatMap((column, i) => column.map((half) => 2 * half * scale[i]!));
  return [...columns, ...translation, 1];
}

const cofactors = new Float64Array(9);

/** The determinant. It leaves the inverse transpose, times that, by columns in `cofactors`. */
function expand(m: Affine): number {
  for (let i = 0; i < 3; i++) {
    const a = 4 * ((i + 1) % 3);
    const b = 4 * ((i + 2) % 3);
    cofactors[3 * i] = m[a + 1]! * m[b + 2]! - m[a + 2]! * m[b + 1]!;
    cofactors[3 * i + 1] = m[a + 2]! * m[b]! - m[a]! * m[b + 2]!;
    cofactors[3 * i + 2] = m[a]! * m[b + 1]! - m[a + 1]! * m[b]!;
  }
  return m[0]! * cofactors[0]! + m[1]! * cofactors[1]! + m[2]! * cofactors[2]!;
}

/** A matrix with no inverse gives one that flattens everything to a point. */
export function invert(m: Affine): Affine {
  const determinant = expand(m) || Infinity;
  const turn = Array.from(IDENTITY, (entry, i) =>
    i < 11 && i % 4 < 3 ? cofactors[3 * (i % 4) + (i >> 2)]! / determinant : entry,
  );
  return multiply(turn, compose([-m[12]!, -m[13]!, -m[14]!], [0, 0, 0, 1], [1, 1, 1]));
}

/** Three numbers for each vertex. */
export interface Vertices {
  positions: Float32Array | Float64Array;
  normals?: Float32Array | Float64Array | undefined;
}

/**
 * Moves `count` vertices from `first` on to `out`, from its vertex `to` on, and gives the
 * determinant. Normals stay square to the surface and on their side of it, at length 1 or 0.
 */
export function moveVertices(
  m: Affine,
  { positions, normals }: Vertices,
  first: number,
  count: number,
  out: Vertices,
  to: number,
): number {
  const determinant = expand(m);
  const side = determinant < 0 ? -1 : 1;
  const { positions: moved, normals: turned } = out;
  for (let i = 3 * first, j = 3 * to, end = i + 3 * count; i < end; i += 3, j += 3) {
    let x = positions[i]!;
    let y = positions[i + 1]!;
    let z = positions[i + 2]!;
    moved[j] = m[0]! * x + m[4]! * y + m[8]! * z + m[12]!;
    moved[j + 1] = m[1]! * x + m[5]! * y + m[9]! * z + m[13]!;
    moved[j + 2] = m[2]! * x + m[6]! * y + m[10]! * z + m[14]!;
    if (!normals) continue;
    x = normals[i]!;
    y = normals[i + 1]!;
    z = normals[i + 2]!;
    const nx = cofactors[0]! * x + cofactors[3]! * y + cofactors[6]! * z;
    const ny = cofactors[1]! * x + cofactors[4]! * y + cofactors[7]! * z;
    const nz = cofactors[2]! * x + cofactors[5]! * y + cofactors[8]! * z;
    const scale = side / (Math.sqrt(nx * nx + ny * ny + nz * nz) || 1);
    turned![j] = nx * scale;
    turned![j + 1] = ny * scale;
    turned![j + 2] = nz * scale;
  }
  return determinant;
}
