import { simplex } from './bases/simplex.js';
import { basisField } from './basisField.js';
import { NoiseField } from './field.js';
import { checkNoiseOptions, type NoiseOptions } from './settings.js';

/**
 * Smooth noise that looks the same in every direction, for terrain, clouds and flows, in 1 to 4
 * dimensions. It has the same bits on the CPU and on every GPU. Give a fourth number as time, and `curl`
 * is a 3D flow that keeps changing.
 *
 * Values are from -1 to 1, with mean 0. One octave has a standard deviation of 0.29, 0.39, 0.36 and 0.31
 * in 1 to 4 dimensions. Hills in 3D and 4D are 0.7 and 0.8 times as wide as in 2D. It tiles at any whole
 * number of cells.
 *
 * The 3D lattice is lined up with the axes so that it can tile. Ridged or billow noise therefore shows a
 * grid on some slices at a fixed x, y or z. More octaves soften it. For a flat map, use 2D.
 *
 * @example
 * const hills = simplexNoise({ seed: 'world', octaves: 5, frequency: 1 / 64 });
 * const height = hills.value([310, 42]);
 * const wind = simplexNoise({ seed: 'wind', frequency: 0.1 });
 * const velocity = wind.curl([310, 8, 42, performance.now() / 1000]);
 */
export function simplexNoise(options: NoiseOptions): NoiseField {
  checkNoiseOptions('simplexNoise', options);
  return new NoiseField(basisField('simplexNoise', simplex, options));
}
