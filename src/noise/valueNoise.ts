import { valueBasis } from './bases/value.js';
import { basisField } from './basisField.js';
import { NoiseField } from './field.js';
import { checkNoiseOptions, type NoiseOptions } from './settings.js';

/**
 * Soft, blocky noise, for flicker, camera shake and blotchy masks, in 1 to 4 dimensions: a random height
 * at each corner of a grid, blended smoothly. The grid shows, so for terrain prefer `simplexNoise`. It has
 * the same bits on the CPU and on every GPU.
 *
 * Values are from -1 to 1, with mean 0. One octave has a standard deviation of 0.51, 0.45, 0.40 and 0.35
 * in 1 to 4 dimensions.
 *
 * @example
 * const flicker = valueNoise({ seed: 'torch', frequency: 8, octaves: 2 });
 * const brightness = 1 + 0.2 * flicker.value([performance.now() / 1000]);
 */
export function valueNoise(options: NoiseOptions): NoiseField {
  checkNoiseOptions('valueNoise', options);
  return new NoiseField(basisField('valueNoise', valueBasis, options));
}
