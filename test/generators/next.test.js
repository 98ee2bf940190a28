import fc from 'fast-check';
import { expect, test } from 'vitest';
import { bits, cpuRandom, discrete, inBall, integer, normal, sobol } from 'webgpu-random';

const LAWS = [bits(), normal(), integer({ min: -5, max: 5 }), discrete([1, 2]), inBall(), sobol()];

test('next gives the values of sample, however long it keeps to one distribution', () => {
  const length = fc.oneof(fc.nat(12), fc.nat(700));
  const step = fc.tuple(
    fc.nat(LAWS.length - 1),
    length,
    fc.constantFrom('', '', 'random', 'skip', 'save'),
  );
  const engine = fc.constantFrom('philox', 'xoshiro128');
  const property = fc.property(engine, fc.array(step, { maxLength: 6 }), (engine, steps) => {
    const [cpu, plain] = [0, 1].map(() => cpuRandom({ engine, seed: 42 }));
    for (const [law, length, then] of steps) {
      const found = Array.from({ length }, () => cpu.next(LAWS[law]));
      const expected = found.flatMap(() => [...plain.sample(LAWS[law], 1)]);
      expect(found.flatMap((value) => (value.length ? [...value] : value))).toEqual(expected);
      if (then) expect(cpu[then](3)).toEqual(plain[then](3));
    }
    expect(cpu.offset).toBe(plain.offset);
  });
  fc.assert(property, { seed: 1, numRuns: 60 });
});

test('values that were made ahead end with the stream, and with the generator', () => {
  const cpu = cpuRandom({ seed: 42, offset: 2n ** 64n - 100n });
  for (let i = 0; i < 100; i++) cpu.next(LAWS[0]);
  expect(() => cpu.next(LAWS[0])).toThrow('a stream ends at 2^64');
  const other = cpuRandom({ seed: 42 });
  for (let i = 0; i < 50; i++) other.next(LAWS[0]);
  other.destroy();
  expect(() => other.next(LAWS[0])).toThrow('destroyed');
});
