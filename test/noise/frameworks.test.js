// Formulas, and the kinds that have other sizes or functions, through three.js and TypeGPU.
import { float, Fn, instancedArray, instanceIndex, ivec2, vec2, vec4 } from 'three/tsl';
import { d } from 'typegpu';
import { expect, test } from 'vitest';
import { cellularNoise, mapNoise, simplexNoise, valueNoise, warpNoise } from 'webgpu-random';
import { noiseNode } from 'webgpu-random/three';
import { randomFunctions } from 'webgpu-random/typegpu';
import { device } from '../support/gpu.js';
import { withRenderer } from '../support/renderer.js';
import { compute } from '../support/typegpu.js';

const ridges = simplexNoise({ seed: 1, octaves: 2, fractal: 'ridged', gain: 0.7 });
const fields = {
  land: warpNoise(ridges, { by: valueNoise({ seed: 2 }), amplitude: 3 }),
  curve: mapNoise(valueNoise({ seed: 3 }), [
    [-1, 0],
    [1, 900],
  ]),
  cells: cellularNoise({ seed: 4, frequency: 0.7 }),
};
const each = (make) =>
  Object.fromEntries(Object.entries(fields).map(([name, field]) => [name, make(field)]));

const expected = [0, 1].flatMap((i) => {
  const { land, curve, cells } = fields;
  const { id, center, distance } = cells.nearest([i, 0.5]);
  const first = [
    ...land.curlAt([1e9, 4], [i, 0.25]),
    ...curve.gradient([i]),
    curve.value([i, 1, 2, 3]),
  ];
  return [...first, id & 255, ...center, distance];
});

test('three.js has the bits of the twin', () =>
  withRenderer(device, async (renderer) => {
    const { land, curve, cells } = each(noiseNode);
    const out = instancedArray(4, 'vec4');
    const write = Fn(() => {
      const i = float(instanceIndex);
      const curl = land.curlAt(ivec2(1e9, 4), vec2(i, 0.25));
      const { id, center, distance } = cells.nearest(vec2(i, 0.5));
      out
        .element(instanceIndex.mul(2))
        .assign(vec4(curl, curve.gradient(i), curve.value(vec4(i, 1, 2, 3))));
      out
        .element(instanceIndex.mul(2).add(1))
        .assign(vec4(float(id.bitAnd(255)), center, distance));
    });
    renderer.compute(write().compute(2));
    expect([...new Float32Array(await renderer.getArrayBufferAsync(out.value))]).toEqual(expected);
    expect(() => curve.curl([1])).toThrow('a curl needs a position of 2 numbers or more');
  }));

test('TypeGPU has the bits of the twin', async () => {
  const random = randomFunctions();
  const body = `let x = f32(i / 2u);
    let site = cells.nearest2(vec2f(x, 0.5));
    let curl = land.curl2At(vec2i(1000000000, 4), vec2f(x, 0.25));
    let first = vec4f(curl, curve.gradient1(x), curve.value4(vec4f(x, 1, 2, 3)));
    out[i] = select(first, vec4f(f32(site.id & 255u), site.center, site.distance), i % 2u == 1u);`;
  const rows = await compute(
    d.vec4f,
    4,
    body,
    each((field) => random.noise(field)),
  );
  expect(rows.flatMap((row) => [...row])).toEqual(expected);
});
