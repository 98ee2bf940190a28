import shader from '../../../../shaders/distributions/onMesh.wgsl';
import { checkChoice, checkOptions } from '../../../core/check.js';
import { aliasMask, buildAliasTable, pickAlias } from '../alias/alias.js';
import { areasOf, cornersOf, type Mesh } from './mesh.js';
import { isObject } from '../parts/storedNumbers.js';
import type { VertexAttribute } from './attribute.js';
import type { MeshSource } from './meshSource.js';
import { PARAMETERS, readMesh } from './readMesh.js';
import { Distribution } from '../../../core/distribution.js';
import { agreementWithin } from '../../geometry/geometry.js';
import { barycentric } from '../../geometry/inTriangle.js';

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

/** What `onMesh` takes beside a mesh. */
export type OnMeshSettings = Pick<OnMeshOptions, 'output'>;

/** A mesh as attributes, or as arrays in any layout. */
export interface MeshData extends OnMeshSettings {
  /** x, y and z of each vertex, from -1e15 to 1e15. A fourth component is left out. */
  positions: VertexAttribute;
  /** The vertex at each corner of up to 3,000,000 triangles. Default: each vertex in turn. */
  indices?: VertexAttribute | null;
  /** For a flat array of positions: how many numbers (not bytes) from one vertex to the next. Default 3. */
  stride?: number;
  /** For a flat array of positions: how many numbers come before the first x. Default 0. */
  offset?: number;
  /** How corners make triangles. Default 'triangle-list'. */
  topology?: 'triangle-list' | 'triangle-strip' | 'triangle-fan';
}

const DIMENSIONS = { position: 3, triangle: 4, both: 7 };
type Output = keyof typeof DIMENSIONS;

export class OnMesh extends Distribution<Float32Array, Required<OnMeshOptions>, Float32Array> {
  /** The total area. The density of every point is 1 over this. */
  readonly area: number;

  /** @internal */
  constructor(mesh: Mesh, output: Output) {
    const corners = cornersOf(mesh);
    const areas = areasOf(corners);
    const area = areas.reduce((sum, each) => sum + each);
    if (area === 0) {
      throw new RangeError('onMesh: positions give no area; at least one triangle must have some');
    }
    const count = areas.length;
    const table = new Uint32Array(11 * count + 1);
    const entries = table.subarray(0, 2 * count);
    const floats = new Float32Array(table.buffer, 8 * count);
    entries.set(buildAliasTable(areas));
    floats.set(corners);
    floats[9 * count] = area;
    const mask = aliasMask(count);
    const farthest = mesh.positions.reduce((most, x) => Math.max(most, Math.abs(x)), 0);

    super(
      'onMesh',
      { ...mesh, output },
      {
        words: 4,
        dimensions: DIMENSIONS[output],
        array: Float32Array,
        shader,
        entry: `rng_on_mesh_${output}_from`,
        args: [count],
        tables: [{ name: 'rng_mesh_table', data: table }],
        transform(words, at, end, out, to) {
          for (; at < end; at += 4) {
            const triangle = pickAlias(entries, mask, words[at]! | 0, words[at + 1]! | 0);
            const first = barycentric(words[at + 2]!, words[at + 3]!);
            const second = barycentric(words[at + 3]!, words[at + 2]!);
            for (let a = 9 * triangle; output !== 'triangle' && a < 9 * triangle + 3; a++) {
              const c = floats[a + 6]!;
              out[to++] = c + (first * (floats[a]! - c) + second * (floats[a + 3]! - c));
            }
            if (output === 'position') continue;
            out[to++] = triangle;
            out[to++] = first;
            out[to++] = second;
            out[to++] = 1 - first - second;
          }
        },
        agreement: output === 'triangle' ? undefined : agreementWithin(farthest),
      },
    );
    this.area = area;
    Object.freeze(this);
  }
}

/**
 * Points spread evenly over a mesh of three.js, Babylon.js or a glTF loader, in the mesh's own
 * coordinates: no world matrix, skin, morph target or instance is applied.
 */
export function onMesh(mesh: MeshData | MeshSource, settings?: OnMeshSettings): OnMesh;
/** Points spread evenly over a triangle mesh. A triangle is picked by alias table, by its area. */
export function onMesh(options: OnMeshOptions): OnMesh;
export function onMesh(mesh: object, settings?: OnMeshSettings): OnMesh {
  const where = 'onMesh';
  if (!isObject(mesh) || Symbol.iterator in mesh) {
    checkOptions(where, mesh, ['positions', 'indices', 'output']);
  }
  // Array.prototype.map passes an index.
  if (settings !== undefined && typeof settings !== 'number')
    checkOptions(where, settings, ['output']);
  const { output: own = PARAMETERS.output.default } = mesh as OnMeshSettings;
  const output = settings?.output ?? own;
  checkChoice(where, 'output', output, PARAMETERS.output.choices);
  return new OnMesh(readMesh(where, mesh), output);
}
