// The shader of the guide's pair noise, which running the sample alone does not compile.
import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { readBuffer, runShader, storageBuffer } from '../support/gpu.js';
import { samples } from '../support/samples.js';

test('pair noise is symmetric in a shader, and is what the twin gives', async () => {
  const sample = samples.find(({ code }) => code.includes('fn pair_noise'));
  const folder = resolve('.cache/pairNoise');
  mkdirSync(folder, { recursive: true });
  const log = vi.spyOn(console, 'log').mockImplementation(() => {});
  onTestFinished(() => (log.mockRestore(), rmSync(folder, { recursive: true })));
  writeFileSync(resolve(folder, sample.file), sample.code);
  const { code, pairNoise } = await import(resolve(folder, sample.file));

  const out = storageBuffer(4 * 64);
  const main = `@group(0) @binding(0) var<storage, read_write> out: array<f32>;
    @compute @workgroup_size(8, 8) fn main(@builtin(local_invocation_id) id: vec3u) {
      out[8u * id.y + id.x] = pair_noise(id.x, id.y, 5u);
    }`;
  await runShader(code + main, [out]);
  const noise = await readBuffer(out, Float32Array);
  expect(new Set(noise).size).toBe(36);
  noise.forEach((value, at) => {
    const [i, j] = [at % 8, at >> 3];
    expect(value).toBe(noise[8 * i + j]);
    expect(value).toBeCloseTo(pairNoise(i, j, 5), 4);
  });
});
