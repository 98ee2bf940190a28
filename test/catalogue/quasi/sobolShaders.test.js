// Sobol points in users' shaders, against the bulk distribution on the CPU.
import { expect, test } from 'vitest';
import { bits, cosineHemisphere, cpuRandom, sobol } from 'webgpu-random';
import { seedWords, tableBuffer, wgsl } from 'webgpu-random/wgsl';
import { uniformShares, vectors } from '../../support/directions.js';
import { device, readBuffer, runShader, storageBuffer } from '../../support/gpu.js';
import { SIGNIFICANCE } from '../../support/statistics.js';

const SEED = 'Cornell box';
const words = (dimensions, set) => sobol({ dimensions, set, distribution: bits() });

/** Invocation `i` runs `body`, which may use `seed` and `i`, and writes to `out`. */
async function run(options, body, { count, length, tables = [] }) {
  const buffer = storageBuffer(16 * length);
  const code = `${wgsl(options)}
    @group(0) @binding(0) var<storage, read_write> out: array<vec4u>;
    @compute @workgroup_size(64) fn main(@builtin(global_invocation_id) id: vec3u) {
      let i = id.x;
      let seed = vec2u(${seedWords(SEED).join('u, ')}u);
      ${body}
    }`;
  await runShader(code, [buffer, ...tables], count / 64);
  return readBuffer(buffer);
}

// Each invocation has a stream and an index of its own, with high bits in both.
const ADDRESS = 'seed, vec2u(i, i / 2u), i * 0x9e3779b9u';
function twin(i, distribution) {
  const stream = BigInt(i) + (BigInt(i >> 1) << 32n);
  const offset = Math.imul(i, 0x9e3779b9) >>> 0;
  return [...cpuRandom({ seed: SEED, stream, offset }).sample(distribution, 1)];
}

test.each(['philox', 'threefry'])(
  'call k gives set k, with no table and with %s',
  async (engine) => {
    const out = await run(
      { engine, include: ['sobol', 'cosineHemisphere'] },
      `var sobol = rng_sobol_init(${ADDRESS});
    out[6u * i] = rng_sobol_u32x4(&sobol);
    out[6u * i + 1u] = vec4u(rng_sobol_u32x3(&sobol), rng_sobol_u32(&sobol));
    out[6u * i + 2u] = vec4u(rng_sobol_u32x2(&sobol), bitcast<vec2u>(rng_sobol_unit2(&sobol)));
    out[6u * i + 3u] = bitcast<vec4u>(rng_sobol_unit4(&sobol));
    out[6u * i + 4u].x = bitcast<u32>(rng_sobol_unit(&sobol));
    let bounce = rng_cosine_hemisphere_from(rng_sobol_u32x2(&sobol), vec3f(0.0, 1.0, 0.0));
    out[6u * i + 5u] = bitcast<vec4u>(bounce.xyzz);`,
      { count: 128, length: 6 * 128 },
    );
    const floats = vectors(new Float32Array(out.buffer), 24);
    const actual = vectors(out, 24).map((row, i) => [
      ...row.slice(0, 10),
      ...floats[i].slice(10, 17),
      ...floats[i].slice(20, 23),
    ]);
    const sets = [4, 3, 1, 2, 2, 4, 1].map((dimensions, set) =>
      set < 4 ? words(dimensions, set) : sobol({ dimensions, set }),
    );
    const bounce = sobol({ set: 7, distribution: cosineHemisphere({ normal: [0, 1, 0] }) });
    const expected = actual.map((_, i) => [
      ...sets.flatMap((distribution) => twin(i, distribution)),
      ...twin(i, bounce).map((x) => expect.closeTo(x, 5)),
    ]);
    expect(actual).toEqual(expected);
  },
);

test('a table gives all 256 dimensions, of any set', async () => {
  const out = await run(
    { include: ['sobol'], tables: { sobolTable: { group: 0, binding: 1 } } },
    `let point = rng_sobol_point(${ADDRESS});
    for (var group = 0u; group < 64u; group++) {
      out[65u * i + group] = rng_sobol_group(point, group);
    }
    var sobol = rng_sobol_init(${ADDRESS});
    rng_sobol_u32(&sobol);
    out[65u * i + 64u] = vec4u(rng_sobol_dimension(rng_sobol_next_point(&sobol), 255u - i));`,
    { count: 64, length: 65 * 64, tables: [tableBuffer(device, sobol({ dimensions: 256 }))] },
  );
  const actual = vectors(out, 260).map((row) => row.slice(0, 257));
  const [first, second] = [words(256, 0), words(256, 1)];
  expect(actual).toEqual(actual.map((_, i) => [...twin(i, first), twin(i, second)[255 - i]]));
});

test('at one index, neighbouring pixels, dimensions and sets are unrelated', async () => {
  const count = 2 ** 16;
  const out = await run(
    { include: ['sobol'] },
    `var sobol = rng_sobol_init(seed, vec2u(i % 256u, i / 256u), 3u);
    out[i] = vec4u(rng_sobol_u32x2(&sobol), rng_sobol_u32x2(&sobol));`,
    { count, length: count },
  );
  const fit = (size, ...lanes) =>
    uniformShares(out, size, (x, at) => lanes.map((lane) => x[at + lane] / 2 ** 32));
  expect(fit(4, 0, 1, 2, 3)).toBeGreaterThan(SIGNIFICANCE);
  expect(fit(8, 0, 1, 4, 5)).toBeGreaterThan(SIGNIFICANCE);
  expect(fit(8, 0, 0)).toBeLessThan(SIGNIFICANCE);
});
