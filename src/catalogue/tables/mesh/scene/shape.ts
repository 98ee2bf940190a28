// The triangles of a geometry that are drawn, and the vertices that those use.
import { checkInteger } from '../../../../core/check.js';
import { type Layout, measure } from '../attribute.js';
import { type AttributeNames, POSITION } from '../meshSource.js';
import { cornerList, CORNERS, isTriangles } from '../topology.js';
import { gatherVertices } from '../vertexData.js';
import type { Drawn } from './drawn.js';

/** Known before anything is copied. */
export interface Outline {
  /** Each run of triangles: its first corner in the geometry, and how many it has. */
  runs: [start: number, triangles: number][];
  triangles: number;
  /** Of the whole geometry. */
  vertices: number;
  indices: ArrayLike<number> | null;
}

/** Undefined if it draws no triangle. Where ranges overlap, a triangle counts once. */
export function outlineOf(where: string, { geometry, ranges }: Drawn): Outline | undefined {
  const all = { start: 0, count: Infinity };
  const { topology = 'triangle-list', range = all } = geometry;
  const layout = isTriangles(topology) && geometry.attribute(POSITION, 3);
  if (!layout) return undefined;
  const vertices = measure(where, 'positions', layout, 3).count;
  const indices = geometry.indices ? cornerList(where, geometry.indices) : null;
  const last = Math.min(indices?.length ?? vertices, range.start + range.count);

  const runs: Outline['runs'] = [];
  let [triangles, done] = [0, 0];
  for (const { start, count } of [...(ranges ?? [all])].sort((a, b) => a.start - b.start)) {
    const first = Math.max(start, range.start, done);
    const corners = Math.min(start + count, last) - first;
    const more = topology === 'triangle-list' ? Math.floor(corners / 3) : corners - 2;
    if (!(more > 0)) continue;
    const joins = runs.length && first === done && topology === 'triangle-list';
    if (joins) runs.at(-1)![1] += more;
    else runs.push([first, more]);
    triangles += more;
    done = first + (topology === 'triangle-list' ? 3 * more : corners);
  }
  return triangles ? { runs, triangles, vertices, indices } : undefined;
}

export interface Shape {
  /** Three of the vertices in use for each triangle. */
  corners: Uint32Array;
  /** How many vertices are in use. */
  vertices: number;
  /** An attribute at those vertices. */
  gather(names: AttributeNames, layout: Layout, size: number): Float64Array;
}

/**
 * Only the vertices in use are read, since many meshes may share one long buffer. `numbers` has a 0
 * for each vertex of the geometry, and is left so.
 */
export function shapeOf(
  where: string,
  { geometry: { topology = 'triangle-list' } }: Drawn,
  { runs, triangles, vertices, indices }: Outline,
  numbers: Uint32Array,
): Shape {
  const cornerOf = CORNERS[topology as keyof typeof CORNERS];
  const corners = new Uint32Array(3 * triangles);
  const used: number[] = [];
  let to = 0;
  for (const [start, count] of runs) {
    for (let t = 0; t < count; t++) {
      for (let k = 0; k < 3; k++) {
        const at = start + cornerOf(t, k);
        const vertex = indices ? indices[at]! : at;
        if (!(vertex < vertices && vertex >>> 0 === vertex)) {
          checkInteger(where, `indices[${at}]`, vertex, 0, vertices - 1);
        }
        corners[to++] = (numbers[vertex] ||= used.push(vertex)) - 1;
      }
    }
  }
  for (let i = 0; i < used.length; i++) numbers[used[i]!] = 0;
  return {
    corners,
    vertices: used.length,
    gather: (names, layout, size) =>
      gatherVertices(where, names.field, layout, size, vertices, used),
  };
}
