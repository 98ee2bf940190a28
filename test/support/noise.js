import { expect } from 'vitest';
import { cpuRandom, uniform } from 'webgpu-random';
import { device, readBuffer, runShader, storageBuffer } from './gpu.js';

/** Seeded points whose coordinates are f32s within `reach` of 0. */
export function points(count, size, reach = 100, seed = 7) {
  const numbers = cpuRandom({ seed }).sample(uniform({ min: -reach, max: reach }), count * size);
  return Array.from({ length: count }, (_, i) => [...numbers.subarray(i * size, (i + 1) * size)]);
}

export const moved = (p, axis, by) => p.map((x, i) => (i === axis ? x + by : x));

/** The largest difference between two lists of the same length; NaN if there is one. */
export function largestGap(a, b) {
  if (a.length !== b.length || a.length === 0) return NaN;
  return a.reduce((most, x, i) => Math.max(most, Math.abs(x - b[i])), 0);
}

export function filled(noise, region, length) {
  const buffer = storageBuffer(4 * length);
  noise.fill(device, buffer, region);
  return readBuffer(buffer, Float32Array);
}

/** Evaluates `calls`, WGSL that may use `p: vec3f` and `cell: vec3i` and gives a vec4f, for each case. */
export async function inShader(library, calls, cases, uniforms = new Uint32Array(8)) {
  const data = new Float32Array(8 * cases.length);
  cases.forEach(({ p, cell = [] }, i) => {
    data.set(p, 8 * i);
    new Int32Array(data.buffer).set(cell, 8 * i + 4);
  });
  const code = `${library}
    struct Case { p: vec3f, cell: vec3i }
    struct Settings { seed: vec2u, octaves: u32, frequency: f32, period: vec3u }
    @group(0) @binding(0) var<storage, read_write> out: array<vec4f>;
    @group(0) @binding(1) var<storage> cases: array<Case>;
    @group(0) @binding(2) var<storage> settings: Settings;
    @compute @workgroup_size(1) fn main(@builtin(global_invocation_id) id: vec3u) {
      let p = cases[id.x].p;
      let cell = cases[id.x].cell;
      let s = settings;
      ${calls.map((call, i) => `out[${calls.length}u * id.x + ${i}u] = ${call};`).join('\n')}
    }`;
  const out = storageBuffer(16 * calls.length * cases.length);
  await runShader(code, [out, storageBuffer(data), storageBuffer(uniforms)], cases.length);
  return readBuffer(out, Float32Array);
}

/**
 * How far a gradient is from differences of values, over its root mean square, for each of many points
 * and axes, in order. A field may bend within a step, so the best of three differences counts.
 */
export function slopeErrors(noise, size, h = 2 ** -10) {
  const places = points(64, size, 50).map((p) => p.map((x) => Math.round(x / h) * h));
  const slopes = places.map((p) => noise.gradient(p));
  const typical = Math.hypot(...slopes.flat()) / Math.sqrt(slopes.flat().length);
  const errors = places.flatMap((p, i) =>
    slopes[i].map((slope, axis) => {
      const [behind, here, ahead] = [-h, 0, h].map((by) => noise.value(moved(p, axis, by)));
      const rises = [here - behind, ahead - here, (ahead - behind) / 2];
      return Math.min(...rises.map((rise) => Math.abs(rise / h - slope))) / typical;
    }),
  );
  return errors.sort((a, b) => a - b);
}

/** Expects these outputs of `noise.wgsl()`, and their `_at` forms, to have the bits of the twin. */
export async function sameInShader(noise, size, outputs) {
  const axes = 'xyzw'.slice(0, size);
  const [p, cell] = [`p.xyzx.${axes}`, `cell.xyzx.${axes}`];
  const cases = points(128, 3, 1000).map((p, i) => ({ p, cell: [i << 23, -i, 7 * i] }));
  const sized = (vector) => [...vector, vector[0]].slice(0, size);
  const results = cases.map(({ p, cell }) =>
    outputs.flatMap((output) => [
      [noise[output](sized(p))].flat(),
      [noise[`${output}At`](sized(cell), sized(p))].flat(),
    ]),
  );
  const calls = outputs
    .flatMap((output) => [`n_${output}${size}(${p})`, `n_${output}${size}_at(${cell}, ${p})`])
    .map((call, i) => `vec4f(${call}${', 0'.repeat(4 - results[0][i].length)})`);
  const expected = results.flat().flatMap((result) => [...result, 0, 0, 0].slice(0, 4));
  expect([...(await inShader(noise.wgsl('n'), calls, cases))]).toEqual(expected);
}
