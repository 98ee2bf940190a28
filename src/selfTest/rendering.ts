// Blue-noise Sobol points, as a renderer's shaders call them.
import file from '../../shaders/kernels/selfTestRendering.wgsl';
import { bits } from '../catalogue/basic/bits.js';
import { sobol } from '../catalogue/quasi/sobol.js';
import { cpuRandomAtPixel } from '../wgsl/pixel.js';
import { type Checks, SEED } from './rig.js';
import { functionCheck } from './shaders.js';

function blueNoise(index: number): number[] {
  const pixel = [7679 - 121 * index, 4319 - 66 * index];
  const options = { seed: SEED, pixel, index: index * 0x3ffffff, log2Samples: index % 33 };
  return Array.from({ length: 5 }, (_, set) => {
    const points = sobol({ dimensions: 2, distribution: bits(), set });
    return cpuRandomAtPixel(options).next(points)[1]!;
  });
}

export function renderingChecks(): Checks {
  return {
    'blue-noise Sobol in a compute shader': functionCheck(file, 'sobol', 'blue_noise', blueNoise),
  };
}
