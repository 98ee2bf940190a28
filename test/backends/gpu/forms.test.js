// SwiftShader gets its own form of the fill kernels. Here one adapter runs both.
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { bits, cpuRandom, inBall, integer, normal, sobol, uniform } from 'webgpu-random';
import { adapterKind } from '../../../src/backends/gpu/adapter.ts';
import { gpuRandom, newDevice, readBuffer, storageBuffer } from '../../support/gpu.js';
import { firstDifference } from '../../support/statistics.js';

const UNTOUCHED = 0xdeadbeef;
const INFO = {
  hardware: { vendor: 'amd', architecture: 'rdna-2' },
  software: { vendor: 'mesa', description: 'llvmpipe (LLVM 15.0.6, 256 bits)' },
  swiftshader: { vendor: 'google', architecture: 'swiftshader', isFallbackAdapter: true },
};

const forms = [];
for (const kind of ['hardware', 'swiftshader']) {
  const device = Object.defineProperty(await newDevice(), 'adapterInfo', { value: INFO[kind] });
  const create = device.createShaderModule.bind(device);
  const codes = [];
  device.createShaderModule = (descriptor) => (codes.push(descriptor.code), create(descriptor));
  forms.push({ kind, device, codes });
}

test.each([
  ...Object.entries(INFO),
  ['hardware', undefined],
  ['hardware', { vendor: 'nvidia', description: 'Warpcore 9000' }],
  ['software', { vendor: 'microsoft', architecture: 'warp' }],
  ['software', { isFallbackAdapter: true }],
])('an adapter is %s if it says %j', (kind, adapterInfo) => {
  expect(adapterKind({ adapterInfo })).toBe(kind);
});

/** All the words of a buffer after a fill, with room on both sides. */
async function filled(on, distribution, sequence, { count, first, gap }) {
  const stride = distribution.dimensions + gap;
  const buffer = storageBuffer(new Uint32Array(first + count * stride + 600).fill(UNTOUCHED), on);
  const rng = await gpuRandom({ device: on, ...sequence });
  rng.fill(distribution, buffer, { count, byteOffset: 4 * first, byteStride: 4 * stride });
  const words = await readBuffer(buffer, Uint32Array, { on });
  buffer.destroy();
  return words;
}

function laidOut(values, { dimensions }, { count, first, gap }) {
  const words = new Uint32Array(first + count * (dimensions + gap) + 600).fill(UNTOUCHED);
  new Uint32Array(values.buffer).forEach((word, i) => {
    words[first + i + gap * Math.floor(i / dimensions)] = word;
  });
  return words;
}

const layouts = fc.record({
  count: fc.oneof(fc.nat(20), fc.nat(3000), fc.integer({ min: 32_760, max: 70_000 })),
  first: fc.constantFrom(0, 0, 1, 4, 67),
  gap: fc.constantFrom(0, 0, 1, 3),
});
// The last ones carry into the counter's second word within the fill.
const offsets = fc.oneof(
  fc.nat(7),
  fc.nat(7).map((n) => 2 ** 34 - 1000 + n),
);

describe.each([
  ['philox', 'bits', bits(), true],
  ['philox', 'integer', integer({ max: 1e9 }), true],
  ['philox', 'normal', normal(), false],
  ['philox', 'exact normal', normal({ mean: 1, stddev: 3, exact: true }), true],
  ['threefry', 'uniform', uniform(), true],
  ['threefry12', 'inBall', inBall(), false],
  ['philox', 'sobol', sobol({ dimensions: 3 }), true],
])('%s %s', (engine, name, distribution, exact) => {
  test('has the same bits in every form and layout', async () => {
    const property = fc.asyncProperty(layouts, offsets, async (layout, at) => {
      const sequence = { engine, offset: name === 'sobol' ? at % 8 : at };
      // Floats need not match the twin bit for bit, so they are held to `sample`, which `verify` checks.
      const reference = exact ? cpuRandom({ seed: 42, ...sequence }) : await gpuRandom(sequence);
      if (!exact) expect((await reference.verify(distribution, layout.count)).ok).toBe(true);
      const expected = laidOut(
        await reference.sample(distribution, layout.count),
        distribution,
        layout,
      );
      for (const { kind, device } of forms) {
        const words = await filled(device, distribution, sequence, layout);
        expect([kind, firstDifference(words, expected)]).toEqual([kind, -1]);
      }
    });
    const large = (first, at) => [{ count: 70_001, first, gap: 0 }, at];
    const examples = [large(0, 0), large(1, 0), large(0, 1), large(3, 2), large(0, 3)];
    examples.push(large(0, 2 ** 34 - 1000));
    await fc.assert(property, { seed: 1, numRuns: 16, examples });
  });
});

test('the two forms are different kernels, and only hardware has 16-bit products', async () => {
  const packed = [];
  for (const { device, codes } of forms) {
    await (await gpuRandom({ device })).prepare(bits());
    packed.push(
      codes.find(
        (code) =>
          /rng_philox\b[^]*rng_output: array<vec4u>/.test(code) && /rng_bits_from/.test(code),
      ),
    );
  }
  expect(new Set(packed).size).toBe(2);
  expect(packed.map((code) => code.includes('* 0xd2511f53u'))).toEqual([false, true]);
});
