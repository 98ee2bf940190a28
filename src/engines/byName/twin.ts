// This folder turns an engine's name into its code, with a table for each use. The types make each
// cover its engines. They are separate files so that a bundle holds only the one that it needs.
import { openMt19937 } from '../mt19937/source.js';
import { openPhilox } from '../philox.js';
import type { EngineName, OpenSource } from '../sequence.js';
import { openThreefry, openThreefry12 } from '../threefry.js';
import { openXoshiro128 } from '../xoshiro128.js';

/** The twin is synchronous, so it holds them all. */
export const engineSources: Record<EngineName, OpenSource> = {
  philox: openPhilox,
  threefry: openThreefry,
  threefry12: openThreefry12,
  xoshiro128: openXoshiro128,
  mt19937: openMt19937,
  'mt19937-parallel': openMt19937,
};
