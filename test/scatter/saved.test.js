import { reactive, ref } from '@vue/reactivity';
import { expect, test } from 'vitest';
import {
  cpuRandom,
  gradientNoise,
  mapNoise,
  poissonDisk,
  poissonDiskFromJSON,
  simplexNoise,
} from 'webgpu-random';

const REGION = { min: [-10, -10], max: [10, 10] };
const pointsOf = (options) => poissonDisk(options).points(REGION);

test.each([
  [1, '{"version":1,"seed":{"integer":"1"},"spacing":2.1}'],
  [-1, '{"version":1,"seed":{"integer":"18446744073709551615"},"spacing":2.1}'],
  [0.25, '{"version":1,"seed":"0.25","spacing":2.1}'],
  ['12', '{"version":1,"seed":"12","spacing":2.1}'],
  [Int32Array.of(1, -1), '{"version":1,"seed":[1,4294967295],"spacing":2.1}'],
])('the set of seed %s is saved as %s, and opens', (seed, text) => {
  const set = poissonDisk({ seed, spacing: 2.1 });
  expect(JSON.stringify(set)).toBe(text);
  expect(pointsOf(JSON.parse(text))).toEqual(set.points(REGION));
});

test('each setting is saved only if it is set', () => {
  const density = { image: { width: 2, height: 1, data: [0.3, 1] }, min: [0, 0], max: [8, 4] };
  const textOf = (settings) => JSON.stringify(poissonDisk({ seed: 'a', ...settings }));
  expect(textOf({ spacing: [1, 2], density, period: 8 })).toBe(
    '{"version":1,"seed":"a","spacing":[1,2],"density":{"image":{"width":2,"height":1,"data":[0.29999,1]},"min":[0,0],"max":[8,4]},"period":[8,8]}',
  );
  expect(textOf({ spacing: 1, dimensions: 3, period: 0 })).toBe(
    '{"version":1,"seed":"a","spacing":1,"dimensions":3}',
  );
});

test('a set that follows a formula opens from the bytes of a file', () => {
  const density = mapNoise(gradientNoise({ seed: 1, frequency: 0.1 }), [
    [-0.5, 0],
    [0.5, 1],
  ]);
  const set = poissonDisk({ seed: 1, spacing: [1, 2], density });
  const file = new TextEncoder().encode(JSON.stringify(set));
  expect(poissonDiskFromJSON(file).points(REGION)).toEqual(set.points(REGION));
  expect(() => poissonDiskFromJSON('{"seed":1,"spacing":1}')).toThrow('version');
  expect(() => poissonDiskFromJSON('null')).toThrow('a saved set of points');
});

test('a density that has lost its kind does not open as gradient noise', () => {
  const saved = poissonDisk({
    seed: 1,
    spacing: [1, 2],
    density: simplexNoise({ seed: 1 }),
  }).toJSON();
  delete saved.density.kind;
  expect(() => poissonDiskFromJSON(saved)).toThrow('json.density.kind is missing');
});

const SAVED = { version: 1, seed: { integer: '1' }, spacing: 2 };

test.each([
  [{ ...SAVED, version: 2, density: 1 }, 'upgrade webgpu-random'],
  [{ ...SAVED, version: '1' }, 'version is "1", not 1'],
  [{ ...SAVED, spacing: undefined }, 'spacing is missing; the saved data is damaged'],
  [{ ...SAVED, seed: undefined }, 'seed is missing; the saved data is damaged'],
  [{ ...SAVED, spacing: null }, 'spacing is null'],
  [{ ...SAVED, seed: { integer: '1x' } }, 'seed is an object'],
  [{ ...SAVED, seed: { integer: '18446744073709551616' } }, 'to 2^64-1'],
  [JSON.stringify(SAVED), 'pass JSON.parse'],
  [gradientNoise({ seed: 1 }).toJSON(), 'unknown option "octaves"'],
])('%j is refused', (saved, message) => expect(() => poissonDisk(saved)).toThrow(message));

test("a saved generator's seed is a seed", () => {
  const { seed } = cpuRandom({ seed: 7 }).save();
  expect(pointsOf({ seed, spacing: 2 })).toEqual(pointsOf({ seed: 7, spacing: 2 }));
});

test('a set works in the state of a Vue app', () => {
  const set = poissonDisk(SAVED);
  for (const held of [ref(set).value, reactive({ set }).set]) {
    expect(held.points(REGION)).toEqual(pointsOf(SAVED));
  }
});
