import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { curandState, curandStates, curandWgsl } from 'webgpu-random/ports';
import { wgsl } from 'webgpu-random/wgsl';
import { uniformOf } from '../../src/ports/curand/samplers.js';
import { device, readBuffer, runShader, storageBuffer } from '../support/gpu.js';
import { complaints } from '../support/wgslFiles.js';
import vectors from '../vectors/curand.json';
import { boundOf, expectNear } from './recorded.js';

const { mean, stddev } = vectors;
const camel = (name) => name.replace(/_(.)/g, (_, letter) => letter.toUpperCase());
const methodOf = (name) => camel(name.replace(/^curand(?=4?$)/, 'bits').replace('curand_', ''));
const pairOf = (text) => [BigInt(text) & 0xffffffffn, BigInt(text) >> 32n].map(Number);
const isSkip = ([name]) => name.startsWith('skipahead');
const isWords = (name) => /^curand4?$/.test(name);
const optionsOf = ({ engine, seed, subsequence, offset }) => ({
  engine,
  seed: BigInt(seed),
  subsequence: BigInt(subsequence),
  offset: BigInt(offset),
});

function expectCall(name, found, wanted) {
  expect(found).toHaveLength(wanted.length);
  const scale = name.includes('log') ? stddev : 1;
  wanted.forEach((value, i) => expectNear(found[i], value, boundOf(name, value, scale), name));
}

/** A recorded call in WGSL. A draw stores its bits in the next row of `out`. */
function statementOf([name, given]) {
  if (isSkip([name])) return `${name}(vec2u(${pairOf(given)}), &state);`;
  const call = `${name}(&state${name.includes('log') ? `, ${mean}, ${stddev}` : ''})`;
  const four = given.length === 2 ? `${call}.xyxy` : `vec4(${call})`;
  return `out[row] = bitcast<vec4u>(${four}); row++;`;
}

/** The calls as a loop, so that the compiler sees each distinct one once. */
function loopOf(calls) {
  const statements = calls.map(statementOf);
  const cases = [...new Set(statements)].map((statement) => {
    const steps = [...statements.keys()].filter((step) => statements[step] === statement);
    return `case ${steps} { ${statement} }`;
  });
  return `for (var step = 0; step < ${calls.length}; step++) {
    switch step { ${cases.join('\n')} default {} }
  }`;
}

describe.each(['xorwow', 'philox'])('%s', (engine) => {
  const threads = vectors.device.filter((each) => each.engine === engine);

  test("the CPU has cuRAND's values, call for call", () => {
    for (const thread of threads) {
      const state = curandState(optionsOf(thread));
      for (const [name, given] of thread.calls) {
        if (isSkip([name])) state[camel(name)](BigInt(given));
        else expectCall(name, [state[methodOf(name)](mean, stddev)].flat(), given);
      }
    }
  });

  test("a shader has cuRAND's values, from curand_init and from a stored state", async () => {
    const rows = threads[0].calls.filter((call) => !isSkip(call)).length;
    const code = `${curandWgsl({ engine })}
      @group(0) @binding(0) var<storage, read_write> out: array<vec4u>;
      @group(0) @binding(1) var<storage, read> starts: array<array<vec2u, 3>>;
      @group(0) @binding(2) var<storage, read> states: array<curandState_t>;
      @compute @workgroup_size(1) fn main(@builtin(global_invocation_id) id: vec3u) {
        var state = states[id.x / 2u];
        let start = starts[id.x / 2u];
        if (id.x % 2u == 0u) { curand_init(start[0], start[1], start[2], &state); }
        var row = id.x * ${rows}u;
        ${loopOf(threads[0].calls)}
      }`;
    const starts = threads.flatMap((t) => [t.seed, t.subsequence, t.offset].flatMap(pairOf));
    const states = threads.flatMap((t) => [...curandStates({ ...optionsOf(t), count: 1 })]);
    const out = storageBuffer(32 * rows * threads.length);
    const inputs = [starts, states].map((words) => storageBuffer(Uint32Array.from(words)));
    await runShader(code, [out, ...inputs], 2 * threads.length);

    const words = await readBuffer(out);
    const floats = new Float32Array(words.buffer);
    const draws = threads.flatMap(({ calls }) => [...calls, ...calls]).filter((c) => !isSkip(c));
    draws.forEach(([name, wanted], row) => {
      const found = (isWords(name) ? words : floats).slice(4 * row, 4 * row + wanted.length);
      expectCall(name, found, wanted);
    });
  });

  test('one call sets up a million states', () => {
    const states = curandStates({ engine, seed: 42, offset: 1, count: 1e6 });
    // The vectors have this one.
    const last = curandStates({ engine, seed: 42, offset: 1, subsequence: 999_999, count: 1 });
    expect(states.slice(-last.length)).toEqual(last);
    expect(states).toHaveLength(1e6 * last.length);
  });

  test('states in a row cross 2^32 subsequences', () => {
    const at = (subsequence, count) => [...curandStates({ engine, seed: 1, subsequence, count })];
    expect(at(2 ** 32 - 1, 2)).toEqual([...at(2 ** 32 - 1, 1), ...at(2 ** 32, 1)]);
  });

  test('a skip is as many draws', () => {
    const property = fc.property(fc.bigInt(0n, 2n ** 64n - 1n), fc.nat(700), (offset, steps) => {
      const [skipped, drawn] = [0, 1].map(() => curandState({ engine, seed: 3, offset }));
      skipped.skipahead(steps);
      for (let i = 0; i < steps; i++) drawn.bits();
      expect(skipped.bits4()).toEqual(drawn.bits4());
    });
    fc.assert(property, { seed: 1, numRuns: 20 });
  });

  test('it compiles beside wgsl()', async () => {
    const code = wgsl({ include: ['normal'] }) + curandWgsl({ engine });
    expect(await complaints(device, code)).toEqual([]);
  });
});

test('a shader rounds words to uniforms as cuRAND does, ties and the ends included', async () => {
  const ties = Array.from({ length: 4096 }, (_, i) => (2 ** 32 / 2 ** (i % 11) - (i >> 2)) >>> 0);
  const words = [...vectors.edges.map(([word]) => word), ...ties];
  const out = storageBuffer(16 * words.length);
  const code = `${curandWgsl()}
    @group(0) @binding(0) var<storage, read_write> out: array<vec3f>;
    @group(0) @binding(1) var<storage, read> words: array<u32>;
    @compute @workgroup_size(1) fn main(@builtin(global_invocation_id) id: vec3u) {
      let word = words[id.x];
      out[id.x] = vec3f(curand_inner_curand_uniform_from(word), curand_inner_curand_normal_from(vec2u(word, ~word), 0, 1));
    }`;
  await runShader(code, [out, storageBuffer(Uint32Array.from(words))], words.length);
  const found = await readBuffer(out, Float32Array);
  expect(words.map((_, i) => found[4 * i])).toEqual(words.map(uniformOf));
  vectors.edges.forEach(([word, ...wanted], i) =>
    wanted.forEach((value, j) => expectNear(found[4 * i + j], value, j && 1e-5, word)),
  );
});

test.each([
  [() => curandState({ seed: '42' }), /curandState: seed is "42"; it must be the original/],
  [() => curandState({ seed: 2 ** 60 }), /bigint/],
  [() => curandState({ seed: 1, stream: 1 }), /unknown option "stream"/],
  [() => curandState({ seed: 1, engine: 'mrg32k3a' }), /one of xorwow, philox/],
  [() => curandState({ seed: 1 }).skipahead(-1), /skipahead: n is -1/],
  [() => curandState({ seed: 1 }).logNormal(0, -1), /logNormal: stddev is -1/],
  [() => JSON.stringify(curandState({ seed: 1 })), /cannot be saved/],
  [() => curandStates({ seed: 1, count: 2 ** 24 + 1 }), /count is 16777217/],
  [() => curandStates({ seed: 1, count: 2, subsequence: 2n ** 64n - 1n }), /end at 2\^64/],
  [() => curandWgsl({ engine: 'threefry' }), /curandWgsl: engine/],
])('bad input %# is refused', (call, message) => expect(call).toThrow(message));
