import { expect, test } from 'vitest';
import { onImage } from 'webgpu-random';
import { tableBuffer } from 'webgpu-random/wgsl';
import { device } from '../../../support/gpu.js';
import { largestError, withTables } from '../../../support/weighted.js';

const checkerboard = (width, height) =>
  onImage({
    width,
    height,
    equirectangular: true,
    data: Uint8Array.from(
      { length: width * height },
      (_, i) => ((i % width) + Math.floor(i / width) + 1) % 2,
    ),
  });

/** Puts an atan that is off by this many ULP in place of the built-in one. */
const skewed = (ulps) => (code) => `${code.replaceAll(/\batan\(/g, 'skewed_atan(')}
  fn skewed_atan(x: f32) -> f32 { return atan(x) * (1.0 + ${ulps} * 0x1p-24f); }`;

// Three of four draws are at an edge or a corner of their pixel.
const draw = `var words = rng_u32x4(&rng);
  if (i % 2u == 1u) { words.z = 0u - (words.z & 1u); }
  if (i % 4u > 1u) { words.w = 0u - (words.w & 1u); }
  let size = rng_image_size();
  let point = rng_on_image_direction_from(words, size);`;

/** The lookup that trusts the built-in atan and one pixel. */
const naive = (code) =>
  code
    .replace(/let eighth = .*;/, 'let eighth = atan(small / large) * 0.159154943;')
    .replace('0x1p-20f', '0.0');

test.each([
  [300, 150],
  [2, 2 ** 15],
  [2 ** 15 - 2, 2],
])('no direction from a %i by %i checkerboard has density 0, with any atan', async (...size) => {
  const sky = checkerboard(...size);
  const tables = { onImage: tableBuffer(device, sky) };
  const body = `${draw} return vec4f(point.xyz, rng_on_image_direction_density(point.xyz) / point.w);`;
  const misses = (points) => points.filter((point) => !(Math.abs(point[3] - 1) < 1e-5)).length;
  for (const ulps of [4096, -4096]) {
    const points = await withTables(tables, body, 8192, skewed(ulps));
    expect(misses(points)).toBe(0);
    expect(points.filter((point) => !(sky.density(point) > 0))).toEqual([]);
  }
  expect(
    misses(await withTables(tables, body, 8192, (code) => skewed(4096)(naive(code)))),
  ).toBeGreaterThan(100);
});

test('black pixels keep density 0, and uv is good to 3e-7', async () => {
  const sky = checkerboard(8, 4);
  const tables = { onImage: tableBuffer(device, sky) };
  const direction = 'let d = vec3f(rng_u32x4(&rng).xyz >> vec3u(8u)) - 8388608.0;';
  const points = await withTables(
    tables,
    `${direction} return vec4f(d, rng_on_image_direction_density(d));`,
    2048,
  );
  const uvs = points.map(([x, y, z]) => [
    Math.atan2(z, x) / (2 * Math.PI) + 0.5,
    Math.atan2(Math.hypot(x, z), y) / Math.PI,
    0,
    0,
  ]);
  const black = uvs.map(([u, v]) => (Math.floor(8 * u) + Math.floor(4 * v)) % 2 === 1);
  expect(points.map((point) => point[3] === 0)).toEqual(black);
  expect(points.map((point) => sky.density(point) === 0)).toEqual(black);
  const found = await withTables(
    tables,
    `${direction} return vec4f(rng_on_image_uv(d), rng_on_image_density(vec2f(-1.0)), 0.0);`,
    2048,
  );
  expect(largestError(found, uvs)).toBeLessThan(3e-7);
});
