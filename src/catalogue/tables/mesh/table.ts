// Builds the table that shaders/distributions/onMesh.wgsl describes.
import { buildAliasTable } from '../alias/alias.js';
import { CDF_END, writeGuides } from '../cdf/search.js';
import type { Method } from '../parts/method.js';
import { countTriangles, type Mesh } from './mesh.js';
import { ONE_RUN, RUN } from './origins.js';
import type { ScenePart } from './output.js';

/** WebGPU's default binding of 128 MiB. */
const MAX_WORDS = 2 ** 25;

export interface MeshTable extends Readonly<Method> {
  readonly words: Uint32Array;
  /** The same memory. */
  readonly floats: Float32Array;
  /** Of triangles. */
  readonly count: number;
  /** Where the normals, the UVs and the colours start, or 0. */
  readonly starts: readonly [number, number, number];
  readonly area: number;
}

/** Writes each triangle's corners. The areas that it gives lie where the alias entries are to go. */
function placeCorners(
  { positions, indices }: Mesh,
  count: number,
  out: Float32Array,
): Float64Array {
  const areas = new Float64Array(out.buffer, 0, count);
  for (let i = 0, at = 0, to = 2 * count; i < count; i++, at += 3, to += 9) {
    const a = 3 * (indices ? indices[at]! : at);
    const b = 3 * (indices ? indices[at + 1]! : at + 1);
    const c = 3 * (indices ? indices[at + 2]! : at + 2);
    const x = (out[to] = positions[a]!);
    const y = (out[to + 1] = positions[a + 1]!);
    const z = (out[to + 2] = positions[a + 2]!);
    const bx = (out[to + 3] = positions[b]!) - x;
    const by = (out[to + 4] = positions[b + 1]!) - y;
    const bz = (out[to + 5] = positions[b + 2]!) - z;
    const cx = (out[to + 6] = positions[c]!) - x;
    const cy = (out[to + 7] = positions[c + 1]!) - y;
    const cz = (out[to + 8] = positions[c + 2]!) - z;
    const nx = by * cz - bz * cy;
    const ny = bz * cx - bx * cz;
    const nz = bx * cy - by * cx;
    areas[i] = Math.sqrt(nz * nz + nx * nx + ny * ny) / 2;
  }
  return areas;
}

function sumOf(numbers: Float64Array): number {
  let sum = 0;
  for (let i = 0; i < numbers.length; i++) sum += numbers[i]!;
  return sum;
}

/** No GPU has to match this CDF, so it is summed in f64, which takes far less code than `buildCdf`. */
function cdfOf(areas: Float64Array): Uint32Array {
  const list = new Uint32Array(2 * areas.length);
  const total = sumOf(areas);
  for (let i = 0, sum = 0; i < areas.length; sum += areas[i++]!)
    list[2 * i + 1] = (sum / total) * CDF_END;
  writeGuides(list);
  return list;
}

/** Multiplies each area by the sum of its corners' weights. */
function weigh(areas: Float64Array, weights: Float32Array, indices: Uint32Array | null): void {
  for (let i = 0, at = 0; i < areas.length; i++, at += 3) {
    areas[i]! *= indices
      ? weights[indices[at]!]! + weights[indices[at + 1]!]! + weights[indices[at + 2]!]!
      : weights[at]! + weights[at + 1]! + weights[at + 2]!;
  }
  if (sumOf(areas) > 0) return;
  throw new RangeError(
    'onMesh: weights are 0 on every triangle that has area; one must be positive',
  );
}

/** The words of a table of `count` triangles, whose vertices have `numbers` in all. */
export function tableLength(count: number, numbers: number, parts: readonly ScenePart[]): number {
  const extra = numbers + (parts.includes('mesh') ? 2 * count : 0);
  const length = extra ? 14 * count + extra + 5 : 11 * count + 1;
  if (length <= MAX_WORDS) return length;
  throw new RangeError(
    `onMesh: the mesh and its attributes need a table of ${4 * length} bytes, and the limit is ${4 * MAX_WORDS}; use fewer triangles or attributes`,
  );
}

/** Writes each triangle's mesh and instance. */
function placeOrigins(origins: ArrayLike<number>, count: number, out: Float32Array): void {
  for (let i = 0, at = 0, to = 14 * count; i < count; i++) {
    if (origins[at + RUN] === i) at += RUN;
    out[to++] = origins[at + 2]!;
    out[to++] = origins[at + 3]!;
  }
}

export function buildMeshTable(
  mesh: Mesh,
  parts: readonly ScenePart[],
  { method }: Method = {},
): MeshTable {
  const { indices, weights } = mesh;
  const count = countTriangles(mesh);
  const attributes = [mesh.normals, mesh.uvs, mesh.colors];
  const numbers = attributes.reduce((sum, each) => sum + (each?.length ?? 0), 0);
  const length = tableLength(count, numbers, parts);
  const extended = length > 11 * count + 1;
  const words = new Uint32Array(length);
  const floats = new Float32Array(words.buffer);
  const areas = placeCorners(mesh, count, floats);
  const area = sumOf(areas);
  if (area === 0) {
    throw new RangeError('onMesh: positions give no area; at least one triangle must have some');
  }
  if (weights) weigh(areas, weights, indices);
  words.set(method ? cdfOf(areas) : buildAliasTable(areas));
  floats[length - 1] = extended ? -area : area;

  const starts: [number, number, number] = [0, 0, 0];
  if (extended) {
    if (indices) words.set(indices, 11 * count);
    else for (let i = 0; i < 3 * count; i++) words[11 * count + i] = i;
    if (parts.includes('mesh')) placeOrigins(mesh.origins ?? ONE_RUN, count, floats);
    let to = length - 5 - numbers;
    attributes.forEach((attribute, i) => {
      if (!attribute) return;
      floats.set(attribute, (starts[i] = to));
      to += attribute.length;
    });
    words.set([...starts, count], to);
  }
  return { words, floats, count, starts, area, method };
}
