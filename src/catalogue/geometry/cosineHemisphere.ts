import shader from '../../../shaders/distributions/cosineHemisphere.wgsl';
import { type Definition, component } from '../../core/definition.js';
import {
  type Hemisphere,
  hemisphere,
  HEMISPHERE,
  type HemisphereOptions,
} from './parts/hemisphere.js';

/**
 * The options of {@link cosineHemisphere}.
 *
 * @interface
 */
export type CosineHemisphereOptions = HemisphereOptions;

/**
 * The direction of a diffuse bounce, or of a ray for ambient occlusion: unit vectors in proportion
 * to their cosine with `normal`, as a matt surface scatters light.
 *
 * @example
 * const bounce = cosineHemisphere({ normal: [0, 1, 0] });
 * const direction = cpuRandom({ seed: 42 }).next(bounce);
 * console.log(bounce.density([0, 1, 0]).toFixed(4)); // 0.3183
 */
export function cosineHemisphere(options: CosineHemisphereOptions = {}): Hemisphere {
  return hemisphere('cosineHemisphere', options, {
    shader,
    entry: 'rng_cosine_hemisphere_from',
    height: (u) => Math.sqrt(1 - u),
    density: (height) => height / Math.PI,
  });
}

export function definition(): Definition<CosineHemisphereOptions> {
  return {
    parameters: HEMISPHERE,
    projection: () => component(2, 'triangular', { mode: 1 }),
    examples: [{ options: {}, plot: [-1, 1] }],
  };
}
