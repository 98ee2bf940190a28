import { HALF_MAX, halfLevel, halves, levelRanges } from '../backends/gpu/narrowing.js';
import { checkFloats } from '../backends/gpu/target.js';
import { wrongType } from '../core/check.js';
import { type Distribution, samplerOf } from '../core/distribution.js';
import { rangesOf } from '../core/sampler.js';

/** A sum with this has no fraction left, and ties go to even. */
const WHOLE = 1.5 * 2 ** 52;

const clamp = (x: number, low: number, high: number): number => Math.min(Math.max(x, low), high);

/**
 * Rounds a distribution's values to half floats on the CPU, as a fill with `format: 'f16'` does on the
 * GPU: each to the nearest half within the distribution's range. It gives their bits, ready for
 * `writeBuffer` or a `Float16Array`.
 *
 * @example
 * const unit = uniform();
 * const bits = toHalves(unit, cpuRandom({ seed: 1 }).sample(unit, 1000)); // never 0x3c00, which is 1
 */
export function toHalves(
  distribution: Distribution<Float32Array>,
  values: Float32Array,
): Uint16Array<ArrayBuffer> {
  const where = 'toHalves';
  const sampler = samplerOf(where, distribution);
  checkFloats(where, sampler);
  const { dimensions } = sampler;
  if (values?.[Symbol.toStringTag] !== 'Float32Array') {
    throw wrongType(where, 'values', values, 'a Float32Array, as sample gives');
  }
  if (values.length % dimensions !== 0) {
    throw wrongType(where, 'values.length', values.length, `a multiple of ${dimensions}`);
  }
  const bits = new Uint16Array(values.length);
  for (let component = 0; component < dimensions; component++) {
    const ranges = levelRanges(rangesOf(sampler, component), halves);
    for (let i = component; i < values.length; i += dimensions) {
      const value = values[i]!;
      if (Number.isNaN(value)) throw wrongType(where, `values[${i}]`, value, 'a number');
      let place = ranges.length - 1;
      while (place > 0 && value < ranges[place]![0]) place--;
      const [, low, high] = ranges[place]!;
      const level = clamp(halfLevel(clamp(value, -HALF_MAX, HALF_MAX)) + WHOLE - WHOLE, low, high);
      bits[i] = level < 0 ? 0x8000 - level : level;
    }
  }
  return bits;
}
