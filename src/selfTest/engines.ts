import { cpuRandom } from '../generators/cpuRandom.js';
import { bits } from '../catalogue/basic/bits.js';
import { type FillEngine, fillEngines } from '../engines/sequence.js';
import { type Checks, sameBits, SEED } from './rig.js';

type Answer = [stream: number, offset: number, words: number[]];

/**
 * Words of `SEED` from Random123, from libstdc++, and from a jump that was checked against Boost.
 * The counter engines' cross a carry into the counter's second word.
 */
const KNOWN: Record<FillEngine, Answer> = {
  philox: [180408737547, 17179869181, [3682431987, 4068122682, 2699058105, 2956409781]],
  threefry: [180408737547, 17179869181, [2967015677, 4282182903, 1389017182, 913185693]],
  threefry12: [180408737547, 17179869181, [1239998258, 3423770035, 1983453852, 2843844498]],
  mt19937: [0, 50000001, [3409739849, 3467017976, 1448818525, 1496027294]],
  'mt19937-parallel': [2, 10240000005129, [1382506628, 2068425936, 2312929747, 991577523]],
};

/** Enough that mt19937 shares the fill between workgroups, on any adapter. */
const BULK = 2 ** 21 + 5;
const STRIDED = 1001;

function checksOf(engine: FillEngine): Checks {
  return {
    async [`${engine}: known words`](rig) {
      const [stream, offset, words] = KNOWN[engine];
      const rng = await rig.random({ engine, stream, offset });
      return sameBits(await rng.sample(bits(), words.length), Uint32Array.from(words));
    },

    async [`${engine}: a large draw`](rig) {
      const rng = await rig.random({ engine });
      const expected = cpuRandom({ engine, seed: SEED }).sample(bits(), BULK);
      return sameBits(await rng.sample(bits(), BULK), expected);
    },

    async [`${engine}: two strided fills in one encoder`](rig) {
      const rng = await rig.random({ engine, offset: 3 });
      const twin = cpuRandom(rng.save());
      const expected = new Uint32Array(3 * STRIDED);
      const buffer = rig.buffer(expected.length);
      const encoder = rig.device.createCommandEncoder();
      for (const field of [2, 0]) {
        rng.fill(bits(), buffer, { byteOffset: 4 * field, byteStride: 12, encoder });
        twin.sample(bits(), STRIDED).forEach((word, i) => (expected[3 * i + field] = word));
      }
      rig.device.queue.submit([encoder.finish()]);
      return sameBits(await rig.read(buffer, new Uint32Array(expected.length)), expected);
    },
  };
}

export function engineChecks(): Checks {
  return Object.assign({}, ...fillEngines.map(checksOf)) as Checks;
}
