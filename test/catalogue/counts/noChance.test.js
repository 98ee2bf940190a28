import { expect, test } from 'vitest';
import * as library from 'webgpu-random';
import { gpuRandom } from '../../support/gpu.js';

const LARGEST = 2 ** 32 - 1;

test.each([
  ['geometric', {}, LARGEST],
  ['negativeBinomial', { successes: 2 }, LARGEST],
  ['negativeBinomial', { successes: 0 }, 0],
])('%s of %j at p = 0 is always %d, and takes its usual words', async (name, options, limit) => {
  const never = library[name]({ ...options, p: 0 });
  const [cpu, usual] = [1, 1].map((seed) => library.cpuRandom({ seed }));
  const expected = new Uint32Array(7).fill(limit);
  expect(cpu.sample(never, 7)).toEqual(expected);
  expect(await (await gpuRandom()).sample(never, 7)).toEqual(expected);
  usual.sample(library[name](options), 7);
  expect(cpu.offset).toBe(usual.offset);
  expect(cpu.next(library.distributionFromJSON(JSON.stringify(never)))).toBe(limit);
  expect(library.statistics(never).pmf(limit)).toBe(1);
});

test('geometric takes the least p that its error names', () => {
  expect(() => library.geometric({ p: 9e-9 })).toThrow('from 1e-8 to 1, so that values fit a u32');
  expect(library.geometric({ p: 1e-8 }).parameters.p).toBe(1e-8);
});
