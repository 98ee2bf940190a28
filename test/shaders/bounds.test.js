// WGSL lets an access out of bounds end the invocation or hang a barrier, so no kernel may make one,
// even for a value that it throws away.
import { describe, expect, test } from 'vitest';
import { bits, createAliasTable, uniform } from 'webgpu-random';
import { kernels, libraries } from '../../scripts/shaders/collect.js';
import { filling, runOn, unusualSizes } from '../../scripts/shaders/workloads.js';
import { link } from '../../src/core/shader/link.ts';
import { IN_SHADER } from './inShader.js';
import { accesses, checkingDevice } from './instrument.js';
import { distinct } from './sources.js';

const ADVICE =
  'Out of bounds. Return early, or hold the index, as in items[min(i, arrayLength(&items) - 1u)]';

/** `[name, workload]` for just enough kernels to have every access that any of them has. */
function covering(shaders) {
  const seen = new Set();
  const chosen = new Map();
  for (const { name, code, workload } of distinct(shaders)) {
    const before = seen.size;
    for (const { site } of accesses(code)) seen.add(site);
    if (seen.size > before && !chosen.has(workload)) chosen.set(workload, name);
  }
  return Array.from(chosen, ([workload, name]) => [name, workload]);
}

function aliasBuild(count, weightOf) {
  return async (rig) => {
    const weights = rig.buffer(count);
    const values = Float32Array.from({ length: count }, (_, i) => weightOf(i));
    rig.device.queue.writeBuffer(weights, 0, values);
    const table = rig.own(createAliasTable(rig.device, { count }));
    table.build(weights);
    await filling('philox', table, 999)(rig);
  };
}

function raggedFills(engine) {
  return async (rig) => {
    const rng = await rig.random({ engine, ...(engine === 'mt19937-parallel' && { lanes: 3 }) });
    for (const count of [1, 2, 3, 5, 127, 623, 625, 4097, 2 ** 15 + 1]) {
      rng.fill(bits(), rig.buffer(count));
      rng.fill(bits(), rig.buffer(3 * count - 1), { count, byteOffset: 4, byteStride: 12 });
    }
    // So far that parallel lanes must catch up.
    rng.skip(300_001);
    rng.fill(bits(), rig.buffer(7));
  };
}

async function raggedTexture(rig) {
  const usage = GPUTextureUsage.STORAGE_BINDING;
  const texture = rig.own(rig.device.createTexture({ format: 'r32float', size: [13, 11], usage }));
  (await rig.random()).fillTexture(uniform(), texture);
}

const WEIGHTS = { even: () => 1, zero: () => 0, 'one heavy': (i) => (i === 0 ? 1e30 : 1e-30) };
const MT19937 = ['mt19937', 'mt19937-parallel'].map((name) => [
  `ragged ${name}`,
  raggedFills(name),
]);

const hardware = await kernels('hardware');

const WORK = {
  hardware: [
    ...covering(hardware),
    ...IN_SHADER.map(({ name, workload }) => [`${name} in a shader`, workload]),
    ...MT19937,
    ['ragged philox', raggedFills('philox')],
    ['a ragged texture', raggedTexture],
    ...unusualSizes().map(([name, each]) => [name, filling('philox', each, 131)]),
    ...[1, 2, 33, 1025].flatMap((count) =>
      Object.entries(WEIGHTS).map(([kind, at]) => [
        `${count} weights, ${kind}`,
        aliasBuild(count, at),
      ]),
    ),
  ],
  // Only these, and the loop of a packed fill, are launched in another way.
  software: [
    ...MT19937,
    ['a large mt19937 fill', filling('mt19937', bits(), 2 ** 21 + 5)],
    ['a packed fill', filling('philox', bits())],
  ],
};

describe.each(Object.keys(WORK))('as %s, every access is in bounds', async (form) => {
  const { device, faults } = await checkingDevice(form);
  test.each(WORK[form])('%s', async (_, workload) => {
    const outcome = await runOn(device, workload);
    expect(await faults(), ADVICE).toEqual([]);
    expect(outcome?.ok ?? true, outcome?.detail).toBe(true);
  });
});

test('that work has every access of the in-shader library', () => {
  const sitesOf = (shaders) =>
    distinct(shaders).flatMap(({ code }) => accesses(code).map(({ site }) => site));
  // selfTest's own shaders hold functions that they never call.
  const linked = hardware.map(({ code }) => ({
    code: link([{ code, imports: [] }], ['rng_main', 'main']),
  }));
  const run = new Set(sitesOf([...linked, ...IN_SHADER]));
  const rest = sitesOf(libraries()).filter((site) => !run.has(site) && !site.startsWith('probe:'));
  expect([...new Set(rest)], 'Call the function in test/shaders/inShader.js').toEqual([]);
});

test.each([
  [
    'the old spare lanes of mtWords.wgsl',
    ['rng_spare_lanes[spare_lane]', 'rng_spare_lanes[lane]'],
    filling('mt19937', bits(), 2 ** 20 + 4),
    'rng_main: rng_spare_lanes[lane]',
  ],
  [
    'the old last chunk of sobol.wgsl',
    ['min(g, last_own)', 'g'],
    filling('philox', new Map(unusualSizes()).get('sobol, 5 balls'), 10),
    'rng_sobol_look_up: rng_sobol_table[start + (index & 0xffu)]',
  ],
  [
    'a texel past the edge',
    ['index % job.size.x', 'index'],
    raggedTexture,
    expect.stringContaining('textureStore'),
  ],
])('the guard fails on %s', async (_, [now, then], workload, site) => {
  const { device, faults } = await checkingDevice('software', (code) => code.replaceAll(now, then));
  await runOn(device, workload);
  expect(await faults()).toContainEqual(site);
});
