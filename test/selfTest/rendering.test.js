import { expect, test } from 'vitest';
import { Context } from '../../src/backends/gpu/context.js';
import { featureChecks } from '../../src/selfTest/features.js';
import { Rig } from '../../src/selfTest/rig.js';
import { newDevice } from '../support/gpu.js';

test.each([
  ['blue-noise Sobol', '0x5555u', '0x5554u'],
  ['temporal Sobol', '<< 12u', '<< 11u'],
  ['reservoir updates', 'gap > 31u', 'gap > 32u'],
  ['reservoir merges', '- exponents.z - 127', '- exponents.z - 126'],
])('the check of %s passes, and fails on a faulty device', async (name, right, wrong) => {
  const check = featureChecks()[`${name} in a compute shader`];
  const device = await newDevice();
  const context = Context.acquire(device);
  expect(await check(new Rig(context))).toMatchObject({ ok: true });
  const create = device.createShaderModule.bind(device);
  device.createShaderModule = ({ code }) => create({ code: code.replace(right, wrong) });
  expect(await check(new Rig(context))).toMatchObject({ ok: false });
  context.release();
});
