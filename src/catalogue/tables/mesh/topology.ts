// How a mesh's corners make triangles.
import { checkInteger } from '../../../core/check.js';
import { layoutOf, unpack } from './attribute.js';
import { MAX_TRIANGLES } from './mesh.js';
import type { Geometry } from './meshSource.js';

export const TOPOLOGIES = ['triangle-list', 'triangle-strip', 'triangle-fan'] as const;
type Topology = (typeof TOPOLOGIES)[number];

export function cornerList(where: string, indices: unknown): ArrayLike<number> {
  const layout = layoutOf(where, 'indices', indices, 1);
  if (layout.itemSize !== 1 && layout.itemSize !== 3) {
    throw new RangeError(
      `${where}: indices has faces of ${layout.itemSize} corners; cut them into triangles`,
    );
  }
  return unpack(where, 'indices', { ...layout, normalized: false }, layout.itemSize);
}

/** Which corner of the mesh is corner `k` of triangle `t`, with the winding that glTF defines. */
export const CORNERS: Record<Topology, (t: number, k: number) => number> = {
  'triangle-list': (t, k) => 3 * t + k,
  'triangle-strip': (t, k) => t + (k > 0 && t % 2 ? 3 - k : k),
  'triangle-fan': (t, k) => (k === 2 ? 0 : t + k + 1),
};

export const isTriangles = (topology: string): topology is Topology =>
  Object.hasOwn(CORNERS, topology);

/** Three vertices for each triangle that is drawn, or null if that is each three in turn. */
export function trianglesOf(
  where: string,
  geometry: Geometry,
  vertices: number,
): ArrayLike<number> | null {
  const { indices = null, topology = 'triangle-list', range } = geometry;
  if (!isTriangles(topology)) {
    throw new TypeError(`${where}: the mesh is a ${topology}; it must be made of triangles`);
  }
  const list = indices === null ? null : cornerList(where, indices);
  const length = list?.length ?? vertices;
  const start = checkInteger(where, 'drawRange.start', range?.start ?? 0);
  const count = Math.min(range?.count ?? Infinity, length - start);
  const listed = topology === 'triangle-list';
  if (listed && count === length) return list;

  const drawn = listed ? Math.floor(count / 3) : count - 2;
  // Those before the range stay, with no area, so that every triangle keeps its number.
  const skipped = Math.floor(start / 3);
  checkInteger(where, 'the number of triangles drawn', drawn, 1, MAX_TRIANGLES - skipped);
  const corner = CORNERS[topology];
  const triangles = new Array<number>(3 * (skipped + drawn)).fill(0);
  for (let i = 0; i < 3 * drawn; i++) {
    const at = start + corner(Math.floor(i / 3), i % 3);
    triangles[3 * skipped + i] = list ? list[at]! : at;
  }
  return triangles;
}
