import { checkChoice, checkNumber } from '../core/check.js';
import { type Shader, shaderOf } from '../core/shader/link.js';
import { checkVector, type Vector } from '../core/vectors.js';
import { cellular, OUTPUTS, type Shape } from './bases/cellular.js';
import { METRICS } from './bases/metrics.js';
import { type NearestCell, nearestCell, nearestShader } from './bases/nearest.js';
import { basisField } from './basisField.js';
import { moveTo, moveToCell } from './cpu/position.js';
import { NoiseField } from './field.js';
import type { Reader } from './reader.js';
import { checkNoiseOptions, type Noise, type NoiseOptions } from './settings.js';

export interface CellularNoiseOptions extends NoiseOptions {
  /**
   * How far sites stray, from 0 for a regular grid to 1 for anywhere in their cells. It is rounded to a
   * multiple of 1/1024. Default 1.
   */
  jitter?: number;
  /**
   * How distance is measured: `'euclidean'` for round cells, `'manhattan'` for diamonds and `'chebyshev'`
   * for squares. Default `'euclidean'`, which is the quickest.
   */
  metric?: 'euclidean' | 'manhattan' | 'chebyshev';
  /**
   * What `value` gives. Default `'nearest'`.
   * - `'nearest'` and `'second'`: the distance to the nearest or second nearest site.
   * - `'edge'`: the distance to the nearest border between cells, so cracks and roads have an even width.
   * - `'cell'`: a random number from -1 to 1 for each cell. Its gradient is 0.
   *
   * Distances are in cells and in the `metric`, to 2^-16. They are seldom above 1, and never above 3.
   */
  output?: 'nearest' | 'second' | 'edge' | 'cell';
}

/**
 * A field of cellular noise, which can also say which cell a position is in. For the name `cells`, `wgsl`
 * also declares `cells_nearest2(p)`, `cells_nearest3(p)` and their `_at(cell, fraction)` forms. Each gives
 * a struct of `id: u32`, `center` and `distance: f32`, with the bits of `nearest`.
 */
export class CellularNoise extends NoiseField {
  readonly #noise: Noise;
  readonly #shape: Shape;

  /** @internal */
  constructor(reader: Reader & { readonly noise: Noise }, shape: Shape) {
    super(reader);
    this.#noise = reader.noise;
    this.#shape = shape;
  }

  /** The site of the first octave that is nearest to `p`, whatever the `output`. */
  nearest(p: Vector): NearestCell {
    const size = moveTo('nearest', this.reader, p);
    return nearestCell(this.#noise, this.#shape, new Float64Array(size), numbersOf(p, size));
  }

  /** `nearest` at `cell + fraction`, as for `valueAt`. Its `center` is measured from `cell`. */
  nearestAt(cell: Vector, fraction: Vector): NearestCell {
    const size = moveToCell('nearestAt', this.reader, cell, fraction);
    return nearestCell(this.#noise, this.#shape, numbersOf(cell, size), numbersOf(fraction, size));
  }

  /** @internal */
  override shader(name: string): Shader {
    const parts = [super.shader(name), nearestShader(this.#noise, this.#shape, name)];
    return shaderOf(
      parts.flatMap((part) => part.declarations!),
      parts.flatMap((part) => part.imports),
    );
  }
}

/** Of a vector that has been checked. */
const numbersOf = (vector: Vector, size: number): Float64Array =>
  Float64Array.from(checkVector('nearest', 'p', vector, [size]));

/**
 * Cells around scattered sites, for biomes, stones, scales and cracks, in 2D and 3D: Worley or Voronoi
 * noise. Each cell of a grid has one site. The search finds the true nearest sites at any `jitter`, so the
 * field has no seams. It has the same bits on the CPU and on every GPU.
 *
 * @example
 * const regions = cellularNoise({ seed: 'biomes', frequency: 1 / 200, output: 'edge' });
 * const biome = ['desert', 'forest', 'swamp'][regions.nearest([310, 42]).id % 3];
 * const onRoad = regions.value([310, 42]) < 0.02;
 */
export function cellularNoise(options: CellularNoiseOptions): CellularNoise {
  const where = 'cellularNoise';
  checkNoiseOptions(where, options, ['jitter', 'metric', 'output']);
  const { jitter = 1, metric = 'euclidean', output = 'nearest' } = options;
  const own = {
    jitter: checkNumber(where, 'jitter', jitter, 0, 1),
    metric: checkChoice(where, 'metric', metric, METRICS),
    output: checkChoice(where, 'output', output, OUTPUTS),
  };
  const shape = { metric: METRICS.indexOf(metric), jitter: Math.round(jitter * 1024) };
  return new CellularNoise(basisField(where, cellular(shape, output), options, own), shape);
}
