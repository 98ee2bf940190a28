import { SphereGeometry } from 'three';
import { d } from 'typegpu';
import { expect, test } from 'vitest';
import { cpuRandom, exponential, onMesh, struct } from 'webgpu-random';
import { fill } from 'webgpu-random/typegpu';
import { gpuRandom } from '../support/gpu.js';
import { root } from '../support/typegpu.js';

const output = ['position', 'uv', 'normal'];
const skin = onMesh(new SphereGeometry(), { output, aligned: true });
const Skin = d.struct({ position: d.vec3f, uv: d.vec2f, normal: d.vec3f });
const arrayOf = (schema) => root.createMutable(d.arrayOf(schema, 2));

test('an aligned onMesh fills a struct of its parts, as a field of another', async () => {
  const spark = struct({ life: exponential(), skin });
  const sparks = arrayOf(d.struct({ skin: Skin, life: d.f32 }));
  fill(root, await gpuRandom(), spark, sparks);
  const cpu = cpuRandom({ seed: 42 });
  const near = (values) => [...values].map((x) => expect.closeTo(x, 4));
  for (const {
    skin: { position, uv, normal },
  } of await sparks.read()) {
    const value = cpu.next(spark).skin;
    expect([...position]).toEqual(near(value.subarray(0, 3)));
    expect([...uv]).toEqual(near(value.subarray(4, 6)));
    expect([...normal]).toEqual(near(value.subarray(8, 11)));
  }
});

test('any other struct is refused, with the one that works', async () => {
  const rng = await gpuRandom();
  const advice =
    'aligned: true, and declare it as d.struct({ position: d.vec3f, uv: d.vec2f, normal: d.vec3f })';
  for (const [mesh, schema] of [
    [onMesh(new SphereGeometry(), { output }), Skin],
    [skin, d.struct({ normal: d.vec3f, uv: d.vec2f, position: d.vec3f })],
    [skin, d.struct({ position: d.vec3f, life: d.f32, uv: d.vec2f, normal: d.vec3f })],
    [skin, d.struct({ position: d.vec3f, uv: d.vec2u, normal: d.vec3f })],
  ]) {
    expect(() => fill(root, rng, mesh, arrayOf(schema))).toThrow(advice);
  }
  expect(rng.offset).toBe(0n);
  fill(root, rng, skin, arrayOf(Skin));
  expect(rng.offset).toBe(8n);
});
