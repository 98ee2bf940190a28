// The geometry functions that users' shaders call, with parameters that differ by invocation.
import { expect, test } from 'vitest';
import * as library from 'webgpu-random';
import { wgsl } from 'webgpu-random/wgsl';
import { vectors } from '../../support/directions.js';
import { evaluateEach, onStream } from '../../support/evaluate.js';
import { inShader } from '../../support/shader.js';

const { cosineHemisphere, ggxVisibleNormal, inBox, inCone, inTriangle, onHemisphere } = library;
const COUNT = 256;

// The same values in WGSL and in JavaScript. The axis swings from near -z to near +z.
const T = '(f32(i) / 256.0)';
const AXIS = `normalize(vec3f(0.0625, -0.125, 2.0 * ${T} - 1.0))`;
const VIEW = `normalize(vec3f(0.25, -0.5, ${T}))`;
const ALPHA = `vec2f(1.0 - 0.75 * ${T}, 0.25)`;
const ANGLE = `3.125 * ${T} * ${T} + 0.015625`;
const axis = (t) => [0.0625, -0.125, 2 * t - 1];
const corners = (t, size) => [1, t, -2].map((x) => [x, x * x, 3].slice(0, size));
const CORNERS = (end) => ['1.0', T, '-2.0'].map((x) => `vec3f(${x}, ${x} * ${x}, 3.0)${end}`);

const DIRECTIONS = [
  ['on_hemisphere', AXIS, (t) => onHemisphere({ normal: axis(t) })],
  ['cosine_hemisphere', AXIS, (t) => cosineHemisphere({ normal: axis(t) })],
  ['in_cone', `${AXIS}, ${ANGLE}`, (t) => inCone({ axis: axis(t), angle: 3.125 * t * t + 1 / 64 })],
  [
    'ggx_visible_normal',
    `${VIEW}, ${ALPHA}`,
    (t) => ggxVisibleNormal({ view: [0.25, -0.5, t], alpha: [1 - 0.75 * t, 0.25] }),
  ],
];

test.each([
  ['on_circle', '', () => library.onCircle()],
  ['in_disk', '', () => library.inDisk()],
  ['on_sphere', '', () => library.onSphere()],
  ['in_ball', '', () => library.inBall()],
  ['rotation', '', () => library.rotation()],
  ['barycentrics', '', () => inTriangle()],
  ['in_triangle', CORNERS(''), (t) => inTriangle({ vertices: corners(t, 3) })],
  ['in_triangle2', CORNERS('.xy'), (t) => inTriangle({ vertices: corners(t, 2) })],
  ['in_box', `vec3f(), vec3f(1.0, ${T}, 3.0)`, (t) => inBox({ max: [1, t, 3] })],
  ['in_box2', `vec2f(-${T}), vec2f(1.0)`, (t) => inBox({ min: [-t, -t] })],
  ...DIRECTIONS,
])('rng_%s gives what the twin gives', async (name, args, make) => {
  const { mismatches } = await inShader(`rng_${name}(&rng, ${args})`, (i) => make(i / 256), COUNT);
  expect(mismatches).toBe(0);
});

/** `body` returns a vec4f for each `i`. */
async function evaluate(include, body) {
  const prelude = wgsl({ include });
  return vectors(await evaluateEach('vec4f', onStream(7) + body, COUNT, { prelude }), 4);
}

test.each(DIRECTIONS)(
  "rng_%s_density is the host's, at draws and elsewhere",
  async (name, args, make) => {
    const rows = await evaluate(
      ['onSphere', make(0).name],
      `let direction = select(rng_on_sphere(&rng), rng_${name}(&rng, ${args}), i % 2u == 0u);
    return vec4f(direction, rng_${name}_density(direction, ${args}));`,
    );
    const expected = rows.map((row, i) => make(i / 256).density(row.slice(0, 3)));
    const wrong = rows.filter(
      (row, i) => !(Math.abs(row[3] - expected[i]) <= 1e-6 + 1e-5 * expected[i]),
    );
    expect(wrong).toEqual([]);
    expect(expected.filter((density) => density === 0).length).toBeGreaterThan(32);
  },
);

test('the constant densities are one over the measure', async () => {
  const body = 'return vec4f(rng_on_circle_density(), rng_on_sphere_density(), 0.0, 0.0);';
  const [row] = await evaluate(['onCircle', 'onSphere'], body);
  expect(row).toEqual([Math.fround(0.5 / Math.PI), Math.fround(0.25 / Math.PI), 0, 0]);
});

test('draws from the very rim, of cones down to no width, have a finite density above 0', async () => {
  const rows = await evaluate(
    ['onSphere', 'onHemisphere', 'cosineHemisphere', 'inCone'],
    `let axis = normalize(rng_on_sphere(&rng));
    let rim = vec2u(0xffffffffu, rng_u32(&rng));
    let angle = 3.0 * exp2(-0.1 * f32(i));
    return vec4f(
      rng_on_hemisphere_density(rng_on_hemisphere_from(rim, axis), axis),
      rng_cosine_hemisphere_density(rng_cosine_hemisphere_from(rim, axis), axis),
      rng_in_cone_density(rng_in_cone_from(rim, axis, angle), axis, angle),
      rng_in_cone_density(rng_in_cone_from(rim, axis, 0.0), axis, 0.0));`,
  );
  expect(rows.flat().filter((density) => !(density > 0 && density < Infinity))).toEqual([]);
});

test('GGX survives a mirror, and a view from the horizon or from below', async () => {
  const rows = await evaluate(
    ['ggxVisibleNormal'],
    `let view = array(vec3f(0, 0, 1), vec3f(1, 0, 0), vec3f(0.6, 0, -0.8), vec3f(0, 0, -1))[i % 4u];
    let alpha = vec2f(vec2u(i / 4u, i / 8u) % 2u);
    let normal = rng_ggx_visible_normal(&rng, view, alpha);
    return vec4f(normal, rng_ggx_visible_normal_density(normal, view, alpha));`,
  );
  const sound = ([x, y, z, density]) =>
    Math.abs(Math.hypot(x, y, z) - 1) < 1e-6 && z > 0 && density > 0 && density < Infinity;
  expect(rows.filter((row) => !sound(row))).toEqual([]);
});
