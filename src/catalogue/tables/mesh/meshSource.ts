// Finds the attributes and triangles in the meshes of other libraries, by their shape alone.
import { type Foreign, isObject } from '../parts/storedNumbers.js';
import { type Layout, layoutOf } from './attribute.js';

/**
 * A `BufferGeometry` or `Mesh` of three.js; a `Mesh`, `Geometry` or `VertexData` of Babylon.js; or a
 * primitive of glTF-Transform or loaders.gl.
 */
export type MeshSource =
  | { readonly attributes: object }
  | { readonly geometry: object | null }
  | { getVerticesData(kind: string): unknown }
  | { applyToMesh(mesh: never): unknown }
  | { getAttribute(semantic: string): unknown }
  | { listPrimitives(): unknown[] };

/**
 * Many meshes: a group, scene or `GLTFLoader` result of three.js; a node, scene, `AssetContainer` or
 * import result of Babylon.js; a document, scene or node of glTF-Transform; a glTF mesh of loaders.gl;
 * or an array of those and of meshes.
 */
export type SceneSource =
  | { readonly isObject3D: boolean }
  | { readonly scene: { readonly isObject3D: boolean } }
  | { getChildMeshes(): unknown[] }
  | { readonly meshes: readonly object[] }
  | { readonly rootNodes: readonly object[] }
  | { getRoot(): unknown }
  | { listChildren(): unknown[] }
  | { readonly primitives: readonly object[] }
  | readonly object[];

/** glTF's modes, by their numbers, in WebGPU's words. */
const MODES = [
  'point-list',
  'line-list',
  'line-loop',
  'line-strip',
  'triangle-list',
  'triangle-strip',
  'triangle-fan',
];
/** Babylon.js's fill modes. The first three are ways to show triangles. */
const FILL_MODES = [4, 4, 4, 0, 1, 2, 3, 5, 6].map((mode) => MODES[mode]);

/** What each library calls an attribute. */
export interface AttributeNames {
  /** In three.js and Babylon.js. */
  kind: string;
  gltf: string;
  /** In Babylon.js's `VertexData`, and in messages. */
  field: string;
}

export const POSITION = { kind: 'position', gltf: 'POSITION', field: 'positions' };

export const named = (name: string): AttributeNames => ({ kind: name, gltf: name, field: name });

/** Of corners. */
export interface Range {
  start: number;
  count: number;
}

export interface Geometry {
  /** Undefined if there is no such attribute. `size` is the item size of a bare array. */
  attribute(names: AttributeNames, size: number): Layout | undefined;
  indices: unknown;
  topology: string | undefined;
  /** Its library gives meshes either winding, so its faces do not tell which side is out. */
  anyWinding?: boolean;
  /** The corners that are drawn. */
  range?: Range;
}

function babylonTopology(mesh: Foreign): string | undefined {
  const drawn = mesh.sourceMesh ?? mesh;
  if (drawn.getClassName?.() === 'LinesMesh') return 'line-list';
  if (drawn.material?.pointsCloud && !drawn.getTotalIndices() && !drawn.isUnIndexed)
    return 'point-list';
  return FILL_MODES[drawn.overrideRenderingFillMode ?? drawn.material?.fillMode ?? 0];
}

function threeTopology(mesh: Foreign): string | undefined {
  if (mesh.isPoints) return 'point-list';
  return mesh.isLine || mesh.isLineSegments2 ? 'line-list' : undefined;
}

/** Those of a glTF mesh. Anything else is its own only primitive. */
export function primitivesOf(source: Foreign): Foreign[] {
  const parts = !source.geometry && (source.listPrimitives?.() ?? source.primitives);
  return Array.isArray(parts) ? parts : [source];
}

/** Undefined if `source` is no mesh of another library. */
export function geometryOf(where: string, source: Foreign): Geometry | undefined {
  const held: Foreign = isObject(source.geometry) ? source.geometry : source;
  const lookUp =
    (find: (names: AttributeNames) => unknown, count?: number): Geometry['attribute'] =>
    (names, size) => {
      const found = find(names);
      return found ? { count, ...layoutOf(where, names.field, found, size) } : undefined;
    };

  if (typeof held.getVertexBuffer === 'function') {
    const indices = source.isUnIndexed ? null : held.getIndices();
    return {
      attribute: lookUp(({ kind }) => held.getVertexBuffer(kind), held.getTotalVertices()),
      indices: indices?.length ? indices : null,
      topology: babylonTopology(source),
      anyWinding: true,
    };
  }
  if (typeof held.applyToMesh === 'function') {
    const indices = held.indices?.length ? held.indices : null;
    const attribute = lookUp(({ field }) => held[field]);
    return { attribute, indices, topology: undefined, anyWinding: true };
  }
  if (typeof held.getMode === 'function') {
    const attribute = lookUp(({ gltf }) => held.getAttribute(gltf));
    return { attribute, indices: held.getIndices(), topology: MODES[held.getMode()] };
  }
  const { attributes } = held;
  if (!isObject(attributes)) return undefined;
  return {
    attribute: lookUp(
      ({ kind, gltf, field }) => attributes[kind] ?? attributes[gltf] ?? attributes[field],
    ),
    indices: held.index ?? held.indices ?? attributes.indices,
    topology: threeTopology(source) ?? MODES[held.mode] ?? held.topology,
    range: held.drawRange,
  };
}
