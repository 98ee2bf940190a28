import { checkBoolean, checkInteger, checkOptions } from '../../core/check.js';
import { Distribution } from '../../core/distribution.js';
import type { Agreement } from '../../core/sampler.js';
import type { Matrix } from '../../core/vectors.js';
import { agreementWithin } from '../geometry/parts/geometry.js';
import { defined, type Foreign, isObject } from './parts/storedNumbers.js';
import type { VertexAttribute } from './mesh/attribute.js';
import type { Mesh } from './mesh/mesh.js';
import { geometryOf, type MeshSource, type SceneSource } from './mesh/meshSource.js';
import { type MeshOrigin, ONE_RUN, originOf } from './mesh/origins.js';
import {
  checkOutput,
  layOut,
  type MeshOutput,
  partsOf,
  type SceneOutput,
  type ScenePart,
} from './mesh/output.js';
import { parameters, PLACEMENT, SETTINGS } from './mesh/parameters.js';
import { readSource } from './mesh/readSource.js';
import { isScene } from './mesh/scene/walk.js';
import { buildMeshTable } from './mesh/table.js';
import { meshTransform } from './mesh/transform.js';
import { checkMethod, type Method, type MethodOption } from './parts/method.js';
import { component, type Definition } from '../../core/definition.js';
import { ramp } from './parts/examples.js';

export interface OnMeshOptions {
  /** x, y and z of each vertex. */
  positions: ArrayLike<number>;
  /** Three vertices for each triangle. Without them, each three vertices in turn are one. */
  indices?: ArrayLike<number> | null;
  /**
   * What a value holds: 'position' (the default) is x, y and z; 'triangle' is the triangle's index
   * and three barycentric coordinates; 'both' is those seven.
   */
  output?: 'position' | 'triangle' | 'both';
}

/**
 * What `onMesh` takes beside a mesh. An attribute is data, or the name of one that the mesh has.
 * With attributes the table takes 56 bytes a triangle and 4 a number, up to 128 MiB.
 */
export interface OnMeshSettings {
  /**
   * What a value holds: one part, or a list such as `['position', 'normal', 'uv']`, all of the same
   * point. 'position' (the default), 'normal' and 'color' are three numbers, 'uv' is two, and
   * 'triangle' is the triangle's index and three barycentric coordinates. 'both' is position and
   * triangle. A shader can read the attributes that are named here.
   */
  output?: MeshOutput;
  /**
   * Pads a value with zeros, so that it is a WGSL struct of its parts: position and normal are then
   * two vec3f, in 32 bytes, and as a field of `struct` they start where WGSL has them. Default false.
   */
  aligned?: boolean;
  /**
   * They are interpolated and brought to length 1. Default the mesh's own. Where there are none, or
   * they cancel, it is the face's normal, on the side from which the corners run counter-clockwise.
   * Babylon.js's builders wind the other way, so a mesh of that library must have normals.
   */
  normals?: VertexAttribute | string | null;
  /** Texture coordinates, which are interpolated. Default the mesh's first set. */
  uvs?: VertexAttribute | string | null;
  /** Red, green and blue, interpolated as they are. Alpha is left out. Default the mesh's own. */
  colors?: VertexAttribute | string | null;
  /**
   * As in three.js's `MeshSurfaceSampler`: a triangle is picked by its area times the sum of its three
   * vertices' weights, and points are even within it. Of a vector, the first number counts.
   */
  weights?: VertexAttribute | string | null;
}

/** A mesh as attributes, or as arrays in any layout. */
export interface MeshData extends OnMeshSettings {
  /** x, y and z of each vertex. A fourth component is left out. */
  positions: VertexAttribute;
  /** The vertex at each corner of the triangles. Default: each vertex in turn. */
  indices?: VertexAttribute | null;
  /** For a flat array of positions: how many numbers (not bytes) from one vertex to the next. Default 3. */
  stride?: number;
  /** For a flat array of positions: how many numbers come before the first x. Default 0. */
  offset?: number;
  /** How corners make triangles. Default 'triangle-list'. */
  topology?: 'triangle-list' | 'triangle-strip' | 'triangle-fan';
}

/**
 * What `onMesh` takes beside a scene, or beside a mesh that is to be placed. Where there are several
 * meshes, `normals`, `uvs`, `colors` and `weights` can only be names.
 */
export interface OnSceneSettings extends Omit<OnMeshSettings, 'output'>, MethodOption {
  /** As for a mesh. The part 'mesh' is two numbers: an index into `meshes`, and the instance. */
  output?: SceneOutput;
  /**
   * 'world' applies world matrices, skins, morph targets and instances, and is the default for a
   * scene, a group or an array. 'local' is the default for a mesh, and applies none of them; for a
   * group it applies all but the group's own world matrix.
   */
  space?: 'local' | 'world';
  /** Moves the points, after `space`: 16 numbers by columns, four rows, or a library's matrix. */
  matrix?: Matrix;
}

/** A mesh as data that may be placed. It is also what a scene is saved as. */
export interface SceneData extends Omit<MeshData, 'output'>, OnSceneSettings {
  /** What `locate` reads, in a saved scene. */
  origins?: ArrayLike<number>;
}

function largestOf(numbers: Float32Array): number {
  let largest = 0;
  for (let i = 0; i < numbers.length; i++) {
    if (Math.abs(numbers[i]!) > largest) largest = Math.abs(numbers[i]!);
  }
  return largest;
}

function agreementOf(mesh: Mesh, parts: readonly ScenePart[]): Agreement | undefined {
  if (parts.every((part) => part === 'triangle' || part === 'mesh')) return undefined;
  const blended: Partial<Record<ScenePart, Float32Array>> = {
    position: mesh.positions,
    uv: mesh.uvs,
    color: mesh.colors,
  };
  const size = Math.max(...parts.map((part) => (blended[part] ? largestOf(blended[part]) : 0)));
  if (!parts.includes('normal')) return agreementWithin(size);
  // A normal loses digits on a sliver, and where those of the vertices nearly cancel.
  return { ...agreementWithin(Math.max(size, 64)), flipRate: 1e-3 };
}

export class OnMesh<P extends object = Required<OnMeshOptions>> extends Distribution<
  Float32Array,
  P,
  Float32Array
> {
  /** The total area. Without weights, the density of every point is 1 over this. */
  readonly area: number;
  /**
   * The meshes of a scene that are drawn, in the order that `locate` and the output 'mesh' count. For
   * glTF-Transform each is `{ node, primitive }`. It is empty for a mesh that is read as it stands, and
   * for a scene that was opened from JSON.
   */
  readonly meshes: readonly object[];
  readonly #origins: ArrayLike<number>;
  readonly #triangles: number;

  /** @internal */
  constructor(mesh: Mesh, meshes: object[], output: SceneOutput, aligned: boolean, method: Method) {
    const parts = partsOf(output);
    const table = buildMeshTable(mesh, parts, method);
    const layout = layOut(parts, aligned);
    super(
      'onMesh',
      { ...mesh, output, ...(aligned && { aligned }), ...method },
      {
        words: 4,
        dimensions: layout.dimensions,
        align: layout.align,
        array: Float32Array,
        shader: layout.shader,
        entry: layout.entry,
        args: [table.count, table.starts],
        tables: [{ name: 'rng_mesh_table', data: table.words }],
        transform: meshTransform(table, layout),
        agreement: agreementOf(mesh, parts),
      },
    );
    this.area = table.area;
    this.meshes = Object.freeze(meshes);
    this.#origins = mesh.origins ?? ONE_RUN;
    this.#triangles = table.count;
    Object.freeze(this);
  }

  /**
   * The mesh, instance and face that a triangle came from. `triangle` is the first number of the output
   * 'triangle'.
   */
  locate(triangle: number): MeshOrigin {
    checkInteger('locate', 'triangle', triangle, 0, this.#triangles - 1);
    return originOf(this.#origins, triangle);
  }
}

/** The settings that stand in the mesh's own object. The `weights` of a glTF mesh are of its morphs. */
function ownSettings(mesh: Foreign): OnSceneSettings {
  if (isScene(mesh)) return {};
  if ('primitives' in mesh || 'applyToMesh' in mesh) return { output: mesh.output };
  const isData = 'positions' in mesh && !geometryOf('onMesh', mesh);
  const names = [...SETTINGS, ...(isData ? PLACEMENT : [])];
  return Object.fromEntries(names.map((name) => [name, mesh[name]]));
}

/**
 * Points spread evenly over a mesh or a whole scene of three.js, Babylon.js or a glTF loader.
 *
 * ```js
 * onMesh(gltf.scene); // as it is drawn now, in world space
 * onMesh(mesh, { space: 'world' }); // with its matrix, pose and instances
 * onMesh(geometry); // in its own coordinates
 * ```
 *
 * One mesh is in its own coordinates by default. A triangle is picked by alias table, by its area.
 * With `method: 'stratified'` its index rises with the first word, which suits Sobol points.
 *
 * | library | takes | applies, besides world matrices, skins and morph targets |
 * | --- | --- | --- |
 * | three.js | any `Object3D`, or the result of `GLTFLoader` | `InstancedMesh`, `BatchedMesh`, the draw range, groups, and the level that an `LOD` shows |
 * | Babylon.js | a node, a `Scene`, an `AssetContainer` or an import result | instances, thin instances and submeshes. Of several levels of detail, the finest |
 * | glTF-Transform | a `Document`, `Scene` or `Node` | `EXT_mesh_gpu_instancing` and `KHR_node_visibility`, if your `NodeIO` or `WebIO` registers them |
 *
 * One mesh may also be a mesh or primitive of glTF-Transform or loaders.gl. From PlayCanvas, pass what
 * `getPositions` and `getIndices` give.
 *
 * The object that you pass counts even if it is hidden, so an emitter can be.
 * An array brings its items' children too, and each mesh once, but no hidden item. It may also hold
 * geometries and `{ positions, indices }`. A mesh that lacks an attribute which others have gets its
 * faces' normals, a UV of 0, or white; but every mesh must have the one that `weights` names. Colours
 * are the vertices' own, without those of a material or an instance. A material's `side` changes no
 * normal.
 *
 * A scene is saved as its triangles in world space. Opened again, it gives the same points and indices.
 * In the table a triangle takes 44 bytes. With attributes it takes 56, and 8 more for 'mesh'; each
 * number of a vertex takes 4.
 *
 * @example
 * const surface = onMesh(new TorusGeometry(), { output: ['position', 'normal'] });
 * const [x, y, z, nx, ny, nz] = cpuRandom({ seed: 42 }).next(surface);
 */
export function onMesh(mesh: OnMeshOptions | MeshSource): OnMesh;
/** The same with normals, UVs and colours at each point, with weights, or from data in any layout. */
export function onMesh(mesh: MeshData | MeshSource, settings?: OnMeshSettings): OnMesh<MeshData>;
/** The same over a scene, a group or an array of meshes, or over a mesh with `space` or `matrix`. */
export function onMesh(
  scene: SceneSource | MeshSource | SceneData,
  settings?: OnSceneSettings,
): OnMesh<SceneData>;
/** The same from packed arrays. */
export function onMesh(options: OnMeshOptions): OnMesh;
export function onMesh(mesh: object, settings?: OnSceneSettings): OnMesh<object> {
  return meshDistribution('onMesh', mesh, settings);
}

/** `onMesh`, with errors that name `where`. */
export function meshDistribution(
  where: string,
  mesh: object,
  settings?: OnSceneSettings,
): OnMesh<object> {
  if (!isObject(mesh) || (Symbol.iterator in mesh && !Array.isArray(mesh))) {
    checkOptions(where, mesh, ['positions', 'indices', 'output']);
  }
  // Array.prototype.map passes an index.
  const beside = settings === undefined || typeof settings === 'number' ? {} : settings;
  checkOptions(where, beside, [...SETTINGS, ...PLACEMENT]);
  const all = { ...ownSettings(mesh), ...defined(beside) };
  const { output: asked = 'position', aligned = false } = all;
  const output = checkOutput(where, asked);
  checkBoolean(where, 'aligned', aligned);
  return new OnMesh(
    ...readSource(where, mesh, all, partsOf(output)),
    output,
    aligned,
    checkMethod(where, all),
  );
}

/** Twice the area of each triangle, which is nine coordinates. */
function areas(positions: number[]): number[] {
  return Array.from({ length: positions.length / 9 }, (_, i) => {
    const edge = (corner: number, axis: number): number =>
      positions[9 * i + 3 * corner + (axis % 3)]! - positions[9 * i + (axis % 3)]!;
    return Math.hypot(
      ...[0, 1, 2].map((d) => edge(1, d) * edge(2, d + 1) - edge(1, d + 1) * edge(2, d)),
    );
  });
}

export function definition(): Definition<Record<string, unknown>, { positions: number[] }> {
  return {
    parameters: parameters(),
    projection: ({ positions }) => ({
      ...component(0, 'discrete', { weights: areas(positions) }),
      label: 'triangle',
    }),
    examples: [
      {
        options: {
          positions: [0, 0, 0, 1, 0, 0, 0, 1, 0, 0, 0, 1, 3, 0, 1, 0, 1, 1],
          output: 'triangle',
        },
      },
      { label: 'positions', options: { positions: ramp(36) }, plot: [0, 16], edge: true },
      { label: 'stratified', options: { positions: ramp(36), method: 'stratified' }, edge: true },
      { label: 'both', options: { positions: ramp(36), output: 'both' }, edge: true },
      {
        label: 'attributes',
        options: {
          positions: ramp(36),
          normals: ramp(36),
          uvs: ramp(24),
          colors: ramp(36),
          weights: ramp(12),
          output: ['position', 'normal', 'uv', 'color'],
          aligned: true,
        },
        edge: true,
      },
    ],
  };
}
