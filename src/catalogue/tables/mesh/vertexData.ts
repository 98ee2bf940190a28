// Reads what a mesh has at each vertex besides its position.
import { F32_MAX, show } from '../../../core/check.js';
import { checkFloats } from '../../../core/checkArrays.js';
import type { Foreign } from '../parts/storedNumbers.js';
import { decoder, type Layout, layoutOf, measure, unpack } from './attribute.js';
import { MAX_COORDINATE, type VertexData } from './mesh.js';
import { type AttributeNames, type Geometry, named } from './meshSource.js';
import type { ScenePart } from './output.js';

interface Kind extends AttributeNames {
  field: keyof VertexData;
  size: number;
}

export const KINDS: readonly Kind[] = [
  { field: 'normals', kind: 'normal', gltf: 'NORMAL', size: 3 },
  { field: 'uvs', kind: 'uv', gltf: 'TEXCOORD_0', size: 2 },
  { field: 'colors', kind: 'color', gltf: 'COLOR_0', size: 3 },
  { field: 'weights', kind: 'weight', gltf: '', size: 1 },
];

/**
 * The attribute that is given, by name or as data, or else the mesh's own if `parts` need it. In a
 * scene it is `optional`, since another mesh may have it.
 */
export function find(
  where: string,
  { attribute, anyWinding }: Geometry,
  names: Kind,
  given: unknown,
  parts: readonly string[],
  optional = false,
): Layout | undefined {
  const { field, kind, size } = names;
  if (typeof given === 'string') {
    const found = attribute(named(given), size);
    if (found || optional) return found;
    throw new TypeError(
      `${where}: ${field} is ${show(given)}, and the mesh has no attribute of that name; name one that it has, or give the numbers`,
    );
  }
  if (given !== undefined && given !== null) return layoutOf(where, field, given, size);
  if (!parts.includes(kind)) return undefined;
  const own = attribute(names, size);
  if (own || (kind === 'normal' ? !anyWinding : optional)) return own;
  if (kind === 'normal') {
    throw new TypeError(
      `${where}: output has "normal", but the mesh has no normals, and in Babylon.js either side of a face may be its front; call its createNormals(), or give normals, as from VertexData.ComputeNormals`,
    );
  }
  throw new TypeError(
    `${where}: output has "${kind}", and the mesh has no ${field}; give ${field}, or leave it out of output`,
  );
}

/** Only its length tells that a flat array of colours has alpha. */
function withAlpha(field: string, layout: Layout, vertices: number): Layout {
  const alpha =
    field === 'colors' && !layout.stride && !layout.count && layout.array.length === 4 * vertices;
  return alpha ? { ...layout, itemSize: 4 } : layout;
}

function wrongLength(
  where: string,
  field: string,
  length: number,
  size: number,
  vertices: number,
): Error {
  return new RangeError(
    `${where}: ${field} has ${length} numbers; it must have ${size} for each of the ${vertices} vertices`,
  );
}

/** An attribute at the vertices in `used`, decoded. Its values are not checked. */
export function gatherVertices(
  where: string,
  field: string,
  given: Layout,
  size: number,
  vertices: number,
  used: readonly number[],
): Float64Array {
  const layout = withAlpha(field, given, vertices);
  const { stride, offset, count } = measure(where, field, layout, size);
  if (count !== vertices) throw wrongLength(where, field, size * count, size, vertices);
  const { array } = layout;
  const values = new Float64Array(size * used.length);
  for (let i = 0, to = 0; i < used.length; i++) {
    for (let d = 0, at = offset + stride * used[i]!; d < size; d++) values[to++] = array[at + d]!;
  }
  return layout.normalized || layout.half ? values.map(decoder(layout)) : values;
}

function read(
  where: string,
  { field, size }: Kind,
  layout: Layout,
  vertices: number,
): Float32Array {
  const list = unpack(where, field, withAlpha(field, layout, vertices), size);
  if (list.length !== size * vertices) throw wrongLength(where, field, list.length, size, vertices);
  return field === 'weights'
    ? checkFloats(where, field, list, 0, F32_MAX)
    : checkFloats(where, field, list, -MAX_COORDINATE, MAX_COORDINATE);
}

/** Checked copies. What the mesh does not have or need is left out, and so is not saved. */
export function readVertexData(
  where: string,
  geometry: Geometry,
  vertices: number,
  options: Foreign,
  parts: readonly ScenePart[],
): VertexData {
  const data: VertexData = {};
  for (const kind of KINDS) {
    const layout = find(where, geometry, kind, options[kind.field], parts);
    if (layout) data[kind.field] = read(where, kind, layout, vertices);
  }
  return data;
}
