import { CounterSource } from './counter.js';
import { philox } from './philox.js';
import { type CheckedSeed, keyOf } from './seed.js';
import type { Source } from '../core/source.js';
import { threefry, threefry12 } from './threefry.js';

export const counterEngines = { philox, threefry, threefry12 };
type CounterName = keyof typeof counterEngines;

export const engineNames = [
  'philox',
  'threefry',
  'threefry12',
  'mt19937',
  'mt19937-parallel',
] as const;
export type EngineName = (typeof engineNames)[number];

/** What identifies a sequence of words. */
export interface Sequence {
  readonly engine: EngineName;
  readonly seed: CheckedSeed;
  readonly stream: bigint;
  /** Present for 'mt19937-parallel' alone. */
  readonly lanes?: number;
}

export type OpenSource = (sequence: Sequence) => Source;

export function openCounter({ engine, seed, stream }: Sequence): Source {
  return new CounterSource(counterEngines[engine as CounterName], keyOf(seed), stream);
}

/** What opens an engine's sequences for both back ends. mt19937 is loaded only if it is asked for. */
export async function loadEngine(engine: EngineName): Promise<OpenSource> {
  if (engine in counterEngines) return openCounter;
  return (await import('../backends/gpu/mt19937/driver.js')).openDriven;
}
