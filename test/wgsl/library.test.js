import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { bits, cpuRandom, createAliasTable, discrete, normal } from 'webgpu-random';
import { mt19937States, tableBuffer, wgsl } from 'webgpu-random/wgsl';
import { rename } from '../../src/core/shader/prefix.js';
import { device, readBuffer, runShader, storageBuffer } from '../support/gpu.js';
import { complaints, everyTable, sources, topLevelNames } from '../support/wgslFiles.js';

const at = (binding) => ({ group: 0, binding });
const functionsOf = (code) => [...code.matchAll(/^fn (\w+)/gm)].map(([, name]) => name);
const DISTRIBUTIONS = Object.keys(sources).flatMap(
  (path) => /^distributions\/(\w+)/.exec(path)?.[1] ?? [],
);

describe('the whole library', () => {
  test('compiles twice over in one module, with every table', async () => {
    const ours = wgsl({ tables: everyTable(0) });
    const borrowed = wgsl({ prefix: 'more', generator: 'rng', tables: everyTable(1) });
    const other = wgsl({ prefix: 'myNoise_', engine: 'threefry', tables: everyTable(2) });
    expect(await complaints(device, ours + borrowed + other)).toEqual([]);
    expect(other).toContain('ptr<function, MyNoise>');
    expect(other).not.toMatch(/\b(rng_|Rng|RNG_)/);
    expect(functionsOf(borrowed)).not.toContain('more_init');
  });

  test('has by default all that needs no binding, and no variable', async () => {
    const code = wgsl();
    expect(await complaints(device, code)).toEqual([]);
    expect(code).not.toMatch(/var<|@group|Barrier|RNG_WORDS/);
    expect(functionsOf(code)).toEqual(expect.arrayContaining(['rng_normal', 'rng_on_sphere']));
    expect(functionsOf(wgsl({ tables: { discrete: at(0) } }))).toEqual(
      expect.arrayContaining([...functionsOf(code), 'rng_discrete']),
    );
  });

  test('declares each name once, with the prefix', () => {
    // The ports also declare cuRAND's own names, and given.wgsl stands in for the generator.
    const names = Object.entries(sources)
      .flatMap(([path, code]) => (path === 'elements/given.wgsl' ? [] : topLevelNames(code)))
      .filter((name) => !/^(curand|skipahead)/.test(name));
    expect(names.filter((name) => !/^(rng_|Rng|RNG_)/.test(name))).toEqual([]);
    // Engines have their own versions of these, and densities of the last.
    const replaced = ['rng_block', 'rng_next_block', 'rng_save', 'rng_load', 'rng_scatter_density'];
    const repeated = names.filter((name, i) => names.indexOf(name) < i && !replaced.includes(name));
    expect(repeated).toEqual([]);
  });

  test("leaves the names of its parameters and variables free for the user's own", async () => {
    const code = wgsl({ tables: everyTable() });
    const names = new Set(code.match(/\b\w+(?=:)|(?<=\b(?:let|var) )\w+/g));
    // Hiding a built-in such as `min` breaks any code that calls it.
    const free = [...names].filter(
      (name) => !/^(rng_|RNG_|\d|default$)/.test(name) && !new RegExp(`\\b${name}\\(`).test(code),
    );
    expect(free).toEqual(expect.arrayContaining(['rng', 'seed', 'words', 'mean']));
    const mine = [...free, 'PI', 'hash', 'Random'].map((name) => `fn ${name}() {}`);
    expect(await complaints(device, code + mine.join('\n'))).toEqual([]);
  });
});

describe('include', () => {
  test('links what was asked for and what that uses, once each', () => {
    const names = functionsOf(wgsl({ engine: 'threefry12', include: ['normal', 'normal'] }));
    expect(names).toEqual([...new Set(names)]);
    expect(names).toEqual(expect.arrayContaining(['rng_at', 'rng_normal4', 'rng_neg_log']));
    expect(names.filter((name) => /uniform|exponential|philox|mul_high/.test(name))).toEqual([]);
    expect(wgsl({ include: [] })).not.toContain('f32');
  });

  test('every name compiles alone, and in any company', async () => {
    const tables = everyTable();
    const chosen = fc.sample(fc.shuffledSubarray(DISTRIBUTIONS), { seed: 1, numRuns: 3 });
    for (const include of [...DISTRIBUTIONS.map((name) => [name]), ...chosen]) {
      const bound = Object.entries(tables).filter(([name]) => include.includes(name));
      const code = wgsl({ include, tables: Object.fromEntries(bound) });
      expect(await complaints(device, code), `${include}`).toEqual([]);
    }
  });
});

describe('two results in one module', () => {
  async function pairs(library, start, draws, tables = []) {
    const code = `${library}
      @group(0) @binding(0) var<storage, read_write> out: array<vec2u>;
      @compute @workgroup_size(1) fn main() {
        var rng = rng_init(vec2u(42u, 0u), vec2u(), vec2u());
        ${start}
        for (var i = 0u; i < 50u; i++) { out[i] = vec2u(${draws}); }
      }`;
    const out = storageBuffer(400);
    await runShader(code, [out, ...tables.map((table) => tableBuffer(device, table))]);
    return [...(await readBuffer(out))];
  }

  test('draw from two tables with one generator', async () => {
    const tables = [discrete([1, 4, 5]), discrete([3, 0, 2, 7, 1])];
    const library =
      wgsl({ engine: 'threefry', include: ['discrete'], tables: { discrete: at(1) } }) +
      wgsl({ prefix: 'loot', generator: 'rng', include: [], tables: { discrete: at(2) } });
    const cpu = cpuRandom({ engine: 'threefry', seed: 42 });
    expect(await pairs(library, '', 'rng_discrete(&rng), loot_discrete(&rng)', tables)).toEqual(
      Array.from({ length: 100 }, (_, i) => cpu.next(tables[i % 2])),
    );
  });

  test('run two engines', async () => {
    const library = wgsl({ include: [] }) + wgsl({ prefix: 'quick', engine: 'threefry12' });
    const start = 'var quick: Quick = quick_init(vec2u(42u, 0u), vec2u(), vec2u());';
    const twins = ['philox', 'threefry12'].map((engine) => cpuRandom({ engine, seed: 42 }));
    expect(await pairs(library, start, 'rng_u32(&rng), quick_u32(&quick)')).toEqual(
      Array.from({ length: 100 }, (_, i) => twins[i % 2].next(bits())),
    );
  });
});

test.each([
  [['normal'], /options is an array/],
  [{ includes: [] }, /did you mean "include"/],
  [{ include: 'normal' }, /include is "normal"; it must be an array/],
  [{ include: ['uniform', 'nromal'] }, /include\[1\] is "nromal".*Did you mean "normal"/],
  [{ include: ['on_sphere'] }, /Did you mean "onSphere"/],
  [{ include: ['constructor'] }, /include\[0\] is "constructor"/],
  [{ include: [normal] }, /include\[0\] is a function/],
  [{ include: ['discrete'] }, /tables: \{ discrete: \{ group: 0, binding: 1 \} \}/],
  [{ engine: 'filox' }, /Did you mean "philox"/],
  [{ engine: 'mt19937' }, /include: \['mt19937'\]/],
  [{ tables: [] }, /tables is an array/],
  [{ tables: { normal: at(0) } }, /a key of tables is "normal"; it must be one of .*discrete/],
  [{ tables: { discreet: at(0) } }, /Did you mean "discrete"/],
  [{ tables: { discrete: 1 } }, /tables.discrete.* is 1; it must be an object/],
  [{ tables: { discrete: { group: 0 } } }, /tables.discrete.binding is undefined/],
  [{ tables: { discrete: { group: -1, binding: 0 } } }, /tables.discrete.group is -1/],
  [{ tables: { discrete: at(1), mt19937: at(1) } }, /both use @group\(0\) @binding\(1\)/],
  ...['', '_a', '1a', 'My', 'a__b', 'a b', 'self', 'a'.repeat(33), 7].map((prefix) => [
    { prefix },
    /wgsl: prefix is/,
  ]),
  [{ include: ['mt19937'] }, /"mt19937" needs a storage buffer/],
  [{ generator: 'rng' }, /generator and prefix are both "rng"/],
  [{ generator: 'A', prefix: 'b' }, /generator is "A"/],
  [{ generator: 'rng', prefix: 'b', engine: 'threefry' }, /leave engine out/],
])('wgsl refuses %j', (options, message) => {
  expect(() => wgsl(options)).toThrow(message);
});

test('a prefix that would let a local variable hide a function is refused', () => {
  const code = 'fn rng_f() { let log_gamma = 1; rng_gamma(); }';
  expect(() => rename(code, () => 'log')).toThrow(/"log" turns rng_gamma into log_gamma/);
});

test('mt19937 gives a workgroup the standard sequence, under any prefix', async () => {
  const library = wgsl({ prefix: 'big', include: ['mt19937'], tables: { mt19937: at(1) } });
  const code = `${library}
    @group(0) @binding(0) var<storage, read_write> out: array<u32>;
    @compute @workgroup_size(16) fn main(@builtin(local_invocation_index) i: u32) {
      var mt = big_mt19937_load(0u, 16u, i);
      for (var turn = 0u; turn < 625u; turn++) { out[i] = big_mt19937_u32(&mt, i); }
    }`;
  const out = storageBuffer(64);
  await runShader(code, [out, await mt19937States(device, { seed: 5489, count: 1 })]);
  // The 10,000th word, which the C++ standard gives.
  expect((await readBuffer(out))[15]).toBe(4123659995);
});

describe('tableBuffer', () => {
  test('makes a new buffer each time, of just the size of the table', () => {
    const weighted = discrete([1, 4, 5]);
    const [first, second] = [tableBuffer(device, weighted), tableBuffer(device, weighted)];
    expect(first).not.toBe(second);
    expect(first.size).toBe(3 * 8);
  });

  test('refuses what has no table to upload', () => {
    expect(() => tableBuffer(device, normal())).toThrow(/is normal, which has no table/);
    expect(() => tableBuffer(device, [1, 4, 5])).toThrow(/distribution is an array/);
    expect(() => tableBuffer(discrete([1]))).toThrow(/device is an object; it must be a GPUDevice/);
  });

  test('points a table that is built on the GPU to its own buffer', () => {
    const table = createAliasTable(device, { count: 4 });
    expect(() => tableBuffer(device, table)).toThrow(/built on the GPU; bind its own .buffer/);
    table.destroy();
  });

  test('refuses a table that the device cannot bind', () => {
    const limits = { maxBufferSize: 64, maxStorageBufferBindingSize: 16 };
    const small = { limits, createBuffer: () => expect.unreachable() };
    expect(() => tableBuffer(small, discrete([1, 4, 5]))).toThrow(/24 bytes.* at most 16/);
  });
});
