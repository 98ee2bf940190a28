// Turns all that onMesh takes into packed positions and a list of triangles.
import { checkChoice, checkInteger, checkOptions } from '../../../core/check.js';
import { arrayKind, type Foreign, refuseOthers, warnOnce } from '../parts/storedNumbers.js';
import { isBare, layoutOf, unpack } from './attribute.js';
import { checkMesh, MAX_COORDINATE, MAX_TRIANGLES, type Mesh } from './mesh.js';
import { type Geometry, geometryOf } from './meshSource.js';
import type { MeshPart } from './output.js';
import { readVertexData } from './vertexData.js';

const POSITION = { kind: 'position', gltf: 'POSITION', field: 'positions' };
const TOPOLOGIES = ['triangle-list', 'triangle-strip', 'triangle-fan'] as const;
/** The options that also go beside a mesh of another library. */
export const SETTINGS = {
  output: {
    default: 'position',
    accepts: 'position, normal, uv, color or triangle, a list of those, or both',
  },
  aligned: { default: false },
  normals: { defaultText: "the mesh's own", accepts: "3 numbers a vertex, or an attribute's name" },
  uvs: { defaultText: "the mesh's own", accepts: "2 numbers a vertex, or an attribute's name" },
  colors: {
    defaultText: "the mesh's own",
    accepts: "3 or 4 numbers a vertex, or an attribute's name",
  },
  weights: {
    defaultText: 'all equal',
    accepts: "a number from 0 up for each vertex, or an attribute's name",
  },
} as const;
export const PARAMETERS = {
  positions: { accepts: `3 numbers a vertex, within ±${MAX_COORDINATE.toExponential()}` },
  indices: {
    defaultText: 'the vertices in order',
    accepts: `the corners of up to ${MAX_TRIANGLES} triangles`,
  },
  stride: { defaultText: '3', accepts: 'the numbers from one vertex to the next' },
  offset: { defaultText: '0', accepts: 'the numbers before the first x' },
  topology: {
    default: 'triangle-list',
    choices: TOPOLOGIES,
  },
  ...SETTINGS,
} as const;
const OTHER_NAMES = {
  index: 'did you mean "indices"?',
  byteStride: 'use stride, which counts numbers and not bytes',
  byteOffset: 'use offset, which counts numbers and not bytes',
  itemSize: 'use stride',
  normalized: 'give positions as { array, itemSize, normalized }',
  mode: `use topology, which is one of ${TOPOLOGIES.join(', ')}`,
};

type Topology = (typeof TOPOLOGIES)[number];

function optionsGeometry(where: string, options: Foreign): Geometry {
  const { positions, indices, stride, offset, topology } = options;
  const attribute: Geometry['attribute'] = (names) => {
    if (names !== POSITION) return undefined;
    const layout = layoutOf(where, 'positions', positions, 3);
    if (stride === undefined && offset === undefined) return layout;
    if (isBare(positions)) return { ...layout, stride, offset };
    throw new TypeError(`${where}: positions has a layout of its own; leave out stride and offset`);
  };
  checkChoice(where, 'topology', topology ?? PARAMETERS.topology.default, TOPOLOGIES);
  return { attribute, indices, topology };
}

function cornerList(where: string, indices: unknown): ArrayLike<number> {
  const layout = layoutOf(where, 'indices', indices, 1);
  if (layout.itemSize !== 1 && layout.itemSize !== 3) {
    throw new RangeError(
      `${where}: indices has faces of ${layout.itemSize} corners; cut them into triangles`,
    );
  }
  return unpack(where, 'indices', { ...layout, normalized: false }, layout.itemSize);
}

/** Which corner of the mesh is corner `k` of triangle `t`, with the winding that glTF defines. */
const CORNERS: Record<Topology, (t: number, k: number) => number> = {
  'triangle-list': (t, k) => 3 * t + k,
  'triangle-strip': (t, k) => t + (k > 0 && t % 2 ? 3 - k : k),
  'triangle-fan': (t, k) => (k === 2 ? 0 : t + k + 1),
};

/** Three vertices for each triangle that is drawn, or null if that is each three in turn. */
function trianglesOf(
  where: string,
  geometry: Geometry,
  vertices: number,
): ArrayLike<number> | null {
  const { indices = null, topology = 'triangle-list', range } = geometry;
  if (!Object.hasOwn(CORNERS, topology)) {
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
  const corner = CORNERS[topology as Topology];
  const triangles = new Array<number>(3 * (skipped + drawn)).fill(0);
  for (let i = 0; i < 3 * drawn; i++) {
    const at = start + corner(Math.floor(i / 3), i % 3);
    triangles[3 * skipped + i] = list ? list[at]! : at;
  }
  return triangles;
}

/** A bare typed array is read as packed coordinates, though it may look like something else. */
function warnOfMisread(where: string, given: ArrayLike<number>, { indices }: Mesh): void {
  if (arrayKind(given) === 'Uint16Array') {
    warnOnce(
      `${where}: positions is a Uint16Array, and is read as whole numbers. If it holds half floats or normalised integers, pass its geometry or attribute`,
    );
  }
  if (!indices || !arrayKind(given)) return;
  let last = 0;
  for (let i = 0; i < indices.length; i++) if (indices[i]! > last) last = indices[i]!;
  const stride = given.length / (last + 1);
  if (Number.isInteger(stride) && stride > 3 && stride <= 32) {
    warnOnce(
      `${where}: positions has ${stride} numbers for each vertex that indices uses. If it is interleaved, set stride: ${stride} and offset; if not, set stride: 3`,
    );
  }
}

/** A checked copy of a mesh of another library, or of the one in an object of options. */
export function readMesh(
  where: string,
  source: Foreign,
  settings: Foreign,
  parts: readonly MeshPart[],
): Mesh {
  const foreign = geometryOf(where, source);
  if (!foreign) {
    refuseOthers(where, source, OTHER_NAMES);
    checkOptions(where, source, Object.keys(PARAMETERS));
  }
  const geometry = foreign ?? optionsGeometry(where, source);
  const layout = geometry.attribute(POSITION, 3);
  if (!layout) throw new TypeError(`${where}: the mesh has no position attribute`);
  const positions = unpack(where, 'positions', layout, 3);
  const triangles = trianglesOf(where, geometry, Math.floor(positions.length / 3));
  const mesh = checkMesh(where, positions, triangles);
  if (!foreign && isBare(source.positions) && source.stride === undefined) {
    warnOfMisread(where, source.positions, mesh);
  }
  const vertices = mesh.positions.length / 3;
  return { ...mesh, ...readVertexData(where, geometry, vertices, settings, parts) };
}
