import shader from '../../shaders/engines/counting.wgsl';
import { type CounterEngine, CounterSource } from './counter.js';

const counting: CounterEngine = {
  name: 'counting',
  shader,
  encrypt(_keyLow: number, _keyHigh: number, blocks: Uint32Array): void {
    for (let i = 0; i < blocks.length; i += 4) {
      const first = 4 * blocks[i]!;
      for (let lane = 0; lane < 4; lane++) blocks[i + lane] = first + lane;
    }
  },
};

/** Not random: word w is w modulo 2^32. It gives an index to samplers that count their points. */
export const indices = /* @__PURE__ */ new CounterSource(counting, [0, 0], 0n);
