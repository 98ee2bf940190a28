// A grid of samples, and its values on the CPU.
import { checkChoice, checkInteger, checkNumber } from '../core/check.js';
import { checkVector, type Vector } from '../core/vectors.js';
import { checkCurl } from './cpu/octaves.js';
import type { Reader } from './reader.js';
import { componentsOf } from './shader.js';

/**
 * A grid of samples, at `origin + [i, j, k] * spacing`, with `i` changing first. Positions are worked
 * out in integers, and must be from -2^31 to below 2^31. Regions whose origins are multiples of one
 * spacing have the same bits wherever they share a sample, so they meet with no seam.
 */
export interface NoiseRegion {
  /** The position of the first sample. 2 numbers choose 2D noise, 3 choose 3D, and so on. Default zeros. */
  origin?: Vector;
  /**
   * Samples along each axis, 0 to 65536, and at most 2^28 numbers in all. With a 3D origin, two
   * numbers give one slice.
   */
  size: Vector;
  /** From one sample to the next, in units of position: 2^-20 to 2^20. Default 1. */
  spacing?: number;
  /** What a sample is. A gradient or a curl has a number for each axis. Default 'value'. */
  output?: 'value' | 'gradient' | 'curl';
}

export interface Region {
  readonly dimensions: number;
  /** Four coordinates, in units of 2^-64 as the spacing is. */
  readonly origin: readonly bigint[];
  readonly spacing: bigint;
  readonly size: readonly [number, number, number];
  readonly count: number;
  readonly output: NonNullable<NoiseRegion['output']>;
  /** The numbers in one sample. */
  readonly components: number;
}

export const REGION_OPTIONS = ['origin', 'size', 'spacing', 'output'];
const MAX_SIDE = 65536;
const MAX_NUMBERS = 2 ** 28;

const toFixed = (x: number): bigint => BigInt(Math.round(x * 2 ** 64));

/** An origin that is a multiple of the spacing, but for the rounding of doubles, is taken as that. */
function fixedOrigin(x: number, spacing: number): bigint {
  const index = Math.round(x / spacing);
  const onGrid = Math.abs(x - index * spacing) <= Math.abs(x) * 2 ** -46 + spacing * 2 ** -40;
  // A sample keeps 32 bits of its fraction, and the added half rounds it to the nearest.
  return (onGrid ? BigInt(index) * toFixed(spacing) : toFixed(x)) + (1n << 31n);
}

export function checkRegion(
  where: string,
  options: NoiseRegion,
  sizes: readonly number[] = [2, 3],
): Region {
  const { spacing = 1, output = 'value' } = options;
  const sides = checkVector(
    where,
    'size',
    options.size,
    sizes.filter((size) => size < 4),
  );
  sides.forEach((side, i) => checkInteger(where, `size[${i}]`, side, 0, MAX_SIDE));
  const { origin: given = sides.map(() => 0) } = options;
  const lengths = sizes.filter((size) => size >= (sides[2] === 1 ? 2 : sides.length));
  const origin = checkVector(where, 'origin', given, lengths, -(2 ** 31), 2 ** 31);
  checkNumber(where, 'spacing', spacing, 2 ** -20, 2 ** 20);
  checkChoice(where, 'output', output, ['value', 'gradient', 'curl']);
  if (output === 'curl') checkCurl(where, origin.length);

  const size = [sides[0]!, sides[1] ?? 1, sides[2] ?? 1] as const;
  const count = size[0] * size[1] * size[2];
  const components = componentsOf(output, origin.length);
  if (count * components > MAX_NUMBERS) {
    throw new RangeError(
      `${where}: size gives ${count * components} numbers, and the limit is 2^28; use several smaller regions`,
    );
  }
  origin.forEach((first, axis) => {
    const last = first + ((size[axis] ?? 1) - 1) * spacing;
    if (last < 2 ** 31) return;
    throw new RangeError(
      `${where}: origin[${axis}], size[${axis}] and spacing reach ${last}; positions must be below 2^31`,
    );
  });
  return {
    dimensions: origin.length,
    origin: [0, 1, 2, 3].map((axis) => fixedOrigin(origin[axis] ?? 0, spacing)),
    spacing: toFixed(spacing),
    size,
    count,
    output,
    components,
  };
}

/** The whole part and the fraction of each sample's coordinate along an axis. */
function coordinates({ origin, spacing, size }: Region, axis: number): Int32Array {
  const words = new Int32Array(2 * (size[axis] ?? 1));
  for (let i = 0, x = origin[axis]!; i < words.length; i += 2, x += spacing) {
    words[i] = Number(x >> 64n);
    words[i + 1] = Number(BigInt.asIntN(32, x >> 32n));
  }
  return words;
}

export function sampleRegion(reader: Reader, region: Region): Float32Array<ArrayBuffer> {
  const { dimensions, size, output, components } = region;
  const out = new Float32Array(region.count * components);
  const axes = region.origin.map((_, axis) => coordinates(region, axis));
  const { part, plain } = reader;
  // The part of a noise in floats is its exact form, whose values differ.
  if (output === 'value' && part.grid && plain?.basis.exact !== false) {
    part.grid(axes.slice(0, dimensions), out);
    return out;
  }
  const move = (axis: number, i: number): void =>
    reader.placeFixed(axis, axes[axis]![2 * i]!, axes[axis]![2 * i + 1]!);
  move(3, 0);
  for (let row = 0, at = 0; at < out.length; row++) {
    move(2, Math.floor(row / size[1]));
    move(1, row % size[1]);
    for (let i = 0; i < size[0]; i++, at += components) {
      move(0, i);
      if (output === 'value') out[at] = reader.value(dimensions);
      else out.set(reader[output](dimensions), at);
    }
  }
  return out;
}
