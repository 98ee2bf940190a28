import fc from 'fast-check';
import { Vector2 } from 'three';
import { describe, expect, test } from 'vitest';
import { bits, sobol } from 'webgpu-random';
import { cpuRandomAtPixel, seedWords, tableBuffer, wgsl } from 'webgpu-random/wgsl';
import { device, readBuffer, runShader, storageBuffer } from '../support/gpu.js';
import { lowFrequencyPower } from '../support/spectrum.js';
import { histogram, pearson, SIGNIFICANCE } from '../support/statistics.js';

const SIDE = 128;
const PIXELS = SIDE * SIDE;
const CORNERS = [
  [0, 0],
  [7679, 0],
  [0, 4319],
  [7679, 4319],
  [8191, 8191],
];
/** The calls that are kept: early and late ones, and a late group of the table. */
const CALLS = [0, 1, 2, 50, 'table'];

/**
 * For each `[x, y, index, log2Samples, seed = 0]`, the four words of each of CALLS. Gives a function from
 * a call and a job's number to those words.
 */
async function draw(jobs, init = 'rng_sobol_blue_init(seed, pixel, index, job[3])', next) {
  const code = `${wgsl({ include: ['sobol'], tables: { sobolTable: { group: 0, binding: 2 } } })}
    @group(0) @binding(0) var<storage, read_write> out: array<array<vec4u, 5>>;
    @group(0) @binding(1) var<storage, read> jobs: array<array<u32, 6>>;
    @compute @workgroup_size(64) fn main(@builtin(global_invocation_id) id: vec3u) {
      if (id.x >= arrayLength(&jobs)) { return; }
      let job = jobs[id.x];
      let pixel = vec2u(job[0], job[1]);
      let index = job[2];
      let seed = vec2u(job[4], job[5]);
      var rng = rng_init(seed, pixel, vec2u());
      var sobol = ${init};
      for (var call = 0u; call < 4u; call++) {
        if (call == 3u) { sobol.next_set = 50u; }
        out[id.x][call] = ${next ?? 'rng_sobol_u32x4(&sobol)'};
      }
      out[id.x][4] = rng_sobol_group(rng_sobol_next_point(&sobol), 7u);
    }`;
  const out = storageBuffer(80 * jobs.length);
  const given = new Uint32Array(6 * jobs.length);
  jobs.forEach((job, i) => {
    given.set(job.length > 4 ? [...job.slice(0, 4), ...seedWords(job[4])] : job, 6 * i);
  });
  const table = tableBuffer(device, sobol({ dimensions: 32 }));
  await runShader(code, [out, storageBuffer(given), table], Math.ceil(jobs.length / 64));
  const words = await readBuffer(out);
  return (call, i) => {
    const at = 20 * i + 4 * CALLS.indexOf(call);
    return [words[at], words[at + 1], words[at + 2], words[at + 3]];
  };
}

const times = (length, make) => Array.from({ length }, (_, i) => make(i));
const image = ([x, y], index = 0, log2 = 0) =>
  times(PIXELS, (i) => [x + (i % SIDE), y + Math.floor(i / SIDE), index, log2]);
const even = (bins) => new Array(bins).fill(1 / bins);

/** Integrands of a call's four numbers, with their means and variances in closed form. */
const SMOOTH = [
  [([x]) => x, 1 / 2, 1 / 12],
  [([, , , w]) => w * w, 1 / 3, 4 / 45],
  [([x, y]) => x * y, 1 / 4, 7 / 144],
  [([x, y]) => Math.exp(x + y), (Math.E - 1) ** 2, (Math.E ** 2 - 1) ** 2 / 4 - (Math.E - 1) ** 4],
];

/** Each integrand's power against that of independent samples. Frames are averaged. */
function powers(wordsOf, call, { first = 0, frames = 1 } = {}) {
  const points = times(frames * PIXELS, (i) => wordsOf(call, first + i).map((w) => w / 2 ** 32));
  return SMOOTH.map(([f, mean, variance]) => {
    const errors = new Float64Array(PIXELS);
    points.forEach((point, i) => (errors[i % PIXELS] += f(point) - mean));
    return lowFrequencyPower(errors) / frames / variance;
  });
}

describe('the error at low frequencies', () => {
  test('is under a tenth of white noise, in every call, across tiles and at 8K', async () => {
    const origins = [
      [0, 0],
      [201, 183],
      [7680 - SIDE, 4320 - SIDE],
    ];
    const words = await draw(origins.flatMap((origin, frame) => image(origin, 1000 * frame)));
    for (const [n, origin] of origins.entries()) {
      for (const call of CALLS) {
        // Later dimensions of one set are even one at a time.
        const found = powers(words, call, { first: n * PIXELS }).slice(0, call === 'table' ? 2 : 4);
        expect(Math.max(...found), `${origin}, call ${call}`).toBeLessThan(0.1);
      }
    }
  });

  test.each([
    ['white noise', 'rng_u32x4(&rng)'],
    ['ordinary Sobol', undefined],
  ])('is not low for %s', async (_, next) => {
    const words = await draw(image([0, 0]), 'rng_sobol_init(seed, pixel, index)', next);
    for (const power of [0, 50].flatMap((call) => powers(words, call))) {
      expect(Math.abs(power - 1)).toBeLessThan(0.3);
    }
  });

  test('stays low in a mean of frames, and is lower still in a batch', async () => {
    const words = await draw(
      [0, 2].flatMap((log2) => times(4, (i) => image([0, 0], i, log2)).flat()),
    );
    const frames = powers(words, 1, { frames: 4 });
    const batch = powers(words, 1, { first: 4 * PIXELS, frames: 4 });
    expect(Math.max(...frames)).toBeLessThan(0.1);
    batch.forEach((power, i) => expect(power).toBeLessThan(frames[i] / 2));
  });
});

describe('an image', () => {
  test('has no grain: neighbours cancel as much across as down', async () => {
    const words = await draw(image([0, 0]));
    const opposite = (step) =>
      times(PIXELS - SIDE, (i) => (words(0, i)[0] ^ words(0, i + step)[0]) >>> 31).filter(Boolean);
    // A Z curve that always starts along a row gives 1.5.
    expect(Math.abs(opposite(1).length / opposite(SIDE).length - 1)).toBeLessThan(0.1);
  });

  test('has no correlation between calls, frames, tiles or seeds', async () => {
    const reseeded = image([0, 0]).map((job) => [...job, 1]);
    const words = await draw([image([0, 0]), image([0, 0], 1), image([256, 0]), reseeded].flat());
    const series = [...CALLS.map((call) => [call, 0]), [0, 1], [0, 2], [0, 3]].map(([call, n]) =>
      times(PIXELS, (i) => words(call, n * PIXELS + i)[0] / 2 ** 32 - 0.5),
    );
    for (const [n, a] of series.entries()) {
      for (const b of series.slice(0, n)) {
        const correlation = (12 * a.reduce((sum, x, i) => sum + x * b[i], 0)) / PIXELS;
        // Pixels come in opposite pairs, which at most doubles the variance.
        expect(Math.abs(correlation)).toBeLessThan(4 * Math.sqrt(2 / PIXELS));
      }
    }
  });
});

describe('one pixel', () => {
  test('is uniform over frames and over seeds, jointly in two calls', async () => {
    const count = 2048;
    const runs = CORNERS.flatMap((pixel) => [
      times(count, (frame) => [...pixel, frame, 0]),
      times(count, (seed) => [...pixel, 5, 4, seed]),
    ]);
    const words = await draw(runs.flat());
    const fit = (run, bend) => {
      const cells = times(count, (i) => {
        const [[x, y], [z]] = [0, 50].map((call) => words(call, run * count + i));
        return 16 * (bend(x) >>> 30) + 4 * (y >>> 30) + (z >>> 30);
      });
      return pearson(histogram(cells, 64), even(64));
    };
    for (const run of runs.keys()) expect(fit(run, (x) => x)).toBeGreaterThan(SIGNIFICANCE);
    expect(fit(0, (x) => 0.85 * x)).toBeLessThan(SIGNIFICANCE);
  });

  test('has stratified samples, in any batch and in any aligned part of one', async () => {
    const starts = [
      [0, 6],
      [192, 6],
      [64, 16],
      [2 ** 24 + 128, 24],
      [2 ** 32 - 64, 32],
    ];
    const runs = CORNERS.flatMap((pixel) =>
      starts.map(([start, log2]) => times(64, (i) => [...pixel, start + i, log2])),
    );
    const words = await draw([...runs, times(64, (frame) => [0, 0, frame, 0])].flat());
    const boxes = (run, call, across) => {
      const points = times(64, (i) => words(call, 64 * run + i));
      const box = ([x, y]) =>
        [x / 2 ** (32 - across), y / 2 ** (26 + across)].map(Math.floor).join();
      return new Set(points.map(box)).size;
    };
    for (const run of runs.keys()) {
      for (const call of [0, 50]) {
        expect(times(7, (across) => boxes(run, call, across))).toEqual(new Array(7).fill(64));
      }
      expect(boxes(run, 'table', 6)).toBe(64);
    }
    // Batches of one sample are independent.
    expect(boxes(runs.length, 0, 3)).toBeLessThan(55);
  });

  test('shares no point with another, however many samples there are', async () => {
    const pixels = [0, 1, 15, 16, 255, 256, 4096, 65536].flatMap((x) => [
      [x, 0],
      [0, x + 2],
    ]);
    const sizes = [0, 8, 16, 17, 24, 31, 32];
    const words = await draw(sizes.flatMap((log2) => pixels.map((pixel) => [...pixel, 0, log2])));
    for (const n of sizes.keys()) {
      expect(new Set(times(16, (i) => words(0, 16 * n + i)[0])).size).toBe(16);
    }
  });
});

describe('cpuRandomAtPixel', () => {
  const words = (dimensions, set) => sobol({ dimensions, set, distribution: bits() });

  test('gives the same bits as a shader', async () => {
    const word = fc.oneof(fc.nat(8191), fc.integer({ min: 0, max: 2 ** 32 - 1 }));
    const seed = fc.oneof(fc.bigInt(0n, 2n ** 64n - 1n), fc.string());
    const jobs = fc.sample(fc.tuple(word, word, word, fc.nat(32), seed), { seed: 1, numRuns: 200 });
    jobs.push(...times(33, (log2) => [7679, 4319, 2 ** 32 - 1, log2, 42]));
    const gpu = await draw(jobs);
    for (const [i, [x, y, index, log2Samples, seed]] of jobs.entries()) {
      const next = (points) => [
        ...cpuRandomAtPixel({ seed, pixel: [x, y], index, log2Samples }).next(points),
      ];
      for (const call of [0, 50]) expect(gpu(call, i)).toEqual(next(words(4, call)));
      expect(gpu('table', i)).toEqual(next(words(32, 51)).slice(28));
    }
  });

  test("goes on through the pixel's batch", () => {
    const at = (index) => cpuRandomAtPixel({ seed: 1, pixel: [9, 4], index, log2Samples: 3 });
    expect([...at(8).sample(words(1, 2), 8)]).toEqual(times(8, (i) => at(8 + i).next(words(1, 2))));
  });

  test('keeps its values', () => {
    const first = cpuRandomAtPixel({ seed: 42, pixel: new Vector2(3, 5) });
    const far = cpuRandomAtPixel({
      seed: 42,
      pixel: [7679, 4319],
      index: 2 ** 21,
      log2Samples: 20,
    });
    expect([...first.next(words(2, 0)), ...far.next(words(2, 7))]).toMatchInlineSnapshot(`
      [
        2234475234,
        660856265,
        1257138103,
        3723477870,
      ]
    `);
  });

  test.each([
    [{ pixel: [0.5, 0] }, /pixel\[0\] is 0.5; it must be an integer from 0/],
    [{ pixel: [0, -1] }, /pixel\[1\] is -1/],
    [{ pixel: [1, 2, 3] }, /pixel has length 3/],
    [{ index: 2 ** 32 }, /index is 4294967296/],
    [{ log2Samples: 64 }, /log2Samples is 64; it must be an integer from 0 to 32/],
    [{ log2samples: 1 }, /did you mean "log2Samples"/],
    [{ seed: undefined }, /seed is undefined/],
  ])('refuses %o', (options, message) => {
    expect(() => cpuRandomAtPixel({ seed: 1, pixel: [0, 0], ...options })).toThrow(message);
  });
});
