export { elementsOf } from './elementsOf.js';
export {
  type PlainFunctions,
  type RandomFunctions,
  randomFunctions,
  type RandomFunctionsOptions,
} from './functions.js';
export type { CellularNoiseFunctions, NoiseFunctions } from './noise.js';
export {
  cpuRandomAtRandf,
  type RandfAddress,
  type RandfGenerator,
  type RandfOptions,
} from './randf.js';
export type { Table, TableFunctions } from './table.js';
export { fill, prepareFill, type TypedFillOptions } from './fill.js';
export type { TypedBuffer } from './target.js';
export { fillNoise, type FillNoiseOptions, fillPoints, type FillPointsOptions } from './world.js';
export { type StateFunctions, stateFunctions } from './states.js';
