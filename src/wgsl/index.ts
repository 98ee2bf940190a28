export { type CellOptions, cpuRandomAt, seedWords } from '../generators/address.js';
export type { ShaderEngine } from '../engines/shaderEngines.js';
export type { TableBinding, TableVariable } from './bindTables.js';
export type { IncludeName, TableName } from './includes.js';
export { wgsl, type WgslOptions } from './library.js';
export { mt19937States, type Mt19937StatesOptions } from './mt19937.js';
export { tableBuffer } from './tableBuffer.js';
export { cpuRandomAtPixel, type PixelOptions } from './pixel.js';
export { CpuReservoir } from '../reservoir/cpuReservoir.js';
