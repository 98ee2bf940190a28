import { Fn, instancedArray, instanceIndex, struct as tslStruct } from 'three/tsl';
import { d } from 'typegpu';
import { expect, test } from 'vitest';
import { cpuRandom, inBox, perElement, poisson } from 'webgpu-random';
import * as three from 'webgpu-random/three';
import * as typegpu from 'webgpu-random/typegpu';
import { device, gpuRandom } from '../support/gpu.js';
import { withRenderer } from '../support/renderer.js';
import { flat, root } from '../support/typegpu.js';

const rates = Float32Array.of(0, 10, 20, 30, 40);
const expected = [...cpuRandom({ seed: 42 }).sample(perElement(poisson, { mean: rates }), 5)];

test("TypeGPU's fields are found by name, with their layout", async () => {
  const Cell = d.struct({ id: d.u32, state: d.struct({ at: d.vec3f, rate: d.u32 }) });
  const values = Array.from(rates, (rate, id) => ({
    id,
    state: { at: d.vec3f(id, 1, rate), rate },
  }));
  const cells = root.createMutable(d.arrayOf(Cell, 5), values);
  const [births, points] = [d.u32, d.vec3f].map((type) => root.createMutable(d.arrayOf(type, 5)));
  const rng = await gpuRandom();
  const at = typegpu.elementsOf(cells, 'state', 'at');
  typegpu.fill(
    root,
    rng,
    perElement(poisson, { mean: typegpu.elementsOf(cells, 'state', 'rate') }),
    births,
  );
  typegpu.fill(root, rng, perElement(inBox, { min: at, max: at }), points);
  expect(await births.read()).toEqual(expected);
  expect(flat(await points.read())).toEqual(flat(values.map(({ state }) => state.at)));

  expect(() => typegpu.elementsOf(cells)).toThrow('each element is struct; name a field');
  expect(() => typegpu.elementsOf(cells, 'stat')).toThrow('Did you mean "state"?');
  expect(() => perElement(poisson, { mean: births })).toThrow('pass elementsOf(buffer)');
});

test("three.js's arrays are read as uploaded, and as compute nodes wrote them", () =>
  withRenderer(device, async (renderer) => {
    const births = instancedArray(5, 'uint');
    const drawn = async (mean) => {
      const rng = await three.rendererRandom(renderer, { seed: 42 });
      rng.fill(perElement(poisson, { mean }), births);
      const counts = new Uint32Array(await renderer.getArrayBufferAsync(births.value));
      rng.destroy();
      return [...counts];
    };
    expect(await drawn(three.elementsOf(renderer, instancedArray(rates, 'float')))).toEqual(
      expected,
    );

    const cells = instancedArray(5, tslStruct({ at: 'vec3', rate: 'float' }));
    const mean = three.elementsOf(renderer, cells, 'rate');
    const write = () =>
      void cells.element(instanceIndex).get('rate').assign(instanceIndex.mul(10).toFloat());
    renderer.compute(Fn(write)().compute(5));
    // Another call refreshes what the first gave.
    three.elementsOf(renderer, cells, 'rate');
    expect(await drawn(mean)).toEqual(expected);

    const corners = Float32Array.from({ length: 15 }, (_, i) => i + 1);
    const at = three.elementsOf(renderer, instancedArray(corners.slice(), 'vec3'));
    const rng = await gpuRandom();
    expect(await rng.sample(perElement(inBox, { min: at, max: at }), 5)).toEqual(corners);

    expect(() => three.elementsOf(renderer, cells)).toThrow('it must be one of at, rate');
    expect(() => perElement(poisson, { mean: cells })).toThrow('pass elementsOf(renderer, array)');
  }));
