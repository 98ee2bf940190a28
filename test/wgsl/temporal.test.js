import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { bits, sobol } from 'webgpu-random';
import { cpuSobolAtFrame, tableBuffer, wgsl } from 'webgpu-random/wgsl';
import { vectors } from '../support/directions.js';
import { evaluateEach } from '../support/evaluate.js';
import {
  averages,
  BLEND,
  drawFrames,
  errorCurves,
  INTEGRANDS,
  settled,
  SOURCES,
  tableRow,
} from '../support/frames.js';
import { device, storageBuffer } from '../support/gpu.js';
import { lowFrequencyPower } from '../support/spectrum.js';
import { histogram, pearson, SIGNIFICANCE } from '../support/statistics.js';

const times = (length, make) => Array.from({ length }, (_, i) => make(i));

/** For each `[x, y, frame, seed, call]`, four words: the call's own, or those of a group of the table. */
async function draw(jobs, next = 'rng_sobol_u32x4(&sobol)') {
  const prelude = `${wgsl({ include: ['sobol'], tables: { sobolTable: { group: 0, binding: 2 } } })}
    @group(0) @binding(1) var<storage> jobs: array<array<u32, 5>>;`;
  const body = `_ = &rng_sobol_table;
    let job = jobs[i];
    var sobol = rng_sobol_temporal_init(vec2u(job[3], 0u), vec2u(job[0], job[1]), job[2]);
    for (var call = 0u; call < job[4]; call++) { _ = rng_sobol_u32(&sobol); }
    return ${next};`;
  const table = tableBuffer(device, sobol({ dimensions: 32 }));
  const buffers = [storageBuffer(Uint32Array.from(jobs.flat())), table];
  return vectors(await evaluateEach('vec4u', body, jobs.length, { prelude, buffers }), 4);
}
const FROM_TABLE = 'rng_sobol_group(rng_sobol_next_point(&sobol), 7u)';

describe('the error of an average over frames', () => {
  const measured = {};
  const curvesOf = (name) => (measured[name] ??= errorCurves(SOURCES[name]));

  test.each(Object.keys(SOURCES))("is the manual's, for %s", async (name) => {
    const rows = readFileSync('docs/rendering.md', 'utf8').split('\n');
    const row = rows
      .map((line) => line.split(/ *\| */).slice(1, -1))
      .findLast(([first]) => first === name);
    const numbers = (cells) => cells.join().split(',').map(Number);
    const found = numbers(tableRow(await curvesOf(name)));
    expect(numbers(row.slice(1)).map((x, i) => x / found[i])).toEqual(
      found.map(() => expect.closeTo(1, 1)),
    );
  });

  test('is that of independent samples for white noise, and for a new blue noise in each frame', async () => {
    for (const name of ['white noise', 'blue noise']) {
      for (const [i, { mean, moving }] of (await curvesOf(name)).entries()) {
        const deviation = Math.sqrt(INTEGRANDS[i].variance);
        expect(mean[63] / (deviation / 8)).toBeCloseTo(1, 1);
        expect(settled(moving) / (deviation * Math.sqrt(BLEND / (2 - BLEND)))).toBeCloseTo(1, 1);
      }
    }
  });

  test("is Sobol's in each pixel, and the least of all once blurred", async () => {
    const [ours, ordinary, blue] = await Promise.all(
      ['temporal', 'Sobol', 'blue noise'].map(curvesOf),
    );
    expect(ours[0].mean[63]).toBeLessThan(0.0045);
    for (const [i, { mean, blurred }] of ours.entries()) {
      expect(mean[63]).toBeLessThan(1.15 * ordinary[i].mean[63]);
      expect(mean[63]).toBeLessThan(0.5 * blue[i].mean[63]);
      for (const rival of [ordinary, blue])
        expect(settled(blurred)).toBeLessThan(0.9 * settled(rival[i].blurred));
    }
  });

  test('is as low in a late call, from an odd frame on and past the last frame', async () => {
    const options = { side: 4, patches: 512, first: 2 ** 32 - 37, call: 6 };
    const ours = await errorCurves(SOURCES.temporal, options);
    const ordinary = await errorCurves(SOURCES.Sobol, options);
    for (const [i, { mean, blurred }] of ours.entries()) {
      expect(mean[63]).toBeLessThan(1.15 * ordinary[i].mean[63]);
      expect(settled(blurred)).toBeLessThan(0.9 * settled(ordinary[i].blurred));
    }
  });
});

describe('the power at low frequencies', () => {
  /** For each integrand, that of the last average over that of white noise with the same error. */
  async function blueness(source, options, blend) {
    const drawn = await drawFrames(source, { side: 64, ...options });
    return INTEGRANDS.map((_, integrand) => {
      const image = averages(drawn, integrand, blend).at(-1);
      const patches = times(options.patches, (i) => image.subarray(4096 * i, 4096 * (i + 1)));
      const power = patches.reduce((sum, patch) => sum + lowFrequencyPower(patch), 0);
      return (4096 * power) / image.reduce((sum, error) => sum + error * error, 0);
    });
  }

  test.each([
    [0, 0],
    [12345, 50],
  ])('is low in frame %i, call %i, as in blue noise alone', async (first, call) => {
    const options = { patches: 24, frames: 1, first, call };
    const ours = await blueness(SOURCES.temporal, options, 0);
    const blue = await blueness(SOURCES['blue noise'], options, 0);
    expect(ours[0]).toBeLessThan(0.1);
    ours.forEach((power, i) => expect(power).toBeLessThan(1.5 * blue[i]));
  });

  test("is low in a call's third and fourth numbers", async () => {
    const source = [SOURCES.temporal[0], 'rng_sobol_u32x4(&sobol).zw'];
    const [smooth] = await blueness(source, { patches: 8, frames: 1 }, 0);
    expect(smooth).toBeLessThan(0.1);
  });

  test('stays low on an edge after 64 frames, but not for blue noise XORed with one Sobol sequence', async () => {
    const xored = [
      `var blue = rng_sobol_blue_init(seed, pixel, 0u, 0u);
      var shared_by_all = rng_sobol_init(seed, vec2u(), frame);`,
      '(rng_sobol_u32x2(&blue) ^ rng_sobol_u32x2(&shared_by_all))',
    ];
    const [, ours] = await blueness(SOURCES.temporal, { patches: 4, call: 1 }, 0);
    const [, theirs] = await blueness(xored, { patches: 4, call: 1 }, 0);
    expect(ours).toBeLessThan(0.5);
    expect(theirs).toBeGreaterThan(0.5);
  });
});

test("a pixel's frames and a frame's pixels each have one point in every box", async () => {
  const runs = [0, 9].flatMap((call) => [
    times(64, (i) => [7679, 4319, 2 ** 31 + 64 + i, 1, call]),
    times(64, (i) => [2 ** 20 + 248 + (i % 8), 4000 + (i >> 3), 77, 1, call]),
  ]);
  const [own, table] = [await draw(runs.flat()), await draw(runs.flat(), FROM_TABLE)];
  const cell = (word, bits) => Math.floor(word / 2 ** (32 - bits));
  for (const run of runs.keys()) {
    const distinct = (words, key) => new Set(words.slice(64 * run, 64 * run + 64).map(key)).size;
    for (let across = 0; across <= 6; across++) {
      expect(distinct(own, ([x, y]) => `${cell(x, across)} ${cell(y, 6 - across)}`)).toBe(64);
    }
    for (const lane of [2, 3]) expect(distinct(own, (words) => cell(words[lane], 6))).toBe(64);
    // This dimension's polynomial has degree 7, so pixels are even in it only by the 128.
    if (run % 2 === 0) expect(distinct(table, ([x]) => cell(x, 6))).toBe(64);
  }
});

test('a pixel is uniform over seeds, and its calls are independent over frames', async () => {
  const count = 4096;
  const runs = [(i) => [300, 5, 9, i], (i) => [300, 5, 16 * i, 9]];
  const words = await draw(
    runs.flatMap((job) => times(count, (i) => [0, 7].map((call) => [...job(i), call])).flat()),
  );
  const fit = (run, bend) => {
    const cells = times(count, (i) => {
      const [[x, y], [z]] = words.slice(2 * (run * count + i), 2 * (run * count + i + 1));
      return 16 * (bend(x) >>> 30) + 4 * (y >>> 30) + (z >>> 30);
    });
    return pearson(histogram(cells, 64), new Array(64).fill(1 / 64));
  };
  for (const run of runs.keys()) {
    expect(fit(run, (x) => x)).toBeGreaterThan(SIGNIFICANCE);
    expect(fit(run, (x) => 0.85 * x)).toBeLessThan(SIGNIFICANCE);
  }
});

test('pixels at the same place in other tiles have other points', async () => {
  const steps = [256, 512, 2 ** 15, 2 ** 16, 2 ** 31];
  const pixels = [
    [0, 0],
    ...steps.flatMap((step) => [
      [step, 0],
      [0, step],
    ]),
  ];
  const words = await draw(pixels.map((pixel) => [...pixel, 3, 1, 0]));
  expect(new Set(words.map(([x]) => x)).size).toBe(pixels.length);
});

describe('cpuSobolAtFrame', () => {
  const points = (dimensions, set) => sobol({ dimensions, set, distribution: bits() });

  test('gives the same bits as a shader', async () => {
    const word = fc.oneof(fc.nat(8191), fc.integer({ min: 0, max: 2 ** 32 - 1 }));
    const jobs = fc.sample(fc.tuple(word, word, word, word, fc.nat(60)), { seed: 1, numRuns: 100 });
    const twin = (dimensions) =>
      jobs.map(([x, y, frame, seed, set]) =>
        [...cpuSobolAtFrame(points(dimensions, set), { seed, pixel: [x, y], frame })].slice(-4),
      );
    expect(await draw(jobs)).toEqual(twin(4));
    expect(await draw(jobs, FROM_TABLE)).toEqual(twin(32));
  });

  test('keeps its values', () => {
    const first = cpuSobolAtFrame(points(2, 0), { seed: 42, pixel: [3, 5], frame: 0 });
    const far = cpuSobolAtFrame(points(2, 7), {
      seed: 'far',
      pixel: [7679, 70000],
      frame: 2 ** 21,
    });
    expect([...first, ...far]).toMatchInlineSnapshot(`
      [
        4041945579,
        4069094350,
        405008160,
        3156856529,
      ]
    `);
  });

  test.each([
    [sobol(), { frame: -1 }, /frame is -1; it must be an integer from 0/],
    [sobol(), { frame: undefined }, /frame is undefined/],
    [sobol(), { pixel: [0.5, 0] }, /pixel\[0\] is 0.5/],
    [sobol(), { frames: 1 }, /did you mean "frame"/],
    [bits(), {}, /points is "bits"; it must be a scrambled sobol/],
    [sobol({ scramble: false }), {}, /it must be a scrambled sobol/],
  ])('refuses bad input %#', (given, options, message) => {
    expect(() => cpuSobolAtFrame(given, { seed: 1, pixel: [0, 0], frame: 0, ...options })).toThrow(
      message,
    );
  });
});
