// The geometry samplers follow their laws: pinned values, goodness of fit and densities.
import { quat, vec3 } from 'gl-matrix';
import { describe, expect, test } from 'vitest';
import * as library from 'webgpu-random';
import { directionBins, uniformShares } from '../../support/directions.js';
import { gpuRandom } from '../../support/gpu.js';
import { SIGNIFICANCE } from '../../support/statistics.js';
import { engineVectors } from '../../support/vectors.js';

const { cosineHemisphere, cpuRandom, ggxVisibleNormal, inBall, inBox, inCone, inDisk } = library;
const { inTriangle, onCircle, onHemisphere, onSphere, rotation } = library;
const { PI, atan2, cos, sin, sqrt } = Math;
const draw = async (distribution) => (await gpuRandom()).sample(distribution, 1e6);
const turns = (x, y) => atan2(y, x) / (2 * PI) + 0.5;

describe("pinned values follow from Random123's words by the textbook formulas", () => {
  const [{ options, words }] = engineVectors('philox');
  const ring = (radius, v) => [radius * cos(2 * PI * v), radius * sin(2 * PI * v)];
  const atHeight = (z, v) => [...ring(sqrt(1 - z * z), v), z];
  const turned = (point, from, to) =>
    vec3.transformQuat([], point, quat.rotationTo([], from, vec3.normalize([], to)));
  const flipped = ([x, y, z]) => [x, -y, -z];
  const [up, down] = [1, -1].map((z) => [0, 0, z]);
  const squeezed = (u, v) => (v > u ? [u / 2, v - u / 2] : [u - v / 2, v / 2]);
  const visible = (u, v) => {
    const eye = vec3.normalize([], [1 * 0.5, 2 * 0.25, 2]);
    const cap = atHeight((1 - u) * (1 + eye[2]) - eye[2], turns(eye[0], eye[1]) - v);
    return vec3.normalize([], vec3.multiply([], vec3.add([], cap, eye), [0.5, 0.25, 1]));
  };

  test.each([
    [onCircle({ radius: 2, center: [1, 0] }), (u) => [1 + ring(2, u)[0], ring(2, u)[1]]],
    [inDisk({ radius: 2 }), (u, v) => ring(2 * sqrt(u), v)],
    [onSphere({ center: [0, 0, 1] }), (u, v) => vec3.add([], atHeight(1 - 2 * u, v), up)],
    [inBall(), (u, v, w) => vec3.scale([], atHeight(1 - 2 * u, v), Math.cbrt(w))],
    [onHemisphere({ normal: [1, 2, 2] }), (u, v) => turned(atHeight(1 - u, v), up, [1, 2, 2])],
    [
      cosineHemisphere({ normal: [1, 2, -2] }),
      (u, v) => turned(flipped(atHeight(sqrt(1 - u), v)), down, [1, 2, -2]),
    ],
    [inCone({ angle: 2 }), (u, v) => atHeight(1 - u * (1 - cos(2)), v)],
    [inTriangle(), (u, v) => [...squeezed(u, v), 1 - Math.max(u, v)]],
    [inBox({ min: [-1, 0, 1], max: [1, 1, 4] }), (u, v, w) => [2 * u - 1, v, 1 + 3 * w]],
    [rotation(), (u, v, w) => [...ring(sqrt(1 - u), v), ...ring(sqrt(u), w)]],
    [ggxVisibleNormal({ view: [1, 2, 2], alpha: [0.5, 0.25] }), visible],
  ])('$name', async (distribution, formula) => {
    const width = distribution.wordsPerGroup;
    const uniforms = words.map((word) => word / 2 ** 32);
    const expected = [0, width].flatMap((at) => formula(...uniforms.slice(at, at + width)));
    const close = expected.map((x) => expect.closeTo(x, 6));
    expect([...cpuRandom(options).sample(distribution, 2)]).toEqual(close);
    const report = await (await gpuRandom(options)).verify(distribution, 2e5);
    expect(report).toMatchObject({ ok: true, compared: 2e5, mismatches: 0 });
  });
});

describe('directions fit their density, and slightly wrong ones do not', () => {
  const ggx = (view, alpha) => ggxVisibleNormal({ view, alpha });
  const tilted = [1, 2, -3];
  const nearDown = [1e-4, 0, -1];
  test.each([
    [onSphere(), inCone({ angle: 2.95 }), tilted, PI],
    [onHemisphere({ normal: tilted }), inCone({ axis: tilted, angle: 1.56 }), tilted, PI / 2],
    [
      cosineHemisphere({ normal: nearDown }),
      cosineHemisphere({ normal: [0.01, 0, -1] }),
      nearDown,
      PI / 2,
    ],
    [inCone({ axis: tilted, angle: 2.5 }), inCone({ axis: tilted, angle: 2.48 }), tilted, 2.5],
    [
      inCone({ axis: tilted, angle: 0.005 }),
      inCone({ axis: tilted, angle: 0.00498 }),
      tilted,
      0.005,
    ],
    [ggx([1, 2, 2], [0.6, 0.3]), ggx([1, 2, 2], [0.6, 0.306]), [0, 0, 1], PI / 2],
    [ggx([1, -1, 0], 0.4), ggx([1, -1, 0.02], 0.4), [0, 0, 1], PI / 2],
  ])('$name %#', async (right, wrong, axis, reach) => {
    const { integral, fit } = directionBins((direction) => right.density(direction), axis, reach);
    expect(integral).toBeCloseTo(1, 3);
    expect(fit(await draw(right))).toBeGreaterThan(SIGNIFICANCE);
    expect(fit(await draw(wrong))).toBeLessThan(SIGNIFICANCE);
  });
});

describe('points fill their shape evenly, and those of a slightly wrong shape do not', () => {
  const squared = (p, at) => p[at] ** 2 + p[at + 1] ** 2;
  const polar = (p, at) => [squared(p, at), turns(p[at], p[at + 1])];
  const spherical = (p, at) => {
    const distance = sqrt(squared(p, at) + p[at + 2] ** 2);
    return [distance ** 3, (1 + p[at + 2] / distance) / 2, turns(p[at], p[at + 1])];
  };
  // The line x / 4 + y / 2 = s cuts off a share s^2 of the triangle.
  const triangle = (x) =>
    inTriangle({
      vertices: [
        [x, 0],
        [0, 0],
        [0, 2],
      ],
    });
  const swept = (p, at) => {
    const s = p[at] / 4 + p[at + 1] / 2;
    return [s * s, p[at] / 4 / s];
  };
  const box = (z) => inBox({ min: [-1, 0, 2], max: [1, 1, z] });
  const thinCone = (p, at) => [squared(p, at) * 1e20, turns(p[at], p[at + 1])];
  // Seen from above, a share u of the facets has a squared slope below alpha^2 u / (1 - u).
  const slopes = (p, at) => {
    const ratio = squared(p, at) / (1e-5 * p[at + 2]) ** 2;
    return [ratio / (1 + ratio), turns(p[at], p[at + 1])];
  };

  test.each([
    [onCircle(), onCircle({ center: [0.01, 0] }), (p, at) => [turns(p[at], p[at + 1])]],
    [inDisk(), inDisk({ radius: 0.997 }), polar],
    [inBall(), inBall({ radius: 0.996 }), spherical],
    [triangle(4), triangle(3.97), swept],
    [box(6), box(5.96), (p, at) => [(p[at] + 1) / 2, p[at + 1], (p[at + 2] - 2) / 4]],
    [inCone({ angle: 1e-10 }), inCone({ angle: 0.997e-10 }), thinCone],
    [ggxVisibleNormal({ alpha: 1e-5 }), ggxVisibleNormal({ alpha: 1.02e-5 }), slopes],
  ])('$name', async (right, wrong, shares) => {
    const fit = async (each) => uniformShares(await draw(each), each.dimensions, shares);
    expect(await fit(right)).toBeGreaterThan(SIGNIFICANCE);
    expect(await fit(wrong)).toBeLessThan(SIGNIFICANCE);
  });

  test("rotations have Haar's angles, and send a vector anywhere", async () => {
    const [point, turn] = [[], []];
    const shares = (q, at) => {
      quat.set(turn, q[at], q[at + 1], q[at + 2], q[at + 3]);
      const [x, y, z] = vec3.transformQuat(point, [0.6, 0, 0.8], turn);
      return [(1 + z) / 2, turns(x, y)];
    };
    const angles = (q, at) => {
      const angle = 2 * Math.acos(Math.min(Math.abs(q[at + 3]), 1));
      return [(angle - sin(angle)) / PI];
    };
    const quaternions = await draw(rotation());
    expect(uniformShares(quaternions, 4, shares)).toBeGreaterThan(SIGNIFICANCE);
    expect(uniformShares(quaternions, 4, angles, 64)).toBeGreaterThan(SIGNIFICANCE);
    const shrunk = quaternions.map((x) => 0.99 * x);
    expect(uniformShares(shrunk, 4, angles, 64)).toBeLessThan(SIGNIFICANCE);
  });
});

describe('density', () => {
  test("GGX's is G1 D (view . normal) / view.z, in the angles' own terms", () => {
    const at = (polar, azimuth) => [
      sin(polar) * cos(azimuth),
      sin(polar) * sin(azimuth),
      cos(polar),
    ];
    const [view, normal] = [at(1.2, 0.4), at(0.3, 1)];
    const spread = Math.tan(0.3) ** 2 * ((cos(1) / 0.5) ** 2 + (sin(1) / 0.2) ** 2);
    const facets = 1 / (PI * 0.5 * 0.2 * cos(0.3) ** 4 * (1 + spread) ** 2);
    const alpha = Math.hypot(0.5 * cos(0.4), 0.2 * sin(0.4));
    const unmasked = 2 / (1 + sqrt(1 + (alpha * Math.tan(1.2)) ** 2));
    expect(ggxVisibleNormal({ view, alpha: [0.5, 0.2] }).density(normal)).toBeCloseTo(
      (unmasked * facets * vec3.dot(view, normal)) / view[2],
      6,
    );
  });

  test.each([
    [onCircle({ radius: 3 }), [0, -2], 1 / (2 * PI)],
    [onHemisphere(), [1, 0, -1e-9], 0],
    [cosineHemisphere(), new Float32Array([3, 0, 4]), 0.8 / PI],
    [cosineHemisphere(), [0, 5e-324, 5e-324], sqrt(0.5) / PI],
    [cosineHemisphere(), [0, 0, -1], 0],
    [inCone({ angle: 0.1 }), [sin(0.10001), 0, cos(0.10001)], 0],
    [inCone({ angle: PI }), [0, 0, -1], 1 / (4 * PI)],
    [ggxVisibleNormal({ view: [1, 0, 1] }), [1, 0, -0.1], 0],
    [ggxVisibleNormal({ view: [1, 0, 1] }), [-1, 0, 0.9], 0],
  ])('$name at %j', (distribution, direction, expected) => {
    expect(distribution.density(direction)).toBeCloseTo(expected, 12);
  });
});
