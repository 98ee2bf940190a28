// Turns one mesh, in its own coordinates, into packed positions and a list of triangles.
import { checkChoice, checkOptions } from '../../../core/check.js';
import { arrayKind, type Foreign, refuseOthers, warnOnce } from '../parts/storedNumbers.js';
import { isBare, layoutOf, unpack } from './attribute.js';
import { checkMesh, countTriangles, type Mesh } from './mesh.js';
import { type Geometry, geometryOf, POSITION } from './meshSource.js';
import { checkOrigins } from './origins.js';
import type { ScenePart } from './output.js';
import { LAYOUT, PLACEMENT, SETTINGS } from './parameters.js';
import { TOPOLOGIES, trianglesOf } from './topology.js';
import { readVertexData } from './vertexData.js';

const OTHER_NAMES = {
  index: 'did you mean "indices"?',
  byteStride: 'use stride, which counts numbers and not bytes',
  byteOffset: 'use offset, which counts numbers and not bytes',
  itemSize: 'use stride',
  normalized: 'give positions as { array, itemSize, normalized }',
  mode: `use topology, which is one of ${TOPOLOGIES.join(', ')}`,
};

function optionsGeometry(where: string, options: Foreign): Geometry {
  const { positions, indices, stride, offset, topology } = options;
  const attribute: Geometry['attribute'] = (names) => {
    if (names !== POSITION) return undefined;
    const layout = layoutOf(where, 'positions', positions, 3);
    if (stride === undefined && offset === undefined) return layout;
    if (isBare(positions)) return { ...layout, stride, offset };
    throw new TypeError(`${where}: positions has a layout of its own; leave out stride and offset`);
  };
  checkChoice(where, 'topology', topology ?? 'triangle-list', TOPOLOGIES);
  return { attribute, indices, topology };
}

/** A bare typed array is read as packed coordinates, though it may look like something else. */
function warnOfMisread(where: string, given: ArrayLike<number>, { indices }: Mesh): void {
  // A frame of three.js widens half floats to a Uint32Array.
  if (/^Uint(16|32)/.test(arrayKind(given) ?? '')) {
    warnOnce(
      `${where}: positions is a ${arrayKind(given)}, and is read as whole numbers. If it holds half floats or normalised integers, pass its geometry or attribute`,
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

/** Only its numbers tell a point cloud from a list of triangles, in which neighbours share corners. */
function checkNotCloud(where: string, positions: ArrayLike<number>, bare: boolean): void {
  const { length } = positions;
  const cloud = `${where}: the mesh has ${length / 3} vertices and no indices`;
  const fix = 'a point cloud has no surface, so mesh it first, or pick from its points';
  if (length % 9) throw new RangeError(`${cloud}, which is not 3 for each triangle; ${fix}`);
  if (!bare || length < 90) return;
  for (let i = 9; i < length; i += 3) {
    for (let j = 0; j < 9; j += 3) {
      const same = (d: number): boolean => positions[i + d] === positions[j + d];
      if (positions[i] === positions[j] && same(1) && same(2)) return;
    }
  }
  warnOnce(`${where}: the geometry is read as triangles, but they do not seem to touch; ${fix}`);
}

/** Says what an object is, where the name of its first unknown key would not help. */
function refuseUnknown(where: string, source: Foreign): void {
  const fix = 'pass { positions, indices }';
  if ((source.mesh ?? source).getVertexStream || source.getWorldTransform) {
    throw new TypeError(
      `${where}: the mesh is from PlayCanvas, which is not read; ${fix}, as filled by a mesh's getPositions() and getIndices()`,
    );
  }
  if (source.then) throw new TypeError(`${where}: the mesh is a promise; await it`);
  const options = (source.constructor?.name ?? 'Object') === 'Object' && !source.scenes;
  if (options || 'positions' in source) return;
  throw new TypeError(
    `${where}: the mesh is no mesh or scene of three.js, Babylon.js or glTF-Transform, and has no positions; pass a primitive of loaders.gl, or else ${fix}`,
  );
}

/** A checked copy of a mesh of another library, or of the one in an object of options. */
export function readMesh(
  where: string,
  source: Foreign,
  settings: Foreign,
  parts: readonly ScenePart[],
): Mesh {
  const foreign = geometryOf(where, source);
  if (!foreign) {
    refuseUnknown(where, source);
    refuseOthers(where, source, OTHER_NAMES);
    checkOptions(where, source, [...LAYOUT, ...SETTINGS, ...PLACEMENT]);
  }
  const geometry = foreign ?? optionsGeometry(where, source);
  const layout = geometry.attribute(POSITION, 3);
  if (!layout) throw new TypeError(`${where}: the mesh has no position attribute`);
  const positions = unpack(where, 'positions', layout, 3);
  const triangles = trianglesOf(where, geometry, Math.floor(positions.length / 3));
  if (foreign && !triangles) checkNotCloud(where, positions, source.isBufferGeometry);
  const mesh = checkMesh(where, positions, triangles);
  if (!foreign && isBare(source.positions) && source.stride === undefined) {
    warnOfMisread(where, source.positions, mesh);
  }
  const vertices = mesh.positions.length / 3;
  const whole = { ...mesh, ...readVertexData(where, geometry, vertices, settings, parts) };
  if (foreign || source.origins === undefined) return whole;
  return { ...whole, origins: checkOrigins(where, source.origins, countTriangles(mesh)) };
}
