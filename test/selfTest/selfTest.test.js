import { expect, test } from 'vitest';
import * as library from 'webgpu-random';
import * as makers from '../../src/catalogue/index.js';
import { device, newDevice, watch } from '../support/gpu.js';

const { selfTest } = library;

// A whole run on sound devices is in test/portability.
test('a device with a wrong constant in one engine fails there, and only there', async () => {
  const broken = await newDevice();
  const seen = watch(broken);
  const create = broken.createShaderModule.bind(broken);
  broken.createShaderModule = (descriptor) =>
    create({ ...descriptor, code: descriptor.code.replaceAll(/0x1bd11bda/gi, '0x1bd11bdb') });
  const progress = [];
  const onProgress = (done, total, name) => {
    progress.push([done, total, name]);
    if (name.startsWith('threefry12: two')) broken.destroy();
  };
  const { ok, checks, rates } = await selfTest(broken, { onProgress });

  expect(ok).toBe(false);
  expect(rates).toEqual({});
  expect(checks.slice(0, 3).map((check) => check.ok)).toEqual([true, true, true]);
  for (const check of checks.slice(3, 9)) expect(check.detail).toMatch(/^word \d+ is \d+, not/);
  // After the loss nothing hangs, and nothing passes.
  for (const check of checks.slice(9)) expect(check.detail).toMatch(/lost/);
  expect(checks.filter((check) => check.ok)).toHaveLength(3);
  expect(progress).toEqual(checks.map(({ name }, i) => [i + 1, checks.length, name]));
  expect(seen.live.size).toBe(0);

  const tested = checks.map(({ name }) => name.split(',')[0]);
  expect(tested).toEqual(expect.arrayContaining(Object.keys(makers)));
});

test('an abort stops it before the next step', async () => {
  const controller = new AbortController();
  let steps = 0;
  const onProgress = () => (steps++, controller.abort(new Error('enough')));
  const { signal } = controller;
  await expect(selfTest(device, { signal, onProgress })).rejects.toThrow('enough');
  expect(steps).toBe(1);
});

test.each([
  [[navigator], /device is an object; it must be a GPUDevice/],
  [[device, { benchmarks: true }], /did you mean "benchmark"/],
  [[device, { benchmark: 1 }], /benchmark is 1; it must be true or false/],
  [[device, { signal: new AbortController() }], /signal is an object/],
])('bad arguments are refused (%#)', async (args, message) => {
  await expect(selfTest(...args)).rejects.toThrow(message);
});
