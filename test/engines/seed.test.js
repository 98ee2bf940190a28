import fc from 'fast-check';
import { expect, test } from 'vitest';
import { bits, cpuRandom } from 'webgpu-random';
import { stdEngine } from 'webgpu-random/std';
import { cpuRandomAt, mt19937States, seedWords } from 'webgpu-random/wgsl';
import { device, gpuRandom, readBuffer } from '../support/gpu.js';

const words = (rng) => rng.sample(bits(), 4);

test.each([
  [-1, 0xffff_ffff_ffff_ffffn],
  [-1234567890, 0xffff_ffff_b669_fd2en],
  [-(2n ** 63n), 0x8000_0000_0000_0000n],
  [-0, 0n],
  [0.25, '0.25'],
  [-1.5e-7, '-1.5e-7'],
  [Int32Array.of(-1, 5, -(2 ** 31)), [0xffffffff, 5, 0x80000000]],
])('the seed %s is %s, wherever a seed is taken', async (given, meant) => {
  expect(cpuRandom({ seed: given }).seed).toEqual(meant);
  const uses = async (seed) => [
    await words(await gpuRandom({ seed })),
    words(cpuRandom({ seed, engine: 'mt19937' })),
    words(cpuRandomAt({ seed, cell: [1, 2, 3] })),
    words(stdEngine('mt19937-64', seed)),
    seedWords(seed),
    await readBuffer(await mt19937States(device, { seed, count: 1 })),
  ];
  expect(await uses(given)).toEqual(await uses(meant));
});

test('a seed of -1 gives the first word of std::mt19937(-1)', () => {
  expect(stdEngine('mt19937', -1).next()).toBe(419326371);
});

test('any finite number is a seed, as it is or as the error advises, and can be saved', () => {
  const numbers = fc.oneof(fc.double({ noNaN: true, noDefaultInfinity: true }), fc.integer());
  const property = fc.property(numbers, (number) => {
    const unsafe = Math.abs(number) >= 2 ** 53;
    if (unsafe) expect(() => cpuRandom({ seed: number })).toThrow('pass String(seed)');
    const rng = cpuRandom({ seed: unsafe ? String(number) : number });
    const again = cpuRandom(JSON.parse(JSON.stringify(rng.save())));
    expect(words(again)).toEqual(words(rng));
  });
  fc.assert(property, { seed: 1 });
});
