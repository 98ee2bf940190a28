import type { Address } from '../core/source.js';

export const engineNames = [
  'philox',
  'threefry',
  'threefry12',
  'mt19937',
  'mt19937-parallel',
] as const;
export type EngineName = (typeof engineNames)[number];

/** What identifies a sequence of words. */
export interface Sequence extends Address {
  readonly engine: EngineName;
  /** Present for 'mt19937-parallel' alone. */
  readonly lanes?: number;
}
