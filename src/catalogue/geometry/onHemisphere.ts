import shader from '../../../shaders/distributions/onHemisphere.wgsl';
import { type Definition, component } from '../../core/definition.js';
import {
  type Hemisphere,
  hemisphere,
  HEMISPHERE,
  type HemisphereOptions,
} from './parts/hemisphere.js';

/**
 * The options of {@link onHemisphere}.
 *
 * @interface
 */
export type OnHemisphereOptions = HemisphereOptions;

/** Unit vectors spread evenly over the side of a surface that `normal` points to. */
export function onHemisphere(options: OnHemisphereOptions = {}): Hemisphere {
  return hemisphere('onHemisphere', options, {
    shader,
    entry: 'rng_on_hemisphere_from',
    height: (u) => 1 - u,
    density: () => 1 / (2 * Math.PI),
  });
}

export function definition(): Definition<OnHemisphereOptions> {
  return {
    parameters: HEMISPHERE,
    projection: () => component(2, 'uniform', {}),
    examples: [{ options: {}, plot: [-1, 1] }],
  };
}
