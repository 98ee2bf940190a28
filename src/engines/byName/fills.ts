import { openPhilox } from '../philox.js';
import type { FillEngine, OpenSource } from '../sequence.js';

/** Only the default engine is downloaded before it is asked for. */
export const engineLoaders: Record<FillEngine, () => OpenSource | Promise<OpenSource>> = {
  philox: () => openPhilox,
  threefry: async () => (await import('../threefry.js')).openThreefry,
  threefry12: async () => (await import('../threefry.js')).openThreefry12,
  mt19937: async () => (await import('../mt19937/source.js')).openMt19937,
  'mt19937-parallel': () => engineLoaders.mt19937(),
};
