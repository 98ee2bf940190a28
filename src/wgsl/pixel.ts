// The host's side of rng_sobol_blue_init and rng_sobol_temporal_init.
import { leapedIndex } from '../catalogue/quasi/leap.js';
import { scrambleKey } from '../catalogue/quasi/points.js';
import type { Sobol } from '../catalogue/quasi/sobol.js';
import { zCurve } from '../catalogue/quasi/zCurve.js';
import { checkInteger, checkOptions, wrongType } from '../core/check.js';
import { samplerOf } from '../core/distribution.js';
import type { Values } from '../core/sampler.js';
import { checkVector, type Vector } from '../core/vectors.js';
import { deriveKey, PURPOSES } from '../engines/keys.js';
import { checkSeed, keyOf, type Seed, type WithAnySeed } from '../engines/seed.js';
import { type CpuRandom, cpuRandom } from '../generators/cpuRandom.js';

const U32_MAX = 0xffffffff;

/** The arguments of `rng_sobol_blue_init`. */
export interface PixelOptions {
  seed: Seed;
  /** Two integers from 0 to 2^32-1. */
  pixel: Vector;
  /** Which of the pixel's samples, from 0 to 2^32-1. Default 0. */
  index?: number;
  /** Samples come in batches of 2^log2Samples, from 2^0 to 2^32. Default 0. */
  log2Samples?: number;
}

/** The arguments of `rng_sobol_temporal_init`. */
export interface FrameOptions extends Pick<PixelOptions, 'seed' | 'pixel'> {
  /** From 0 to 2^32-1. */
  frame: number;
}

const checkPixel = (where: string, pixel: unknown): [x: number, y: number] =>
  checkVector(where, 'pixel', pixel, [2]).map((value, i) =>
    checkInteger(where, `pixel[${i}]`, value, 0, U32_MAX),
  ) as [number, number];

const join = (low: number, high: number): bigint => BigInt(low) | (BigInt(high) << 32n);

/**
 * Repeats a pixel's Sobol samples on the CPU, to debug it. The twin of `rng_sobol_blue_init` is a
 * generator whose next Sobol point is that sample of that pixel. The shader's call number `k`, from
 * 0, has the bits of `next(sobol({ dimensions, set: k }))`.
 *
 * Each point moves the generator on to the pixel's next sample, as far as the end of the batch, after
 * which come other pixels' samples. So make a generator for each set and each batch, and draw only
 * `sobol()` from it. For other draws, `split` it: each pixel and `index` has children of its own.
 */
export function cpuRandomAtPixel(options: WithAnySeed<PixelOptions>): CpuRandom {
  const where = 'cpuRandomAtPixel';
  checkOptions(where, options, ['seed', 'pixel', 'index', 'log2Samples']);
  const { index = 0, log2Samples = 0 } = options;
  const seed = checkSeed(where, options.seed);
  const [x, y] = checkPixel(where, options.pixel);
  checkInteger(where, 'index', index, 0, U32_MAX);
  const samples = 2 ** checkInteger(where, 'log2Samples', log2Samples, 0, 32);

  const key = deriveKey(keyOf(seed), PURPOSES.blueSobol, Math.floor(index / samples), 0n);
  const tileBits = (32 - Math.max(log2Samples, 16)) >> 1;
  const place = zCurve(x % 2 ** tileBits, y % 2 ** tileBits, key[2]!, key[3]!);
  const offset = place * samples + (index % samples);
  return cpuRandom({
    seed: join(key[0]!, key[1]!),
    stream: join(x >>> tileBits, y >>> tileBits),
    offset,
    cellZ: offset | 0,
  });
}

/**
 * Repeats on the CPU what a pixel draws in a frame, to debug it. It is the twin of
 * `rng_sobol_temporal_init`. The shader's call number `k`, from 0, has the bits of
 * `sobol({ dimensions, set: k })`.
 *
 * @example
 * const bounce = sobol({ distribution: cosineHemisphere(), set: 1 });
 * cpuSobolAtFrame(bounce, { seed: 42, pixel: [640, 360], frame: 7 });
 */
export function cpuSobolAtFrame<T extends Values, V extends number | Values>(
  points: Sobol<T, V>,
  options: WithAnySeed<FrameOptions>,
): V {
  const where = 'cpuSobolAtFrame';
  if (!samplerOf(where, points).points || !points.parameters.scramble) {
    throw wrongType(where, 'points', points.name, 'a scrambled sobol({ distribution, set })');
  }
  checkOptions(where, options, ['seed', 'pixel', 'frame']);
  const key = deriveKey(keyOf(checkSeed(where, options.seed)), PURPOSES.temporalSobol, 0, 0n);
  const [x, y] = checkPixel(where, options.pixel);
  const frame = checkInteger(where, 'frame', options.frame, 0, U32_MAX);

  const sequence = { seed: join(key[0]!, key[1]!), stream: join(x >>> 16, y >>> 16) };
  const tile = ((x & 0xff00) << 8) | ((y & 0xff00) << 16);
  const place = zCurve(x & 0xff, y & 0xff, key[2]!, key[3]!) | tile;
  const offset = leapedIndex(scrambleKey(sequence), points.parameters.set, frame, place);
  return cpuRandom({ ...sequence, offset }).next(points);
}
