import { engineChecks } from './engines.js';
import { kernelChecks } from './kernels.js';
import { renderingChecks } from './rendering.js';
import type { Checks } from './rig.js';
import { noiseChecks } from './noise.js';
import { scatterChecks } from './scatter.js';
import { shaderChecks } from './shaders.js';

/** Every check but those of the distributions, which come from their definitions. */
export function featureChecks(): Checks {
  return {
    ...engineChecks(),
    ...kernelChecks(),
    ...shaderChecks(),
    ...noiseChecks(),
    ...scatterChecks(),
    ...renderingChecks(),
  };
}
