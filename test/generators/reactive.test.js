import { reactive, readonly, ref } from '@vue/reactivity';
import { expect, test } from 'vitest';
import { bits, cpuRandom, createRandom } from 'webgpu-random';
import { stdEngine } from 'webgpu-random/std';

// The first outputs of std::mt19937(5489).
const WORDS = [3499211612, 581869302];
const options = { engine: 'mt19937', seed: 5489, backend: 'cpu' };

test.each([
  ['cpuRandom', () => cpuRandom(options)],
  ['createRandom', () => createRandom(options)],
  ['stdEngine', () => stdEngine('mt19937')],
])('the result of %s works in the state of a Vue app', async (_, make) => {
  const held = [
    ref(await make()).value,
    reactive({ list: [await make()] }).list[0],
    readonly(await make()),
  ];
  for (const rng of held) expect([...(await rng.sample(bits(), 2))]).toEqual(WORDS);
});
