import { CounterSource } from './counter.js';
import { philox } from './philox.js';
import { keyOf } from './seed.js';
import type { EngineName, Sequence } from './sequence.js';
import type { Source } from '../core/source.js';
import { threefry, threefry12 } from './threefry.js';

export const counterEngines = { philox, threefry, threefry12 };
type CounterName = keyof typeof counterEngines;

export type OpenSource = (sequence: Sequence) => Source;

export function openCounter({ engine, seed, stream }: Sequence): Source {
  return new CounterSource(counterEngines[engine as CounterName], keyOf(seed), stream);
}

/** What opens an engine's sequences. mt19937 is loaded only if it is asked for. */
export async function loadEngine(engine: EngineName): Promise<OpenSource> {
  if (engine in counterEngines) return openCounter;
  return (await import('./mt19937/source.js')).openMt19937;
}
