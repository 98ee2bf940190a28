import { bytes, HALF_MAX, halfLevel, halves, levelRanges } from '../backends/gpu/narrowing.js';
import { checkFloats } from '../backends/gpu/target.js';
import { wrongType } from '../core/check.js';
import { type Distribution, samplerOf } from '../core/distribution.js';
import { type Bounds, rangesOf, type Sampler } from '../core/sampler.js';

/** A sum with this has no fraction left, and ties go to even. */
const WHOLE = 1.5 * 2 ** 52;

const clamp = (x: number, low: number, high: number): number => Math.min(Math.max(x, low), high);

/** Each value's `levelOf`, kept within its distribution's range. */
function keptLevels(
  where: string,
  sampler: Sampler,
  values: Float32Array,
  levelsOf: (range: Bounds) => Bounds,
  levelOf: (value: number) => number,
): Int16Array<ArrayBuffer> {
  const { dimensions } = sampler;
  const levels = new Int16Array(values.length);
  for (let component = 0; component < dimensions; component++) {
    const ranges = levelRanges(rangesOf(sampler, component), levelsOf);
    for (let i = component; i < values.length; i += dimensions) {
      const value = values[i]!;
      if (Number.isNaN(value)) throw wrongType(where, `values[${i}]`, value, 'a number');
      let place = ranges.length - 1;
      while (place > 0 && value < ranges[place]![0]) place--;
      const [, low, high] = ranges[place]!;
      levels[i] = clamp(levelOf(value), low, high);
    }
  }
  return levels;
}

/** A distribution's values as `fillTexture` stores them in `rgba8unorm`. */
export function toBytes(
  distribution: Distribution<Float32Array>,
  values: Float32Array,
): Uint8Array {
  const sampler = samplerOf('toBytes', distribution);
  return new Uint8Array(keptLevels('toBytes', sampler, values, bytes, (x) => Math.floor(256 * x)));
}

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
  const nearest = (x: number): number => halfLevel(clamp(x, -HALF_MAX, HALF_MAX)) + WHOLE - WHOLE;
  const levels = keptLevels(where, sampler, values, halves, nearest);
  return new Uint16Array(levels.map((level) => (level < 0 ? 0x8000 - level : level)).buffer);
}
