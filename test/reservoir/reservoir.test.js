import { ref } from '@vue/reactivity';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { cpuRandom } from 'webgpu-random';
import { CpuReservoir, wgsl } from 'webgpu-random/wgsl';
import { readBuffer, runShader, storageBuffer } from '../support/gpu.js';
import { histogram, pearson, SIGNIFICANCE } from '../support/statistics.js';

// Its shaders are the quickest to compile.
const engine = 'threefry12';
const F32_MAX = 2 ** 128 - 2 ** 104;
const LAST_WORD = 2 ** 32 - 1;
const times = (length, make) => Array.from({ length }, (_, i) => make(i));
const relativeError = (found, wanted) => (found === wanted ? 0 : Math.abs(found / wanted - 1));

function wordsOf(...reservoirs) {
  const words = new Uint32Array(5 * reservoirs.length);
  reservoirs.forEach((reservoir, i) => reservoir.write(words, i));
  return words;
}

/** A reservoir with these fields, by way of the documented layout. */
function holding(sample, targetValue, count, weightSum) {
  const words = Uint32Array.of(sample, 0, count, 0, 0);
  Object.assign(new Float32Array(words.buffer), { 1: targetValue, 3: weightSum });
  return CpuReservoir.read(words);
}

/**
 * Invocation `i` runs `body` on `r`, which is `start[i]` or empty, with stream `i` of seed 42 as `rng`
 * and the floats `given`. Gives the reservoirs, and what it left in `result`.
 */
async function run(count, body, { start, given = [0], functions = '' } = {}) {
  const code = `${wgsl({ engine, include: ['reservoir', 'uniform'] })} ${functions}
    @group(0) @binding(0) var<storage, read_write> kept: array<RngReservoir>;
    @group(0) @binding(1) var<storage, read_write> results: array<f32>;
    @group(0) @binding(2) var<storage, read> given: array<f32>;
    @compute @workgroup_size(${Math.min(count, 64)}) fn main(@builtin(global_invocation_id) id: vec3u) {
      let i = id.x;
      _ = given[0];
      var rng = rng_init(vec2u(42u, 0u), vec2u(i, 0u), vec2u());
      var r = kept[i];
      var result = results[i];
      ${body}
      kept[i] = r;
      results[i] = result;
    }`;
  const contents = [start ? wordsOf(...start) : 20 * count, 4 * count, Float32Array.from(given)];
  const buffers = contents.map((each) => storageBuffer(each));
  await runShader(code, buffers, Math.ceil(count / 64));
  const words = await readBuffer(buffers[0]);
  const results = await readBuffer(buffers[1], Float32Array);
  return { words, results, reservoirs: times(count, (i) => CpuReservoir.read(words, i)) };
}

describe('update', () => {
  test('chooses in proportion to weight, and says when it did', async () => {
    const given = [0, 3, 1, -2, 0.25, 8, 0, 2];
    const body = `for (var k = 0u; k < 8u; k++) {
      if (rng_reservoir_update(&rng, &r, k, given[k], 1.0)) { result = f32(k); }
    }`;
    const { reservoirs, results } = await run(16384, body, { given });
    expect(reservoirs.every((r, i) => r.sample === results[i])).toBe(true);
    expect(reservoirs[0]).toMatchObject({ count: 8, weightSum: 14.25, weight: 14.25 / 8 });
    const fit = (weights) =>
      pearson(
        histogram(results, 8),
        weights.map((w) => Math.max(w, 0) / 14.25),
      );
    expect(fit(given)).toBeGreaterThan(SIGNIFICANCE);
    expect(fit(given.with(1, 3.3).with(5, 7.7))).toBeLessThan(SIGNIFICANCE);
  });

  test('has the same bits on the twin, for any weights', async () => {
    const near = (power) => fc.float({ min: 2 ** power, max: 2 ** (power + 3), noNaN: true });
    const weight = fc.oneof(fc.float(), near(0), near(-30));
    const given = fc.sample(weight, { seed: 1, numRuns: 8 * 1024 });
    const body = `for (var k = 0u; k < 8u; k++) {
      rng_reservoir_update(&rng, &r, ~k, given[8u * i + k], given[8u * i + 7u - k]);
    }`;
    const twins = times(1024, (i) => {
      const [cpu, r] = [cpuRandom({ engine, seed: 42, stream: i }), new CpuReservoir()];
      times(8, (k) => r.update(cpu, LAST_WORD - k, given[8 * i + k], given[8 * i + 7 - k]));
      return r;
    });
    expect((await run(1024, body, { given })).words.join()).toBe(wordsOf(...twins).join());
  });

  test('sums and chooses as doubles do', () => {
    const weight = fc.float({ min: 2 ** -126, max: 2 ** 120, noNaN: true });
    const property = fc.property(fc.array(weight, { minLength: 1 }), (weights) => {
      const r = new CpuReservoir();
      let sum = 0;
      for (const w of weights) {
        sum += w;
        const takes = (word) => CpuReservoir.read(wordsOf(r)).update(word, 0, w, 1);
        const edge = (w / sum) * 2 ** 32;
        const slack = 0.5 + edge * 2 ** -30;
        if (edge - slack >= 1) expect(takes(Math.floor(edge - slack) - 1)).toBe(true);
        if (edge + slack <= LAST_WORD) expect(takes(Math.ceil(edge + slack))).toBe(false);
        r.update(0, 0, w, 1);
        expect(relativeError(r.weightSum, sum)).toBeLessThan(2 ** -23);
      }
    });
    fc.assert(property, { seed: 1, numRuns: 100 });
  });

  test('keeps its values', () => {
    const [cpu, r] = [cpuRandom({ seed: 42 }), new CpuReservoir()];
    const taken = times(40, (k) => k).filter((k) => r.update(cpu, k, 0.1 * k, k));
    expect(`${taken}; ${wordsOf(r)}; ${cpu.offset}`).toMatchInlineSnapshot(
      `"1,2,3,5,22,23; 23,1102577664,40,1117519872,12582912; 40"`,
    );
  });
});

describe('a long stream of small weights', () => {
  test('keeps its sum and count past 2^24, on the twin and then in a shader', async () => {
    const [early, late] = [2e7, 60000];
    const given = [0.1, 1e-8, 1e-37, 1e-3].map(Math.fround);
    const long = new CpuReservoir();
    for (let k = 0; k < early; k++) long.update(k, k, given[0], 1);
    const sums = [early * given[0], 1, 2 ** -98, 2 ** 15];
    const start = [long, ...sums.slice(1).map((sum) => holding(0, 1, early, sum))];
    const body = `result = r.weight_sum;
      for (var k = 0u; k < ${late}u; k++) {
        rng_reservoir_update_from(k, &r, k, given[i], 1.0);
        result += given[i];
      }`;
    const { reservoirs, results } = await run(4, body, { start, given });
    for (const [i, r] of reservoirs.entries()) {
      const sum = sums[i] + late * given[i];
      expect(r.count).toBe(early + late);
      expect(relativeError(r.weightSum, sum)).toBeLessThan(2e-7);
      // The control: a plain f32 sum, over the late weights alone.
      expect(relativeError(results[i], sum)).toBeGreaterThan(1e-4);
    }
  });

  test('keeps its chances: late candidates win their share', async () => {
    // After 2^25 weights of 1 a plain f32 sum cannot move, and a 24-bit uniform cannot tell 2^-25.
    const start = times(64, () => holding(0, 1, 2 ** 25, 2 ** 25));
    const body = `for (var k = 0u; k < 1000u; k++) { rng_reservoir_update_from(~0u, &r, 1u, 1.0, 1.0); }
      for (var word = 0u; word < 1000u; word++) {
        var trial = r;
        result += f32(rng_reservoir_update_from(word, &trial, 2u, f32(i + 1u) / 16.0, 1.0));
      }`;
    const { reservoirs, results } = await run(64, body, { start });
    expect(reservoirs[0]).toMatchObject({ sample: 0, weightSum: 2 ** 25 + 1000 });
    const winningWords = (weight) => Math.round((2 ** 32 * weight) / (2 ** 25 + 1000 + weight));
    expect([...results]).toEqual(times(64, (i) => winningWords((i + 1) / 16)));
  });
});

describe('extremes', () => {
  const VALUES = [0, -1, 1e-40, 2e-38, 1, 3e38, Infinity, NaN];

  test('give no NaN or infinity, and the twin agrees', async () => {
    const pick = (i, place) => VALUES[(i >> (3 * place)) & 7];
    const body = `let v = vec4f(given[i & 7u], given[(i >> 3u) & 7u], given[(i >> 6u) & 7u], given[i >> 9u]);
      var other = RngReservoir();
      rng_reservoir_merge(&rng, &r, other, v.x);
      rng_reservoir_update(&rng, &other, 1u, v.x, v.y);
      rng_reservoir_update(&rng, &other, 2u, v.x, v.y);
      rng_reservoir_update(&rng, &r, 3u, v.z, v.w);
      rng_reservoir_merge(&rng, &r, other, v.w);
      rng_reservoir_cap(&r, 2u);
      rng_reservoir_scale(&r, v.y, v.z);
      result = rng_reservoir_weight(r);`;
    // Reading refuses a field that is not finite.
    const { reservoirs, results } = await run(4096, body, { given: VALUES });
    const wrong = reservoirs.filter((gpu, i) => {
      const [x, y, z, w] = times(4, (place) => pick(i, place));
      const [cpu, r, other] = [
        cpuRandom({ engine, seed: 42, stream: i }),
        new CpuReservoir(),
        new CpuReservoir(),
      ];
      r.merge(cpu, other, x);
      other.update(cpu, 1, x, y);
      other.update(cpu, 2, x, y);
      r.update(cpu, 3, z, w);
      r.merge(cpu, other, w);
      r.cap(2);
      r.scale(y, z);
      return gpu.sample !== r.sample || !(relativeError(results[i], r.weight) < 4e-6);
    });
    expect(wrong).toHaveLength(0);
    expect(results.every((weight) => weight >= 0 && weight <= F32_MAX)).toBe(true);
  });

  test('an empty reservoir is all zeros, takes any first weight, and never takes 0', () => {
    expect([...wordsOf(new CpuReservoir())]).toEqual([0, 0, 0, 0, 0]);
    expect(CpuReservoir.read(new ArrayBuffer(20))).toMatchObject({ count: 0, weight: 0 });
    for (const weight of VALUES) {
      for (const word of [0, LAST_WORD]) {
        expect(new CpuReservoir().update(word, 1, weight, 1)).toBe(weight > 1e-38);
      }
    }
  });

  test('sums and counts are held, and a cap of 0 empties', async () => {
    const start = times(2, () => holding(1, 1, LAST_WORD - 1, 3e38));
    const body = `rng_reservoir_merge(&rng, &r, r, 1.0); if (i == 1u) { rng_reservoir_cap(&r, 0u); }`;
    const { reservoirs } = await run(2, body, { start });
    for (const r of start) r.merge(0, r, 1);
    start[1].cap(0);
    for (const [held, emptied] of [reservoirs, start]) {
      expect(held).toMatchObject({ count: LAST_WORD, weightSum: F32_MAX });
      expect(emptied).toMatchObject({ count: 0, weightSum: 0, weight: 0 });
    }
  });
});

describe('estimates of the integral of 3x^2 over [0, 1], which is 1', () => {
  // Target 0 is the pixel's own. Target 1 has another shape, and target 2 is 0 on half of the range.
  const functions = `
    fn goal(which: u32, sample: u32) -> f32 {
      let x = rng_unit(sample);
      return select(select(x + 0.1, 4.0 - 3.0 * x, which == 1u), step(x, 0.5), which == 2u);
    }
    fn resample(rng: ptr<function, Rng>, which: u32, candidates: u32) -> RngReservoir {
      var r = RngReservoir();
      for (var k = 0u; k < candidates; k++) {
        // The larger of two uniforms has the density 2x.
        let words = rng_u32x4(rng);
        let sample = max(words.x, words.y);
        let value = goal(which, sample);
        rng_reservoir_update_from(words.z, &r, sample, value / (2.0 * rng_unit(sample)), value);
      }
      return r;
    }`;
  const merge = (which) =>
    `var other = resample(&rng, ${which}u, 3u); rng_reservoir_merge(&rng, &r, other, goal(0u, other.sample));`;
  const history = (cap) => `for (var frame = 0u; frame < 6u; frame++) {
    var old = r;
    ${cap}
    r = resample(&rng, frame % 2u, 2u);
    rng_reservoir_merge(&rng, &r, old, goal(frame % 2u, old.sample));
  }`;
  const supported = 'rng_reservoir_scale(&r, f32(r.count), 2.0 + 3.0 * sign(goal(2u, r.sample)));';

  /** How many standard errors the mean estimate is from 1. */
  async function deviation(steps) {
    const count = 16384;
    const body = `r = resample(&rng, 0u, 2u); ${steps}
      result = 3.0 * rng_unit(r.sample) * rng_unit(r.sample) * rng_reservoir_weight(r);`;
    const { results } = await run(count, body, { functions });
    const mean = results.reduce((sum, x) => sum + x, 0) / count;
    const variance = results.reduce((sum, x) => sum + (x - mean) ** 2, 0) / count;
    return Math.abs(mean - 1) / Math.sqrt(variance / count);
  }

  test.each([
    ['resampling', ''],
    ['a merge with another target function', merge(1)],
    ['a merge with a narrower target function, scaled', merge(2) + supported],
    ['a capped history whose target function changes', history('rng_reservoir_cap(&old, 5u);')],
  ])('%s is unbiased', async (_, steps) => {
    expect(await deviation(steps)).toBeLessThan(3.9);
  });

  test.each([
    ['a weight that is 3% high', 'rng_reservoir_scale(&r, 1.03, 1.0);'],
    ['a merge with a narrower target function, not scaled', merge(2)],
    ['a cap on the count alone', history('old.count = min(old.count, 5u);')],
  ])('%s is rejected', async (_, steps) => {
    expect(await deviation(steps)).toBeGreaterThan(3.9);
  });
});

test('merge, cap and weight are within 1e-6 of the twin', async () => {
  const positive = fc.float({ min: 2 ** -20, max: 2 ** 20, noNaN: true });
  const fields = fc.tuple(fc.nat(), positive, fc.integer({ min: 1, max: 1000 }), positive);
  const start = fc.sample(fields, { seed: 2, numRuns: 1024 }).map((each) => holding(...each));
  const body = `result = rng_reservoir_weight(r);
    if (i % 2u == 0u) { rng_reservoir_cap(&r, 20u); }
    else { rng_reservoir_merge_from(i << 22u, &r, RngReservoir(5u, 0.7, 3u, 1.3, 0u), f32(i)); }`;
  const { reservoirs, results } = await run(1024, body, { start });
  for (const [i, r] of start.entries()) {
    const { weight } = r;
    if (i % 2 === 0) r.cap(20);
    else r.merge(i * 2 ** 22, holding(5, 0.7, 3, 1.3), i);
    const errors = [
      relativeError(results[i], weight),
      relativeError(reservoirs[i].weightSum, r.weightSum),
    ];
    if (i % 2 === 0) errors.push(relativeError(r.weight, weight));
    expect(Math.max(...errors)).toBeLessThan(1e-6);
    expect(reservoirs[i]).toMatchObject({ sample: r.sample, count: r.count });
  }
});

describe('CpuReservoir', () => {
  test('reads and writes at any place in a view, and nowhere else', () => {
    const bytes = new Uint8Array(64).fill(0xff);
    holding(7, 2, 3, 12).write(bytes.subarray(1), 2);
    expect([...bytes.subarray(0, 41), ...bytes.subarray(61)]).toEqual(new Array(44).fill(0xff));
    const copy = CpuReservoir.read(new DataView(bytes.buffer, 41));
    expect(copy).toMatchObject({ sample: 7, targetValue: 2, count: 3, weightSum: 12, weight: 2 });
    expect(CpuReservoir.byteStride).toBe(20);
  });

  test.each([
    [(r, cpu) => r.update(cpu, -1, 1, 1), /update: sample is -1/],
    [(r, cpu) => r.update(cpu, 1, '2', 1), /weight is "2"; it must be a number/],
    [(r, cpu) => r.update(cpu, 1, 2), /targetValue is undefined/],
    [(r) => r.update(0.5, 1, 1, 1), /random is 0.5; it must be a generator from cpuRandom/],
    [(r, cpu) => r.merge(cpu, {}, 1), /other is an object; it must be a CpuReservoir/],
    [(r) => r.cap(1.5), /maxCount is 1.5/],
    [(r) => r.scale(2), /denominator is undefined/],
    [(r) => r.write(new Uint32Array(9), 1), /bytes has 36 bytes; index 1 needs 40/],
    [() => CpuReservoir.read([0, 0, 0, 0, 0]), /bytes is an array; it must be an ArrayBuffer/],
    [() => holding(0, 1, 1, NaN), /weight_sum NaN at index 0/],
  ])('refuses bad input, and changes nothing (%#)', (act, message) => {
    const [r, cpu] = [new CpuReservoir(), cpuRandom({ seed: 1 })];
    expect(() => act(r, cpu)).toThrow(message);
    expect([cpu.offset, r.count]).toEqual([0n, 0]);
  });
});

test('a reservoir works in the state of a Vue app, and its JSON opens', () => {
  const held = ref(new CpuReservoir());
  held.value.update(0, 7, 4, 2);
  // 2 and 4 as f32s.
  const words = [7, 0x40000000, 1, 0x40800000, 0];
  expect(JSON.parse(JSON.stringify(held.value))).toEqual(words);
  expect(CpuReservoir.read(Uint32Array.from(words))).toMatchObject({ sample: 7, weight: 2 });
});
