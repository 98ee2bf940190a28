// Rounding a value to a narrow format must not take it out of its distribution's range.
import { type Bounds, boundsOf, type Sampler } from '../../core/sampler.js';

const HALF_MAX = 65504;

/** The least f16 that is x or more, were there no largest one. */
function halfAbove(x: number): number {
  const step = 2 ** (Math.max(Math.floor(Math.log2(Math.abs(x))), -14) - 10);
  return Math.ceil(x / step) * step;
}

function halves([low, high]: Bounds): Bounds {
  return [halfAbove(Math.max(low, -HALF_MAX)), -halfAbove(-Math.min(high, HALF_MAX))];
}

/** A range that reaches 1 keeps the byte 255, so that `uniform()` gives all bytes equally often. */
function bytes([low, high]: Bounds): Bounds {
  const level = (byte: number): number => Math.fround(byte / 255);
  const [first, last] = [Math.round(255 * Math.max(low, 0)), Math.round(255 * Math.min(high, 1))];
  return [
    level(level(first) < low ? first + 1 : first),
    level(level(last) > high && high < 1 - 2 ** -24 ? last - 1 : last),
  ];
}

/**
 * The least value to store in each of four channels, and then the greatest. Where the format has no
 * value within a distribution's range, they are the format's own limits.
 */
export function texelBounds(
  sampler: Sampler,
  format: GPUTextureFormat,
  channels: number,
): number[] {
  const inward = format === 'rgba8unorm' ? bytes : halves;
  const all: Bounds = [-Infinity, Infinity];
  const bounds = [0, 1, 2, 3].map((channel) => {
    const own = inward((channel < channels && boundsOf(sampler, channel)) || all);
    return own[0] <= own[1] ? own : inward(all);
  });
  return [...bounds.map(([low]) => low), ...bounds.map(([, high]) => high)];
}
