// Compares values with what the real libraries gave.
import { expect } from 'vitest';

/** As the scripts that made the vectors hash the bits of a call. */
export function hashOf(values) {
  const bits = values instanceof Float32Array ? new Uint32Array(values.buffer) : values;
  return bits.reduce((hash, word) => (Math.imul(hash, 31) + word) >>> 0, 0);
}

/** The documented error of each kind of value. Any other kind has the original's bits. */
export function boundOf(kind, value, stddev = 1) {
  if (/log_?normal/i.test(kind)) return 1e-5 * stddev * value;
  return /normal|randn/.test(kind) ? 1e-5 * stddev : 0;
}

export function expectNear(found, wanted, bound, name) {
  const exact = Number.isInteger(wanted) ? wanted : Math.fround(wanted);
  expect(Math.abs(found - exact), `${name} is ${found}, not ${wanted}`).toBeLessThanOrEqual(bound);
}
