// Blue-noise and temporal Sobol points, as a renderer's shaders call them.
import file from '../../shaders/kernels/selfTestRendering.wgsl';
import { bits } from '../catalogue/basic/bits.js';
import { type Sobol, sobol } from '../catalogue/quasi/sobol.js';
import { cpuRandomAtPixel, cpuSobolAtFrame } from '../wgsl/pixel.js';
import { type Checks, SEED } from './rig.js';
import { functionCheck } from './shaders.js';

/** The second word of each of five calls. */
const calls = (draw: (points: Sobol<Uint32Array, Uint32Array>) => Uint32Array): number[] =>
  Array.from(
    { length: 5 },
    (_, set) => draw(sobol({ dimensions: 2, distribution: bits(), set }))[1]!,
  );

function blueNoise(index: number): number[] {
  const pixel = [7679 - 121 * index, 4319 - 66 * index];
  const options = { seed: SEED, pixel, index: index * 0x3ffffff, log2Samples: index % 33 };
  return calls((points) => cpuRandomAtPixel(options).next(points));
}

function temporalNoise(index: number): number[] {
  const options = { seed: SEED, pixel: [121 * index, 0x3456789 * index], frame: index * 0x3ffffff };
  return calls((points) => cpuSobolAtFrame(points, options));
}

export function renderingChecks(): Checks {
  return {
    'blue-noise Sobol in a compute shader': functionCheck(file, 'sobol', 'blue_noise', blueNoise),
    'temporal Sobol in a compute shader': functionCheck(
      file,
      'sobol',
      'temporal_noise',
      temporalNoise,
    ),
  };
}
