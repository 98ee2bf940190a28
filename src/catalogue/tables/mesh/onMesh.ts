import shader from '../../../../shaders/distributions/onMesh.wgsl';
import { checkChoice, checkOptions } from '../../../core/check.js';
import { aliasMask, buildAliasTable, pickAlias } from '../alias/alias.js';
import { areasOf, checkMesh, cornersOf, type Mesh } from './mesh.js';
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

/** Points spread evenly over a triangle mesh. A triangle is picked by alias table, by its area. */
export function onMesh(options: OnMeshOptions): OnMesh {
  checkOptions('onMesh', options, ['positions', 'indices', 'output']);
  const { positions, indices = null, output = 'position' } = options;
  checkChoice('onMesh', 'output', output, Object.keys(DIMENSIONS));
  return new OnMesh(checkMesh('onMesh', positions, indices), output);
}
