// Runs the first recipe of the manual as it is printed.
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { expect, test } from 'vitest';
import { cpuRandom, normal, onSphere } from 'webgpu-random';
import { seedWords } from 'webgpu-random/wgsl';
import { device, readBuffer, storageBuffer } from '../support/gpu.js';

async function importRecipe() {
  const [, code] = /^```js\n(.*?)^```/ms.exec(readFileSync('docs/shaders.md', 'utf8'));
  const folder = mkdtempSync(resolve('test/.recipe-'));
  writeFileSync(`${folder}/recipe.js`, code);
  globalThis.device = device;
  return import(`${folder}/recipe.js`).finally(() => rmSync(folder, { recursive: true }));
}
const { kick, kickSeed, passSeed, root } = await importRecipe();
const { seed } = root;
const engine = 'xoshiro128';

/** The velocities of 64 particles after frame 0. */
async function run(words) {
  const usage = GPUBufferUsage.UNIFORM | GPUBufferUsage.COPY_DST;
  const buffers = [device.createBuffer({ size: 16, usage }), storageBuffer(64 * 16)];
  device.queue.writeBuffer(buffers[0], 0, words);
  const entries = buffers.map((buffer, binding) => ({ binding, resource: { buffer } }));
  const encoder = device.createCommandEncoder();
  const pass = encoder.beginComputePass();
  pass.setPipeline(kick);
  pass.setBindGroup(0, device.createBindGroup({ layout: kick.getBindGroupLayout(0), entries }));
  pass.dispatchWorkgroups(1);
  pass.end();
  device.queue.submit([encoder.finish()]);
  return (await readBuffer(buffers[1], Float32Array)).filter((_, i) => i % 4 < 3);
}

function startsLike(velocities, rng) {
  const speed = rng.next(normal());
  return rng.next(onSphere()).every((x, i) => Math.abs(speed * x - velocities[i]) < 1e-4);
}

test('a second pass cannot take the seed of the first, and shares no value with it', async () => {
  expect(() => passSeed('kick')).toThrow('rename one');
  const first = new Set(await run(kickSeed));
  expect(first.size).toBe(192);
  expect((await run(passSeed('drag'))).filter((x) => first.has(x))).toHaveLength(0);
});

test("particle 0 follows its twin, and repeats the host's values only with the bare seed", async () => {
  const velocities = await run(kickSeed);
  expect(startsLike(velocities, cpuRandom({ engine, seed: root.split('kick').seed }))).toBe(true);
  expect(startsLike(velocities, cpuRandom({ engine, seed }))).toBe(false);
  expect(startsLike(await run(seedWords(seed)), cpuRandom({ engine, seed }))).toBe(true);
});

test('forks do not nest, as the manual says', () => {
  const rng = cpuRandom({ seed });
  expect(rng.fork(1).fork(7).save()).toEqual(rng.fork(2).fork(7).save());
});
