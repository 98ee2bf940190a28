import { SphereGeometry } from 'three';
import { expect, test } from 'vitest';
import { cpuRandom, mixture, normal, onMesh, struct } from 'webgpu-random';
import { WgslReflect } from 'wgsl_reflect/wgsl_reflect.module.js';

const sphere = new SphereGeometry();
const skin = onMesh(sphere, { output: ['position', 'normal'], aligned: true });
const either = (...all) => mixture(all.map((distribution) => ({ weight: 1, distribution })));

test('a mixture of aligned meshes lies in a struct where WGSL puts it', () => {
  const [, reflected] = new WgslReflect(`
    struct Skin { position: vec3f, normal: vec3f }
    struct Spark { life: f32, skin: Skin }`).structs;
  const spark = struct({ life: normal(), skin: either(skin, either(skin, skin)) });
  expect(spark.byteOffsets.skin).toBe(reflected.members[1].offset);
  expect(spark.byteStride).toBe(reflected.size);
});

test('a mixture refuses meshes of one size and two layouts, and its advice works', () => {
  const output = ['position', 'normal', 'uv'];
  const packed = onMesh(sphere, { output });
  expect(packed.dimensions).toBe(skin.dimensions);
  expect(() => either(skin, packed)).toThrow(/parts\[1\].*the same output and aligned/);
  expect(cpuRandom().next(either(packed, onMesh(sphere, { output })))).toHaveLength(8);
});

test('arrays that share their rows are refused without being read to the end', () => {
  let huge = 1;
  for (let depth = 0; depth < 4; depth++) huge = Array(256).fill(huge);
  expect(() => struct({ life: normal(), huge })).toThrow(/fields\.huge\[0\].*limit of 256 numbers/);
});

test('256 numbers fit, however deep each is in arrays', () => {
  const fields = Array.from({ length: 256 }, (_, i) => [`at${i}`, [[[[i ? i : normal()]]]]]);
  expect(struct(Object.fromEntries(fields)).byteStride).toBe(1024);
});
