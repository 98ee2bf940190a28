import type { Address } from '../core/source.js';

/** The engines that `createRandom` takes. */
export const fillEngines = [
  'philox',
  'threefry',
  'threefry12',
  'mt19937',
  'mt19937-parallel',
] as const;
export type FillEngine = (typeof fillEngines)[number];

export const engineNames = [...fillEngines, 'xoshiro128'] as const;
/** 'xoshiro128' is for draws in shaders and on the CPU, and cannot fill. */
export type EngineName = (typeof engineNames)[number];

/** What identifies a sequence of words. */
export interface Sequence extends Address {
  readonly engine: EngineName;
  /** Present for 'mt19937-parallel' alone. */
  readonly lanes?: number;
  /** The z of a generator that belongs to a cell. Its x and y are in the stream. */
  readonly cellZ?: number;
}
