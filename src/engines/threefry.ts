import shader20 from '../../shaders/engines/threefry.wgsl';
import shader12 from '../../shaders/engines/threefry12.wgsl';
import { type CounterEngine, openCounter } from './counter.js';
import type { OpenSource } from './sequence.js';
import { threefryRounds } from './threefryRounds.js';

export const threefry: CounterEngine = {
  name: 'threefry',
  shader: shader20,
  encrypt: (keyLow, keyHigh, blocks) => threefryRounds(20, keyLow, keyHigh, blocks),
};

export const threefry12: CounterEngine = {
  name: 'threefry12',
  shader: shader12,
  encrypt: (keyLow, keyHigh, blocks) => threefryRounds(12, keyLow, keyHigh, blocks),
};

export const openThreefry: OpenSource = (sequence) => openCounter(threefry, sequence);
export const openThreefry12: OpenSource = (sequence) => openCounter(threefry12, sequence);
