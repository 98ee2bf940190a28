// A new basis brings one octave, in WGSL and in TypeScript. All else must come from what wraps it.
import { describe, expect, test } from 'vitest';
import exactSum from '../../shaders/noise/exactSum.wgsl';
import { cells, fractionOf, slopes } from '../../src/noise/cpu/cursor.js';
import { NoiseField } from '../../src/noise/field.js';
import { hashOf, mixHash } from '../../src/noise/lattice.js';
import { basisField } from '../../src/noise/basisField.js';
import { filled, moved, points, sameInShader } from '../support/noise.js';

// Along each axis, straight lines between random heights from -32 to 31. The axes are added.
const code = `
fn rng_ramp(before: RngExactNoiseSum, ends: vec2u, axis: vec3u, along: vec4i) -> RngExactNoiseSum {
  let low = i32(rng_noise_mix(ends.x)) >> 26u;
  let rise = (i32(rng_noise_mix(ends.y)) >> 26u) - low;
  return RngExactNoiseSum(before.value + low * 0x100000 + rise * i32(axis.y >> 10u), before.slope + along * rise * 0x40000);
}
fn rng_ramps1(at: RngOctave) -> RngExactNoiseSum { return rng_ramp(RngExactNoiseSum(), rng_noise_ends(at).x, at.x, vec4i(1, 0, 0, 0)); }
fn rng_ramps2(at: RngOctave) -> RngExactNoiseSum { return rng_ramp(rng_ramps1(at), rng_noise_ends(at).y, at.y, vec4i(0, 1, 0, 0)); }
fn rng_ramps3(at: RngOctave) -> RngExactNoiseSum { return rng_ramp(rng_ramps2(at), rng_noise_ends(at).z, at.z, vec4i(0, 0, 1, 0)); }
fn rng_ramps4(at: RngOctave) -> RngExactNoiseSum { return rng_ramp(rng_ramps3(at), rng_noise_ends(at).w, at.w, vec4i(0, 0, 0, 1)); }`;

function ramps(lattice, layer, size) {
  let value = 0;
  for (let axis = 0; axis < size; axis++) {
    const height = (end) => mixHash(hashOf(lattice, layer, axis, cells[axis] + end)) >> 26;
    const rise = height(1) - height(0);
    value += height(0) * 0x100000 + rise * (fractionOf(axis) >> 10);
    slopes[axis] = rise * 0x40000;
  }
  return value;
}

const basis = {
  name: 'ramps',
  shader: { code, imports: [exactSum] },
  sizes: [1, 2, 3, 4],
  unit: 128,
  exact: true,
  value: ramps,
  slopes: ramps,
};
const rampNoise = (options) => new NoiseField(basisField('rampNoise', basis, options));

const PERIOD = [8, 12, 16, 20];
const noise = rampNoise({ seed: 5, octaves: 3, frequency: 0.25, period: PERIOD });

describe.each(basis.sizes)('a basis in %i dimensions', (size) => {
  const outputs = ['value', 'gradient', 'curl'].slice(0, size === 1 ? 2 : 3);
  // Multiples of 1/64, so that a small step or a period can be added to them exactly.
  const places = points(32, size, 20).map((p) => p.map((x) => Math.round(64 * x) / 64));

  test('gets a range, a period on each axis, and a gradient that is its derivative', () => {
    const values = places.map((p) => noise.value(p));
    expect(Math.max(...values.map(Math.abs))).toBeLessThanOrEqual(size / 4);
    expect(new Set(values).size).toBeGreaterThan(28);
    const h = 2 ** -10;
    for (let axis = 0; axis < size; axis++) {
      const along = (by) => places.map((p) => noise.value(moved(p, axis, by)));
      expect(along(-PERIOD[axis])).toEqual(values);
      expect(along(PERIOD[axis] / 2)).not.toEqual(values);
      const found = places.map((p) => noise.gradient(p)[axis]);
      const [ahead, behind] = [h, -h].map((step) =>
        along(step).map((value, i) => Math.abs((value - values[i]) / step - found[i])),
      );
      // A line may bend within one of the steps. Each value is within a few times 2^-24.
      expect(Math.max(...ahead.map((gap, i) => Math.min(gap, behind[i])))).toBeLessThan(2 ** -12);
    }
  });

  test('gets shader functions with the bits of its twin', () => sameInShader(noise, size, outputs));

  test.each(outputs)('gets regions and fills of its %s', async (output) => {
    const origin = [-3, 1.5, 100, 7.25].slice(0, size);
    const region = { origin, size: [5, 3, 2].slice(0, size), spacing: 0.5, output };
    const expected = noise.sample(region);
    const last = [noise[output](origin.map((x, axis) => x + [2, 1, 0.5, 0][axis]))].flat();
    expect([...expected.slice(-last.length)]).toEqual(last);
    expect(await filled(noise, region, expected.length)).toEqual(expected);
  });
});

test('its sizes are those that errors name, and a line has no curl', () => {
  expect(() => noise.value([1, 2, 3, 4, 5])).toThrow('it must hold 1 or 2 or 3 or 4 numbers');
  expect(() => noise.curl([1])).toThrow('a curl needs a position of 2 numbers or more');
  expect(() => noise.sample({ size: [4], output: 'curl' })).toThrow('sample: a curl needs');
});
