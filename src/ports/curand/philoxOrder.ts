import shader from '../../../shaders/ports/kernels/philoxOrder.wgsl';
import { drawOnCpu } from '../../backends/cpu/draw.js';
import { type CounterEngine, openCounter } from '../../engines/counter.js';
import { philox } from '../../engines/philox.js';
import { listed } from '../listed.js';
import type { Order } from './order.js';

/** The twin of kernels/philoxOrder.wgsl. */
const interleaved: CounterEngine = {
  name: 'curand philox',
  shader,
  encrypt(keyLow, keyHigh, blocks) {
    for (let i = 0; i < blocks.length; i += 4) {
      const low = blocks[i]!;
      blocks[i] = (low >>> 16) | (blocks[i + 1]! << 16);
      blocks[i + 1]! >>>= 16;
      blocks[i + 2] = low & 0xffff;
    }
    philox.encrypt(keyLow, keyHigh, blocks);
  },
};

/** The offset counts values, and the pairs of normals stay where they are, whatever it is. */
export function philoxOrder(seed: bigint): Order {
  const source = openCounter(interleaved, { seed, stream: 0n });
  return (_, sampler, offset, count) => {
    const end = offset + BigInt(count);
    if (offset % BigInt(sampler.values) === 0n || count === 0) {
      return { draws: [{ source, sampler, offset, count }], end };
    }
    const pair = new Float32Array(2);
    drawOnCpu({ source, sampler, offset: offset - 1n, count: 2 }, pair);
    const rest = { source, sampler, offset: offset + 1n, count: count - 1 };
    return { draws: [listed(pair.subarray(1)), rest], end };
  };
}
