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
export {
  type RendererFillOptions,
  type RendererRandom,
  rendererRandom,
  type RingFillOptions,
} from './rendererRandom.js';
export { type LiveDistribution, liveDistribution } from './live.js';
export { type RendererTable, rendererTable } from './rendererTable.js';
export { onSkinnedMesh, type OnSkinnedMeshOptions } from './onSkinnedMesh.js';
export type { OnSkinnedMesh } from '../skin/distribution.js';
export type { SkinPart } from '../skin/transform.js';
export { fillTexture } from './textures/fillTexture.js';
export type { NoiseTextureRegion } from './textures/noise.js';
export type { TextureTarget } from './textures/target.js';
export type { FillTarget } from './targets.js';
export type { ShaderFunctions, SobolNode } from './types.js';
export { fillNoise, fillPoints, type FillPointsOptions } from './world.js';
export { type ResumedNode, resumeNode, type ResumeNodeOptions, stateStruct } from './resumeNode.js';
