import { basisChecks } from '../noise/bases/selfTest.js';
import { elementChecks } from '../elements/selfTest.js';
import { noiseChecks } from '../noise/selfTest.js';
import { resampleChecks } from '../resample/selfTest.js';
import { reservoirChecks } from '../reservoir/selfTest.js';
import { scatterChecks } from '../scatter/selfTest.js';
import { skinChecks } from '../skin/selfTest.js';
import { engineChecks } from './engines.js';
import { kernelChecks } from './kernels.js';
import { renderingChecks } from './rendering.js';
import type { Checks } from './rig.js';
import { shaderChecks } from './shaders.js';
import { stateChecks } from './states.js';

/** Every check but those of the distributions, which come from their definitions. */
export function featureChecks(): Checks {
  return {
    ...engineChecks(),
    ...kernelChecks(),
    ...shaderChecks(),
    ...stateChecks(),
    ...noiseChecks(),
    ...basisChecks(),
    ...scatterChecks(),
    ...renderingChecks(),
    ...reservoirChecks(),
    ...elementChecks(),
    ...resampleChecks(),
    ...skinChecks(),
  };
}
