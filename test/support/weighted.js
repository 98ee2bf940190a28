import { wgsl } from 'webgpu-random/wgsl';
import { samplerOf } from '../../src/core/distribution.js';
import { readBuffer, runShader, storageBuffer } from './gpu.js';

/**
 * Runs `body` in a user's shader, where invocation `i` has `rng` on stream `i` of seed 42 and returns
 * a vec4f. `buffers` has the buffer of each table, by name. Gives each invocation's four numbers.
 * `edit` may change the whole shader before it runs.
 */
export async function withTables(buffers, body, count = 256, edit = (code) => code) {
  const names = Object.keys(buffers);
  const tables = Object.fromEntries(names.map((name, i) => [name, { group: 0, binding: i + 1 }]));
  const code = `${wgsl({ include: [], tables })}
    @group(0) @binding(0) var<storage, read_write> out: array<vec4f>;
    fn body(i: u32) -> vec4f {
      var rng = rng_init(vec2u(42u, 0u), vec2u(i, 0u), vec2u());
      ${body}
    }
    @compute @workgroup_size(64) fn main(@builtin(global_invocation_id) id: vec3u) {
      out[id.x] = body(id.x);
    }`;
  const out = storageBuffer(16 * count);
  await runShader(edit(code), [out, ...Object.values(buffers)], count / 64);
  return vectors(await readBuffer(out, Float32Array), 4);
}

/** Packed vectors as an array of arrays. */
export function vectors(values, dimensions) {
  return Array.from({ length: values.length / dimensions }, (_, i) => [
    ...values.subarray(i * dimensions, (i + 1) * dimensions),
  ]);
}

/** The largest difference between two lists of vectors, relative to values above 1. */
export function largestError(actual, expected) {
  const wanted = expected.flat();
  const error = (x, i) => Math.abs(x - wanted[i]) / Math.max(1, Math.abs(wanted[i]));
  return actual.flat().reduce((most, x, i) => Math.max(most, error(x, i)), 0);
}

/** The table of a distribution that was made on the CPU. */
export const tableOf = (distribution) => samplerOf('tableOf', distribution).tables[0].data;
