export { type CellOptions, cpuRandomAt, seedWords } from '../generators/address.js';
export type { ShaderEngine } from '../engines/shaderEngines.js';
export type { TableBinding, TableVariable } from './bindTables.js';
export type { AnyIncludeName, IncludeName, TableName } from './includes.js';
export { type AnyWgslOptions, wgsl, type WgslOptions } from './library.js';
export { mt19937Rings, mt19937States, type Mt19937StatesOptions } from './mt19937.js';
export { tableBuffer } from './tableBuffer.js';
export {
  cpuRandomAtPixel,
  cpuSobolAtFrame,
  type FrameOptions,
  type PixelOptions,
} from './pixel.js';
export { CpuReservoir } from '../reservoir/cpuReservoir.js';
export { randomStates, type RandomStatesOptions, type StateEngine } from '../states/states.js';
export { cpuRandomAtState, type StateOptions } from '../states/twin.js';
export { wgslWithStates, type WgslWithStatesOptions } from './states.js';
