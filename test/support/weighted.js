import { wgsl } from 'webgpu-random/wgsl';
import { samplerOf } from '../../src/core/distribution.js';
import { vectors } from './directions.js';
import { evaluateEach, onStream } from './evaluate.js';

/**
 * Runs `body` in a user's shader, where invocation `i` has `rng` on stream `i` of seed 42 and returns
 * a vec4f. `buffers` has the buffer of each table, by name. Gives each invocation's four numbers.
 * `edit` may change the whole shader before it runs.
 */
export async function withTables(buffers, body, count = 256, edit) {
  const names = Object.keys(buffers);
  const tables = Object.fromEntries(names.map((name, i) => [name, { group: 0, binding: i + 1 }]));
  const options = { prelude: wgsl({ include: [], tables }), buffers: Object.values(buffers), edit };
  return vectors(await evaluateEach('vec4f', onStream() + body, count, options), 4);
}

/** The largest difference between two lists of vectors, relative to values above 1. */
export function largestError(actual, expected) {
  const wanted = expected.flat();
  const error = (x, i) => Math.abs(x - wanted[i]) / Math.max(1, Math.abs(wanted[i]));
  return actual.flat().reduce((most, x, i) => Math.max(most, error(x, i)), 0);
}

/** The table of a distribution that was made on the CPU. */
export const tableOf = (distribution) => samplerOf('tableOf', distribution).tables[0].data;
