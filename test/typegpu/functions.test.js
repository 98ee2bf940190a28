import { SphereGeometry } from 'three';
import { d, isTgpuFn, tgpu } from 'typegpu';
import { describe, expect, test } from 'vitest';
import * as library from 'webgpu-random';
import { randomFunctions } from 'webgpu-random/typegpu';
import { cpuRandomAtPixel, cpuSobolAtFrame, CpuReservoir, wgsl } from 'webgpu-random/wgsl';
import { declarations } from '../../src/core/shader/link.js';
import { publicFunctions } from '../../src/wgsl/signatures.js';
import { brokenRules } from '../shaders/guards.js';
import { device, newDevice, storageBuffer, watch } from '../support/gpu.js';
import { smallestTables } from '../support/tables.js';
import { compute, flat, root, worstError } from '../support/typegpu.js';

const { bits, cpuRandom, discrete, inBall, integer, normal, sobol } = library;
const ENGINES = ['philox', 'threefry', 'threefry12', 'xoshiro128'];
const START = 'var rng = random.init(vec2u(7u, 0u), vec2u(i, 0u), vec2u());';
const streams = (count, draw, engine) =>
  Array.from({ length: count }, (_, stream) => draw(cpuRandom({ seed: 7, stream, engine })));

const mesh = library.onMesh({ positions: [0, 0, 0, 2, 0, 0, 0, 3, 0] });

/** Every function that the entry offers, by its key. */
function everything(random) {
  const tables = smallestTables().map((distribution) => random.table(root, distribution));
  const entries = [random, ...tables].flatMap(Object.entries);
  return Object.fromEntries(entries.filter(([, value]) => isTgpuFn(value)));
}

describe('every public function', () => {
  test.each(ENGINES)(
    'is offered with %s, and all compile in one module, within the rules',
    async (engine) => {
      const functions = everything(randomFunctions({ engine }));
      const keys = publicFunctions().map(({ key }) => key);
      expect(Object.keys(functions).sort()).toEqual(keys.sort());
      const code = tgpu.resolve(Object.values(functions));
      const { messages } = await device.createShaderModule({ code }).getCompilationInfo();
      expect(messages.map(({ message }) => message)).toEqual([]);
      expect(brokenRules(code)).toEqual([]);
      // TypeGPU would number a second copy of a declaration.
      const names = declarations(code);
      expect([...names.keys()].filter((name) => names.has(`${name}_1`))).toEqual([]);
    },
  );

  test.each(ENGINES)('has the body that wgsl() gives it with %s', (engine) => {
    const bodies = (code) =>
      [...declarations(code)]
        .filter(([, text]) => text.startsWith('fn'))
        .map(([name, text]) => [name, text.slice(text.indexOf('{'))]);
    const names = new Set(
      publicFunctions().flatMap(({ table, include }) => (table ? include : [])),
    );
    const tables = Object.fromEntries(
      [...names].map((name, binding) => [name, { group: 0, binding }]),
    );
    const expected = new Map(bodies(wgsl({ engine, tables })));
    const functions = Object.values(randomFunctions({ engine })).filter(isTgpuFn);
    // Constants are written in, and the draws below cover those.
    const plain = bodies(tgpu.resolve(functions)).filter(([n]) => !/RNG_/.test(expected.get(n)));
    expect(plain.length).toBeGreaterThan(150);
    for (const [name, body] of plain) expect(body, name).toBe(expected.get(name));
  });

  test('is left out of a shader that does not call it', () => {
    const code = tgpu.resolve([randomFunctions().exponential]);
    expect(code).toContain('fn rng_exponential');
    expect(code).not.toMatch(/rng_(normal|threefry|init)/);
  });
});

test.each(ENGINES)('%s draws what the twin draws', async (engine) => {
  const Out = d.struct({ word: d.u32, die: d.i32, z: d.f32, p: d.vec3f, g: d.f32, n: d.u32 });
  const body = `${START}
    out[i] = Out(random.u32(&rng), random.integer(&rng, 1, 6), random.normal(&rng, 2.0, 3.0),
      random.inBall(&rng), random.gamma(&rng, 2.5, 1.0), random.poisson(&rng, 3.0));`;
  const gpu = await compute(Out, 16, body, { Out, random: randomFunctions({ engine }) });
  const laws = [
    ...[bits(), integer({ min: 1, max: 6 }), normal({ mean: 2, stddev: 3 }), inBall()],
    ...[library.gamma({ shape: 2.5 }), library.poisson({ mean: 3 })],
  ];
  const twin = streams(16, (cpu) => laws.map((law) => cpu.sample(law, 1)), engine);
  expect(gpu.map(({ word }) => word)).toEqual(twin.map(([word]) => word[0]));
  expect(worstError(gpu, twin)).toBeLessThan(2e-5);
});

test('two engines share a shader, and the functions that need neither', async () => {
  const [random, other] = ['philox', 'threefry12'].map((engine) => randomFunctions({ engine }));
  expect(other.normalFrom).toBe(random.normalFrom);
  expect(other.Rng).not.toBe(random.Rng);
  expect(randomFunctions()).toBe(random);
  const body = `${START} ${START.replace('rng', 'second').replace('random', 'other')}
    out[i] = vec2u(random.u32(&rng), other.u32(&second));`;
  const gpu = await compute(d.vec2u, 4, body, { random, other });
  const words = (engine) => streams(4, (cpu) => cpu.next(bits()), engine);
  expect(gpu.map(({ x }) => x)).toEqual(words('philox'));
  expect(gpu.map(({ y }) => y)).toEqual(words('threefry12'));
});

test('lobes and their densities are those of the twin', async () => {
  const lobe = library.vonMisesFisher({ axis: [0, 1, 0], concentration: 5 });
  const haze = library.henyeyGreenstein({ axis: [0, 1, 0], g: -0.5 });
  const Out = d.struct({ lobe: d.vec3f, density: d.f32, haze: d.vec3f });
  const body = `${START} let up = vec3f(0, 1, 0); let way = random.vonMisesFisher(&rng, up, 5.0);
    out[i] = Out(way, random.vonMisesFisherDensity(way, up, 5.0), random.henyeyGreenstein(&rng, up, -0.5));`;
  const twin = streams(8, (cpu) => {
    const way = cpu.next(lobe);
    return [way, lobe.density(way), cpu.next(haze)];
  });
  const gpu = await compute(Out, 8, body, { Out, random: randomFunctions() });
  expect(worstError(gpu, twin)).toBeLessThan(2e-5);
});

test('blue-noise Sobol points have the bits of the twin', async () => {
  const body = `var points = random.sobolBlueInit(vec2u(7u, 0u), vec2u(i, 5u), 3u, 2u);
    out[i] = random.sobolUnit2(&points);`;
  const gpu = await compute(d.vec2f, 8, body, { random: randomFunctions() });
  const twin = gpu.map((_, x) =>
    cpuRandomAtPixel({ seed: 7, pixel: [x, 5], index: 3, log2Samples: 2 }).next(
      sobol({ dimensions: 2 }),
    ),
  );
  expect(flat(gpu)).toEqual(flat(twin));
});

test('temporal Sobol points feed a GGX reflection, as on the twin', async () => {
  const body = `var points = random.sobolTemporalInit(vec2u(7u, 0u), vec2u(i, 5u), 3u);
    let ray = random.ggxReflectionFrom(random.sobolU32x2(&points), vec3f(0.6, 0, 0.8), vec2f(0.5));
    out[i] = vec4f(ray.direction, ray.weight);`;
  const gpu = await compute(d.vec4f, 8, body, { random: randomFunctions() });
  const distribution = library.ggxReflection({ view: [0.6, 0, 0.8] });
  const twin = gpu.map((_, x) => {
    const ray = cpuSobolAtFrame(sobol({ distribution }), { seed: 7, pixel: [x, 5], frame: 3 });
    return [...ray, distribution.weight(ray)];
  });
  expect(flat(gpu)).toEqual(twin.flat().map((x) => expect.closeTo(x, 5)));
});

test('reservoirs live in a typed buffer, as the twin has them', async () => {
  const random = randomFunctions();
  expect(d.sizeOf(random.RngReservoir)).toBe(CpuReservoir.byteStride);
  const body = `${START} var held = random.RngReservoir();
    for (var k = 1u; k < 9u; k++) { _ = random.reservoirUpdate(&rng, &held, k, f32(k), 0.5); }
    out[i] = held;`;
  const twin = streams(16, (cpu) => {
    const held = new CpuReservoir();
    for (let k = 1; k < 9; k++) held.update(cpu, k, k, 0.5);
    return { sample: held.sample, target_value: 0.5, count: 8, weight_sum: 36, weight_rest: 0 };
  });
  expect(await compute(random.RngReservoir, 16, body, { random })).toEqual(twin);
});

test('two noises, one of them exact, match their twins in one shader', async () => {
  const random = randomFunctions();
  const hills = library.gradientNoise({ seed: 'hills', octaves: 3, frequency: 0.25 });
  const ground = library.gradientNoise({ seed: 'ground', exact: true });
  const uses = { hills: random.noise(hills), ground: random.noise(ground) };
  const Out = d.struct({ exact: d.f32, value: d.f32, curl: d.vec3f });
  const body = `let p = vec3f(f32(i) * 0.375, 1.25, -2.5);
    out[i] = Out(ground.value2At(vec2i(100000000, 3), p.xy), hills.value2(p.xy), hills.curl3(p));`;
  const gpu = await compute(Out, 8, body, { Out, ...uses });
  const twin = gpu.map((_, i) => {
    const p = [i * 0.375, 1.25, -2.5];
    return [ground.valueAt([1e8, 3], p.slice(0, 2)), hills.value(p.slice(0, 2)), hills.curl(p)];
  });
  expect(gpu.map(({ exact }) => exact)).toEqual(twin.map(([exact]) => exact));
  expect(worstError(gpu, twin)).toBeLessThan(1e-5);

  const all = Object.values(uses).flatMap(Object.values);
  expect(all).toHaveLength(24);
  expect(tgpu.resolve(all).match(/fn rng_noise_layer/g)).toHaveLength(1);
  expect(() => random.noise({ seed: 1 })).toThrow('it must be the result of gradientNoise()');
});

describe('tables', () => {
  const random = randomFunctions();

  test('two of one kind share a shader, with their probabilities', async () => {
    const laws = [
      discrete([1, 2, 5]),
      discrete({ weights: [4, 0, 1, 1, 2], method: 'stratified' }),
    ];
    const [a, b] = laws.map((law) => random.table(root, law));
    const body = `${START} let first = a.discrete(&rng); let second = b.discrete(&rng);
      out[i] = vec4f(f32(first), f32(second), a.discreteProbability(first), b.discreteProbability(second));`;
    const twin = streams(32, (cpu) => {
      const [first, second] = laws.map((law) => cpu.next(law));
      return [first, second, [1, 2, 5][first] / 8, [4, 0, 1, 1, 2][second] / 8];
    });
    expect(flat(await compute(d.vec4f, 32, body, { random, a, b }))).toEqual(flat(twin));
    expect(tgpu.resolve([a.discrete, b.discrete]).match(/fn rng_alias_pick/g)).toHaveLength(1);
  });

  test('a mesh and a curve give the points of the twin', async () => {
    const curve = library.piecewiseLinear({ boundaries: [0, 1, 3], weights: [0, 2, 1] });
    const uses = { random, surface: random.table(root, mesh), line: random.table(root, curve) };
    const body = `${START} let point = surface.onMesh(&rng);
      out[i] = vec4f(point.position.xy, line.piecewiseLinear(&rng), surface.onMeshArea());`;
    const twin = streams(8, (cpu) => [cpu.next(mesh).slice(0, 2), cpu.next(curve), 3]);
    expect(worstError(await compute(d.vec4f, 8, body, uses), twin)).toBeLessThan(2e-6);
  });

  test("a mesh's attributes are those of the twin", async () => {
    const law = library.onMesh(new SphereGeometry(1, 5, 3), { output: ['normal', 'uv'] });
    const Out = d.struct({ normal: d.vec3f, uv: d.vec2f });
    const body = `${START} let point = surface.onMesh(&rng);
      out[i] = Out(surface.onMeshNormalAt(point), surface.onMeshUvAt(point));`;
    const gpu = await compute(Out, 8, body, { Out, random, surface: random.table(root, law) });
    expect(
      worstError(
        gpu,
        streams(8, (cpu) => cpu.next(law)),
      ),
    ).toBeLessThan(1e-5);
  });

  test('one that is built on the GPU shows each build, and outlives destroy()', async () => {
    const built = library.createAliasTable(device, { count: 3 });
    random.table(root, built).destroy();
    const table = random.table(root, built);
    const body = `${START} out[i] = vec2f(f32(table.discrete(&rng)), table.discreteProbability(2u));`;
    for (const [weights, expected] of [
      [Float32Array.of(0, 0, 1), [2, 1]],
      [Float32Array.of(0, 1, 0), [1, 0]],
    ]) {
      built.build(storageBuffer(weights));
      expect(flat(await compute(d.vec2f, 1, body, { random, table }))).toEqual(expected);
    }
  });

  test('destroy() frees the buffers that it made', async () => {
    const own = await newDevice();
    const seen = watch(own);
    const table = random.table(tgpu.initFromDevice({ device: own }), discrete([1, 2]));
    expect(seen.live.size).toBe(1);
    tgpu.resolve([table.discreteProbability, table.discreteProbability]);
    expect(seen.live.size).toBe(2);
    table.destroy();
    expect(seen.live.size).toBe(0);
  });

  test('mistakes are named', async () => {
    expect(() => random.table(device, mesh)).toThrow(
      'root is an object; it must be a TypeGPU root',
    );
    expect(() => random.table(root, normal())).toThrow('normal, which has no table');
    const nested = library.struct({ kind: discrete([1, 2]) });
    expect(() => random.table(root, nested)).toThrow('pass fields.kind');
    expect(() => random.table(root, [1, 2])).toThrow('distribution is an array');
    expect(() => random.table(root, discrete([1])).onMesh).toThrow(
      'onMesh: this is the table of discrete; its functions are discreteFromWords, discrete, discreteProbability',
    );
    const foreign = library.createAliasTable(await newDevice(), { count: 2 });
    expect(() => random.table(root, foreign)).toThrow('create it with root.device');
    expect(() => randomFunctions({ engine: 'mt19937' })).toThrow('one of philox, threefry');
    expect(() => randomFunctions({ engin: 'philox' })).toThrow('did you mean "engine"');
  });
});
