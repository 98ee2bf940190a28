// Generators that are kept in a buffer, and resumed by one dispatch after another.
import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { bits, cpuRandom } from 'webgpu-random';
import {
  cpuRandomAtState,
  mt19937Rings,
  randomStates,
  seedWords,
  wgsl,
  wgslWithStates,
} from 'webgpu-random/wgsl';
import { device, readBuffer, runShader, storageBuffer } from '../support/gpu.js';
import { histogram, pearson, SIGNIFICANCE } from '../support/statistics.js';
import { complaints, everyTable, topLevelNames } from '../support/wgslFiles.js';

const ENGINES = ['philox', 'threefry', 'threefry12', 'xoshiro128', 'mt19937'];
const RINGS = { mt19937: { group: 0, binding: 2 } };

/** Gives a function that runs `body` once on every state, and reads back each `result`. */
async function resuming(options, body) {
  const { engine, count, ...sequence } = options;
  const [states, out] = [storageBuffer(randomStates(options)), storageBuffer(4 * count)];
  const rings = engine === 'mt19937' ? [await mt19937Rings(device, { ...sequence, count })] : [];
  const code = `${wgslWithStates({ engine, include: [], tables: rings[0] ? RINGS : {} })}
    @group(0) @binding(0) var<storage, read_write> states: array<RngState>;
    @group(0) @binding(1) var<storage, read_write> out: array<u32>;
    @compute @workgroup_size(${count}) fn main(@builtin(local_invocation_index) i: u32) {
      var rng = rng_load(states[i]);
      var result = 0u;
      ${body}
      out[i] = result;
      states[i] = rng_save(&rng);
    }`;
  const step = async () => (
    await runShader(code, [states, out, ...rings]),
    [...(await readBuffer(out))]
  );
  return { step, states };
}

const digest = (words) => words.reduce((sum, word) => (Math.imul(sum, 31) + word) >>> 0, 0);

describe.each(ENGINES)('%s', (engine) => {
  test('threads that draw varying numbers of words of every width follow the twin', async () => {
    const [seed, first, count] = ['cells', 2n ** 32n - 2n, 5];
    const { step, states } = await resuming(
      { engine, seed, stream: first, count },
      `for (var turns = rng_u32(&rng) % 97u; turns > 0u; turns--) {
        let two = rng_u32x2(&rng);
        let four = rng_u32x4(&rng);
        var words = array(two.x, two.y, four.x, four.y, four.z, four.w, rng_u32(&rng));
        for (var w = 0; w < 7; w++) { result = result * 31u + words[w]; }
      }`,
    );
    const twins = Array.from({ length: count }, (_, i) =>
      cpuRandom({ engine, seed, stream: first + BigInt(i) }),
    );
    const lanes = new Set();
    for (let pass = 0; pass < 6; pass++) {
      for (const cpu of twins) lanes.add(cpu.offset % 4n);
      const expected = twins.map((cpu) => digest(cpu.sample(bits(), 7 * (cpu.next(bits()) % 97))));
      expect(await step()).toEqual(expected);
    }
    expect(lanes.size).toBe(4);
    const resumed = cpuRandomAtState({ engine, seed, states: await readBuffer(states), index: 3 });
    expect(resumed.save()).toEqual(twins[3].save());
    const mistaken = { engine: engine === 'philox' ? 'threefry' : 'philox', seed, index: 3 };
    const stored = await readBuffer(states);
    expect(() => cpuRandomAtState({ ...mistaken, states: stored })).toThrow(
      engine === 'mt19937' ? 'not made from this seed' : `state 3 is of "${engine}"`,
    );
  });

  test('the whole library compiles beside it, under any prefix', async () => {
    const code = wgslWithStates({ engine, prefix: 'dice', tables: everyTable() });
    expect(await complaints(device, code)).toEqual([]);
    expect(topLevelNames(code)).toEqual(
      expect.arrayContaining(['DiceState', 'dice_load', 'dice_gamma']),
    );
    expect(topLevelNames(code).includes('dice_init')).toBe(engine !== 'mt19937');
  });
});

test("mt19937's 10,000th word is the one that the C++ standard requires", async () => {
  const body = 'for (var n = 0; n < 625; n++) { result = rng_u32(&rng); }';
  const { step } = await resuming({ engine: 'mt19937', seed: 5489, count: 1 }, body);
  for (let pass = 1; pass < 16; pass++) await step();
  expect(await step()).toEqual([4123659995]);
});

test.each(['philox', 'xoshiro128'])(
  '%s resumes past 2^32 words, from a state that a shader made',
  async (engine) => {
    const { step, states } = await resuming(
      { engine, seed: 9, count: 4 },
      `if (all(states[i].offset == vec2u())) { rng = rng_init(vec2u(9u, 0u), vec2u(i, 0u), vec2u(4294967294u - i, 6u)); }
    for (var n = 0; n < 5; n++) { result = rng_u32(&rng); }`,
    );
    await step();
    const twins = [0, 1, 2, 3].map((stream) =>
      cpuRandom({ engine, seed: 9, stream, offset: 7 * 2 ** 32 + 3 - stream }),
    );
    expect(await step()).toEqual(twins.map((cpu) => cpu.sample(bits(), 5)[4]));
    expect(cpuRandomAtState({ engine, seed: 9, states: await readBuffer(states) }).offset).toBe(
      twins[0].offset,
    );
  },
);

test('the layout is the stated one, and holds the state of the xoshiro128 paper', () => {
  const options = [fc.string(), fc.bigInt(0n, 2n ** 64n - 3n), fc.nat(2)];
  fc.assert(
    fc.property(...options, (seed, first, index) => {
      const states = randomStates({ seed, stream: first, count: 3, engine: 'xoshiro128' });
      const state = states.slice(12 * index, 12 * index + 12);
      const stream = first + BigInt(index);
      expect([...state.slice(4)]).toEqual([...seedWords(seed), ...seedWords(stream), 0, 0, 0, 0]);
      const [s0, s1, s2, s3] = state;
      const output = (a, d) => ((((a + d) << 7) | ((a + d) >>> 25)) + a) >>> 0;
      // The third output is the first that depends on s2.
      const [a1, b1, d1] = [s0 ^ s3 ^ s1, s1 ^ s2 ^ s0, ((s3 ^ s1) << 11) | ((s3 ^ s1) >>> 21)];
      const [a2, d2] = [a1 ^ d1 ^ b1, ((d1 ^ b1) << 11) | ((d1 ^ b1) >>> 21)];
      const words = cpuRandom({ engine: 'xoshiro128', seed, stream }).sample(bits(), 3);
      expect([output(s0, s3), output(a1, d1), output(a2, d2)]).toEqual([...words]);
    }),
    { seed: 1, numRuns: 30 },
  );
});

test("the Gillespie sample of wgslWithStates gives the master equation's Poisson counts", async () => {
  const [, example] = /@example\n([^]*?)\*\//.exec(readFileSync('src/wgsl/states.ts', 'utf8'));
  const source = `${example.replace(/^ \*( ```.*)?/gm, '')} return { states, code };`;
  const { states, code } = new Function('randomStates', 'wgslWithStates', source)(
    randomStates,
    wgslWithStates,
  );
  const buffers = [storageBuffer(states), storageBuffer(4 * 4096)];
  for (let time = 0; time < 2; time++) await runShader(code, buffers, 4096 / 64);
  const counts = histogram(await readBuffer(buffers[1]), 18, (n) => Math.min(n, 17));
  const fit = (mean) => {
    const masses = [Math.exp(-mean)];
    for (let k = 1; k < 17; k++) masses.push((masses[k - 1] * mean) / k);
    return pearson(counts, [...masses, masses.reduce((rest, mass) => rest - mass, 1)]);
  };
  const mean = 10 * (1 - Math.exp(-2));
  expect(fit(mean)).toBeGreaterThan(SIGNIFICANCE);
  expect(fit(1.05 * mean)).toBeLessThan(SIGNIFICANCE);
});

test('wgsl() has none of it', () => {
  expect(wgsl({ tables: everyTable() })).not.toMatch(/RngState|rng_load|rng_rings/);
});

const some = randomStates({ seed: 1, count: 2 });

test.each([
  [() => randomStates({ count: 1 }), /seed is undefined/],
  [() => randomStates({ seed: 1, count: 2 ** 24 + 1 }), /count .* from 1 to 16777216/],
  [() => randomStates({ seed: 1, count: 2, stream: 2n ** 64n - 1n }), /streams end at 2\^64/],
  [() => randomStates({ seed: 1, count: 1, engine: 'mt19937-parallel' }), /engine .* one of/],
  [() => cpuRandomAtState({ seed: 2, states: some }), /state 0 was not made from this seed/],
  [() => cpuRandomAtState({ seed: 1, states: some, engine: 'xoshiro128' }), /is of another/],
  [
    () =>
      cpuRandomAtState({
        seed: 1,
        states: randomStates({ seed: 1, count: 1, engine: 'xoshiro128' }),
      }),
    /engine is "philox", but state 0 is of "xoshiro128"/,
  ],
  [() => cpuRandomAtState({ seed: 1, states: some, index: 2 }), /index is 2/],
  [() => cpuRandomAtState({ seed: 1, states: some.subarray(1) }), /12 words for each state/],
  [() => cpuRandomAtState({ seed: 1, states: some.buffer }), /a Uint32Array/],
  [() => wgslWithStates({ engine: 'mt19937' }), /needs the buffer of mt19937Rings/],
  [() => wgslWithStates({ generator: 'other' }), /unknown option "generator"/],
  [() => mt19937Rings(device, { seed: 1, count: 1e6 }), /mt19937Rings: count/],
])('refuses %s', async (call, message) => {
  await expect(async () => call()).rejects.toThrow(message);
});
