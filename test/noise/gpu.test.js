import { describe, expect, test, vi } from 'vitest';
import { createRandom, gradientNoise } from 'webgpu-random';
import { wgsl } from 'webgpu-random/wgsl';
import { declarations } from '../../src/core/shader/link.js';
import { device, newDevice, readBuffer, readTexture, storageBuffer } from '../support/gpu.js';
import { firstDifference } from '../support/statistics.js';
import { complaints } from '../support/wgslFiles.js';
import { filled, inShader, largestGap, points } from '../support/noise.js';

const SETTINGS = { seed: 'hills', octaves: 4, frequency: 0.3 };
const OUTPUTS = ['value', 'gradient', 'curl'];

function packed(noise) {
  const { seed, octaves, frequency, period } = noise.shaderArguments;
  const words = Uint32Array.of(...seed, octaves, 0, ...period, 0);
  new Float32Array(words.buffer)[3] = frequency;
  return words;
}

describe.each([false, true])('in a shader, exact: %s', (exact) => {
  const agree = (gpu, cpu, bound) =>
    exact
      ? expect(firstDifference(gpu, Float32Array.from(cpu))).toBe(-1)
      : expect(largestGap(gpu, cpu)).toBeLessThan(bound);

  test("a noise's own WGSL matches the twin, beside the library and another noise", async () => {
    const noise = gradientNoise({ ...SETTINGS, period: [0, 10, 0], exact });
    const library =
      noise.wgsl('hills') +
      gradientNoise({ seed: 2 }).wgsl('a_b') +
      wgsl({ include: ['gradientNoise'] });
    const cases = points(64, 3, 20).map((p) => ({ p }));
    const calls = [
      'vec4f(hills_value2(p.xy), hills_curl3(p))',
      'vec4f(hills_value3(p), hills_gradient3(p))',
      'vec4f(hills_gradient2(p.xy), hills_curl2(p.xy))',
    ];
    const expected = cases.flatMap(({ p }) => {
      const flat = p.slice(0, 2);
      return [
        noise.value(flat),
        noise.curl(p),
        noise.value(p),
        noise.gradient(p),
        noise.gradient(flat),
        noise.curl(flat),
      ].flat();
    });
    agree(await inShader(library, calls, cases), expected, 2e-5);
  });

  test('cells match the twin at any distance, with settings in a buffer', async () => {
    const library = wgsl({ include: [exact ? 'exactGradientNoise' : 'gradientNoise'] });
    const name = `rng_${exact ? 'exact_' : ''}gradient_noise`;
    const rest = 's.seed, s.octaves, s.frequency, s.period';
    const flat = `(cell.xy, p.xy, ${rest}.xy)`;
    const calls = [
      `vec4f(${name}2_at${flat}, ${name}3_at(cell, p, ${rest}), ${name}2_gradient_at${flat})`,
    ];
    const cells = points(64, 3, 2.1e9);
    const cases = points(64, 3, 1).map((p, i) => ({
      p: p.map((x) => Math.fround(x * 2 ** (8 - i))),
      cell: cells[i].map((x) => (x + i) >> (i % 32)),
    }));
    for (const settings of [
      { seed: -1, octaves: 16, frequency: 1 / 3, period: [3 * 32768, 3, 0] },
      { seed: -1, octaves: 16, frequency: 1 / 4, period: [4 * 65536, 4, 0] },
      { seed: 2n ** 40n, octaves: 1, frequency: 1e-6 },
      { seed: 3, octaves: 3, frequency: 54321.7 },
    ]) {
      const noise = gradientNoise({ ...settings, exact });
      const expected = cases.flatMap(({ p, cell }) => {
        const flatCase = [cell.slice(0, 2), p.slice(0, 2)];
        return [
          noise.valueAt(...flatCase),
          noise.valueAt(cell, p),
          ...noise.gradientAt(...flatCase),
        ];
      });
      const found = await inShader(library, calls, cases, packed(noise));
      const relative = (list) =>
        Array.from(list, (x, i) => (i % 4 < 2 || exact ? x : x / settings.frequency));
      agree(relative(found), relative(expected), 2e-5);
    }
  });
});

test('an exact shader has the bits of the twin at awkward positions', async () => {
  const noise = gradientNoise({ seed: 1, octaves: 16, frequency: 1234.567, exact: true });
  const awkward = [
    0,
    1e-45,
    1e-38,
    2 ** -32,
    2 ** -31,
    1e-9,
    1 - 2 ** -24,
    1,
    2 ** 23 + 1,
    2 ** 31 - 128,
  ];
  const cases = awkward.flatMap((x) => awkward.map((y) => ({ p: [x, -y] })));
  const found = await inShader(noise.wgsl('n'), ['vec4f(n_value2(p.xy))'], cases);
  expect([...found]).toEqual(cases.flatMap(({ p }) => Array(4).fill(noise.value(p))));
});

test('the exact functions call no built-in that may round', async () => {
  const code = gradientNoise({ seed: 1, exact: true }).wgsl('n');
  const own = declarations(code);
  const called = new Set(code.match(/\w+(?=\(|<\w+>\()/g));
  const harmless = /^(abs|bitcast|min|max|select|trunc|[fiu]32|vec[234][fiu])$/;
  expect([...called].filter((word) => !own.has(word) && !harmless.test(word))).toEqual([]);
  expect(await complaints(device, code)).toEqual([]);
});

/** The lines that do anything with the parameter `name` of `fn` but hand it on or read its bits. */
function floatUses(functions, fn, name) {
  const body = functions.get(fn).replace(/^[^{]*/, '');
  return [...body.matchAll(new RegExp(`(?<![\\w.])${name}\\b`, 'g'))].flatMap(({ index }) => {
    const [, callee, before] = /([\w<>]+)\(((?:[^()]*, )?)$/.exec(body.slice(0, index)) ?? [];
    const whole = /^\w+(\.[xyzw])?[,)]/.test(body.slice(index));
    if (whole && callee === 'bitcast<u32>') return [];
    if (!whole || !functions.has(callee)) return [`${fn}: ${name}`];
    const parameters = functions.get(callee).match(/\w+(?=:)/g);
    return floatUses(functions, callee, parameters[before.split(',').length - 1]);
  });
}

// A compiler may fuse a float operation of ours with the caller's last, as in `n_value2(p * scale)`.
// No adapter here does, so this reads the code.
test('the exact functions read only the bits of a position, as the others do not', () => {
  const usesOf = (exact) => {
    const functions = declarations(gradientNoise({ seed: 1, exact }).wgsl('n'));
    const own = [...functions.keys()].filter((name) => !/^n_inner/i.test(name));
    expect(own).toHaveLength(12);
    return own.flatMap((fn) => floatUses(functions, fn, fn.endsWith('_at') ? 'fraction' : 'p'));
  };
  expect(usesOf(true)).toEqual([]);
  expect(usesOf(false)).toContain('n_inner_noise_axis_near: p');
});

test.each([1, 8])(
  'far from the origin, a shader without exact is as near as the manual says, in %i octaves',
  async (octaves) => {
    const noise = gradientNoise({ seed: 1, frequency: 0.1, octaves });
    const cases = points(512, 2, 1e6).map((p) => ({ p }));
    const calls = ['vec4f(n_value2(p.xy), n_value2_at(vec2i(), p.xy), 0, 0)'];
    const found = await inShader(noise.wgsl('n'), calls, cases);
    const gaps = (form) => cases.map(({ p }, i) => Math.abs(found[4 * i + form] - noise.value(p)));
    const bound = (p) => 1e-5 + 2e-7 * Math.max(...p.map(Math.abs)) * 0.1 * octaves;
    const worst = Math.max(...gaps(0).map((gap, i) => gap / bound(cases[i].p)));
    expect(worst).toBeLessThan(1);
    expect(Math.max(...gaps(1))).toBeLessThan(1e-5);
  },
);

describe('fill into a buffer', () => {
  test.each(
    OUTPUTS.flatMap((output, i) => [
      [output, 2, i % 2 === 0],
      [output, 3, i % 2 === 1],
    ]),
  )('gives the %s in %i dimensions as the CPU does, exact: %s', async (output, size, exact) => {
    const noise = gradientNoise({ ...SETTINGS, period: [0, 30, 10], exact });
    const region = {
      origin: [-2e9 + 0.37, -1, 1e6].slice(0, size),
      size: [13, 7, 3].slice(0, size),
      spacing: 0.7,
      output,
    };
    const expected = noise.sample(region);
    expect(largestGap(await filled(noise, region, expected.length), expected)).toBeLessThanOrEqual(
      exact ? 0 : 1e-5,
    );
  });

  test.each([0, -1000, 2e10])('leaves no seam between regions from sample %d on', async (first) => {
    const noise = gradientNoise({ ...SETTINGS, exact: true });
    const row = (start, width) =>
      filled(noise, { origin: [(first + start) * 0.1, 5], size: [width, 1], spacing: 0.1 }, width);
    const whole = await row(0, 301);
    for (const start of [0, 100, 200])
      expect(await row(start, 101)).toEqual(whole.slice(start, start + 101));
    expect(new Set(whole).size).toBe(301);
  });

  test('keeps to its offset and stride, over several bindings, in the order of its encoder', async () => {
    const noise = gradientNoise({ ...SETTINGS, exact: true });
    const small = await newDevice();
    Object.defineProperty(small, 'limits', { value: { maxStorageBufferBindingSize: 512 } });
    const buffer = storageBuffer(new Float32Array(400).fill(9), small);
    const encoder = small.createCommandEncoder();
    const layout = { size: [10, 9], byteOffset: 20, byteStride: 12, encoder };
    noise.fill(small, buffer, { ...layout, origin: [50, 50] });
    noise.fill(small, buffer, layout);
    const expected = new Float32Array(400).fill(9);
    expect(await readBuffer(buffer, Float32Array, { on: small })).toEqual(expected);
    small.queue.submit([encoder.finish()]);
    noise.sample({ size: [10, 9] }).forEach((x, i) => (expected[5 + 3 * i] = x));
    expect(await readBuffer(buffer, Float32Array, { on: small })).toEqual(expected);
  });
});

function newTexture(format, size, on = device) {
  const usage = GPUTextureUsage.STORAGE_BINDING | GPUTextureUsage.COPY_SRC;
  return on.createTexture({ format, size, usage, dimension: size.length === 3 ? '3d' : '2d' });
}

describe('fill into a texture', () => {
  const noise = gradientNoise({ ...SETTINGS, exact: true });

  test('writes just its box of a 3D texture', async () => {
    const texture = newTexture('r32float', [64, 4, 3]);
    noise.fill(device, texture, { origin: [7, 8, 9], textureOrigin: [60, 1, 1] });
    const expected = new Float32Array(64 * 4 * 3);
    noise.sample({ origin: [7, 8, 9], size: [4, 3, 2] }).forEach((x, n) => {
      expected[60 + (n % 4) + 64 * (1 + ((n >> 2) % 3)) + 256 * (1 + Math.floor(n / 12))] = x;
    });
    expect(await readTexture(texture, Float32Array, 1)).toEqual(expected);
  });

  const half = (bits) =>
    bits & 0x7fff &&
    (bits >> 15 ? -1 : 1) * (1024 + (bits & 1023)) * 2 ** (((bits >> 10) & 31) - 25);
  test.each([
    ['rgba8unorm', 'value', Uint8Array, (x) => Math.floor(128 + 128 * x), 255, (x) => x, 0],
    ['rgba16float', 'value', Uint16Array, (x) => x, 1, half, 2 ** -11],
  ])('%s holds a %s as grey', async (format, output, Type, stored, alpha, read, bound) => {
    const texture = newTexture(format, [64, 2]);
    noise.fill(device, texture, { output });
    const expected = [...noise.sample({ size: [64, 2] })].flatMap((x) => [
      ...Array(3).fill(stored(x)),
      alpha,
    ]);
    expect(
      largestGap(Array.from(await readTexture(texture, Type, 4), read), expected),
    ).toBeLessThanOrEqual(bound);
  });

  test('holds vectors, and a slice of the 3D field', async () => {
    const [flat, slice] = [newTexture('rg32float', [32, 2]), newTexture('rgba32float', [16, 2])];
    noise.fill(device, flat, { output: 'curl' });
    noise.fill(device, slice, { output: 'gradient', origin: [0, 0, 4.5] });
    expect(await readTexture(flat, Float32Array, 2)).toEqual(
      noise.sample({ size: [32, 2], output: 'curl' }),
    );
    const texel = (await readTexture(slice, Float32Array, 4)).slice(4 * 19, 4 * 20);
    expect([...texel]).toEqual([...noise.gradient([3, 1, 4.5]), 1]);
  });
});

test('a steady frame creates nothing, whatever its seed, and outlives a generator', async () => {
  const own = await newDevice();
  const rng = await createRandom({ seed: 1, device: own });
  const [buffer, texture] = [storageBuffer(256, own), newTexture('r32float', [8, 8], own)];
  await gradientNoise({ seed: 0 }).prepare(own, texture);
  const frame = (seed) => {
    const encoder = own.createCommandEncoder();
    gradientNoise({ seed }).fill(own, buffer, { origin: [seed, 0], size: [8, 8], encoder });
    gradientNoise({ seed, octaves: 2 }).fill(own, texture, { encoder });
    if (seed === 5) rng.destroy();
    own.queue.submit([encoder.finish()]);
  };
  frame(0);
  const makers = ['createBuffer', 'createBindGroup', 'createComputePipeline', 'createShaderModule'];
  const spies = [...makers.map((name) => vi.spyOn(own, name)), vi.spyOn(texture, 'createView')];
  for (let seed = 1; seed <= 5; seed++) frame(seed);
  for (const spy of spies) expect(spy).not.toHaveBeenCalled();
  const expected = gradientNoise({ seed: 5 }).sample({ origin: [5, 0], size: [8, 8] });
  expect(largestGap(await readBuffer(buffer, Float32Array, { on: own }), expected)).toBeLessThan(
    1e-5,
  );
});

test('a kernel that failed, or a lost device, is reported before anything is recorded', async () => {
  const own = await newDevice();
  const [noise, buffer] = [gradientNoise({ seed: 1 }), storageBuffer(16, own)];
  vi.spyOn(own, 'createComputePipelineAsync').mockRejectedValue(new Error('too hard'));
  await expect(noise.prepare(own, buffer, { size: [2, 2] })).rejects.toThrow(/too hard/);
  const encoder = { beginComputePass: () => expect.unreachable() };
  expect(() => noise.fill(own, buffer, { size: [2, 2], encoder })).toThrow(
    /could not compile.*sample\(\)/,
  );
  own.destroy();
  await own.lost;
  expect(() => noise.fill(own, buffer, { size: [2, 2], encoder })).toThrow(/lost.*sample\(\)/);
});

describe('fill refuses', () => {
  const noise = gradientNoise({ seed: 1 });
  const into = (target, options) => () => noise.fill(device, target(), options);
  const [buffer, texture] = [() => storageBuffer(64), () => newTexture('r32float', [4, 4])];
  const usage = GPUTextureUsage.STORAGE_BINDING;
  test.each([
    [/device is an object/, () => noise.fill(buffer(), { size: [2, 2] })],
    [/target is an array/, into(() => new Float32Array(4), { size: [2, 2] })],
    [/size is undefined/, into(buffer)],
    [/has 64 bytes, but this size needs 68/, into(buffer, { size: [4, 4], byteOffset: 4 })],
    [/byteStride is 4/, into(buffer, { size: [2, 2], output: 'curl', byteStride: 4 })],
    [/encoder is 1/, into(texture, { encoder: 1 })],
    [
      /size\[0\] is 4; it must be an integer from 0 to 3/,
      into(texture, { size: [4, 4], textureOrigin: [1, 0] }),
    ],
    [/textureOrigin\[1\] is 4/, into(texture, { textureOrigin: [0, 4] })],
    [/format for a curl is "r32float"/, into(texture, { output: 'curl' })],
    [
      /STORAGE_BINDING/,
      into(() => device.createTexture({ format: 'r32float', size: [1, 1], usage: 1 })),
    ],
    [
      /depthOrArrayLayers is 2/,
      into(() => device.createTexture({ format: 'r32float', size: [1, 1, 2], usage })),
    ],
  ])('%s', (message, call) => expect(call).toThrow(message));
});
