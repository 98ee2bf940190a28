export { type CellOptions, cpuRandomAt, seedWords } from './generators/address.js';
export type { SplitLabel } from './engines/split.js';
export type { Pickable, Picked, PickOptions } from './generators/picks.js';
export { cpuRandom, type CpuRandom } from './generators/cpuRandom.js';
export type { Distribution, SavedDistribution, Scalar } from './core/distribution.js';
export * from './catalogue/index.js';
export { distributionFromJSON } from './distributionFromJSON.js';
export type { ElementLayout, Elements } from './catalogue/elements/column.js';
export type { PerElement, PerElementParameters } from './catalogue/elements/distribution.js';
export { perElement, type PerElementOptions } from './elements/perElement.js';
export {
  type DiscreteRows,
  discreteRows,
  type DiscreteRowsOptions,
} from './resample/discreteRows.js';
export { type CpuResampleOptions, resample } from './resample/resample.js';
export {
  createResampler,
  type ResampleOptions,
  type Resampler,
  type ResamplerOptions,
} from './resample/resampler.js';
export type { Ancestors, ResamplerRandom } from './resample/arguments.js';
export type { ResampleStatus } from './resample/settings.js';
export type { WeightElements } from './resample/weights.js';
export type { Values } from './core/sampler.js';
export type { EngineName } from './engines/sequence.js';
export type { Seed } from './engines/seed.js';
export type { BufferFillOptions, FillOptions } from './backends/gpu/target.js';
export { toHalves } from './generators/toHalves.js';
export type { PermutationOptions } from './catalogue/basic/parts/permutation.js';
export {
  type ChunkOptions,
  createRandom,
  type Random,
  type RandomOptions,
  type SampleOptions,
} from './generators/random.js';
export { selfTest, type SelfTestOptions, type SelfTestReport } from './selfTest/selfTest.js';
export type { SavedRandom } from './generators/settings.js';
export { type Statistics, statistics } from './catalogue/statistics/statistics.js';
export type { Verification } from './generators/verify.js';
export {
  type AliasTable,
  type AliasTableOptions,
  type BuildOptions,
  createAliasTable,
} from './backends/gpu/tableBuilds/aliasTable.js';
export type { TableStatus } from './backends/gpu/tableBuilds/gpuTable.js';
export {
  createImageTable,
  type ImageBuildOptions,
  type ImageTable,
  type ImageTableOptions,
} from './backends/gpu/tableBuilds/imageTable.js';
export { probabilityBuffer } from './backends/gpu/tableBuilds/probabilityBuffer.js';
export {
  type ImageDensity,
  type PointStride,
  type PointsWithIds,
  type PoissonDisk,
  poissonDisk,
  type PoissonDiskFillOptions,
  type PoissonDiskOptions,
  type PoissonDiskRegion,
  type PoissonDiskSettings,
  type SavedPoissonDisk,
} from './scatter/poissonDisk.js';
export { poissonDiskFromJSON } from './scatter/json.js';
export {
  type MeshPoints,
  poissonOnMesh,
  type PoissonOnMeshOptions,
} from './scatter/poissonOnMesh.js';
export {
  type GradientNoise,
  gradientNoise,
  type GradientNoiseOptions,
  type NoiseShaderArguments,
  type SavedGradientNoise,
} from './noise/gradientNoise.js';
export type { NoiseBufferOptions, NoiseTextureOptions } from './noise/gpu/target.js';
export { simplexNoise } from './noise/simplexNoise.js';
export { valueNoise } from './noise/valueNoise.js';
export {
  type CellularNoise,
  cellularNoise,
  type CellularNoiseOptions,
} from './noise/cellularNoise.js';
export type { NearestCell } from './noise/bases/nearest.js';
export type { NoiseField } from './noise/field.js';
export { mapNoise } from './noise/formulas/mapNoise.js';
export { mixNoise, type MixNoiseOptions } from './noise/formulas/mixNoise.js';
export { type NoiseTerm, sumNoise } from './noise/formulas/sumNoise.js';
export { warpNoise, type WarpNoiseOptions } from './noise/formulas/warpNoise.js';
export { noiseFromJSON } from './noise/json.js';
export type { SavedNoise } from './noise/reader.js';
export type { NoiseOptions } from './noise/settings.js';
export type { NoiseRegion } from './noise/region.js';
export type { ExactOption } from './core/exactOption.js';
export type { Matrix, Vector } from './core/vectors.js';
export type { Label, LabelledWeights, Weights } from './catalogue/tables/alias/outcomes.js';
export type { ImageSource } from './catalogue/tables/image/imageSource.js';
export type { OnImageSettings } from './catalogue/tables/onImage.js';
export type { VertexAttribute } from './catalogue/tables/mesh/attribute.js';
export type { MeshSource, SceneSource } from './catalogue/tables/mesh/meshSource.js';
export type { MeshOrigin } from './catalogue/tables/mesh/origins.js';
export type {
  MeshData,
  OnMeshSettings,
  OnSceneSettings,
  SceneData,
} from './catalogue/tables/onMesh.js';
