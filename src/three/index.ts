export { enableWebGL } from './enableWebGL.js';
export { elementsOf } from './elementsOf.js';
export { reservoirStruct, shaderFunctions } from './functions.js';
export {
  type CellularNoiseNode,
  type NoiseFieldNode,
  type NoiseNode,
  noiseNode,
} from './noiseNode.js';
export { type RandomNode, randomNode, type RandomNodeOptions } from './randomNode.js';
export { type RendererFillOptions, type RendererRandom, rendererRandom } from './rendererRandom.js';
export type { FillTarget } from './targets.js';
export type { ShaderFunctions, SobolNode } from './types.js';
export { fillNoise, fillPoints, type FillPointsOptions } from './world.js';
export { type ResumedNode, resumeNode, type ResumeNodeOptions, stateStruct } from './resumeNode.js';
