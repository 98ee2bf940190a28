// The host's side of rng_sobol_blue_init.
import { zCurve } from '../catalogue/quasi/zCurve.js';
import { checkInteger, checkOptions } from '../core/check.js';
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

const join = (low: number, high: number): bigint => BigInt(low) | (BigInt(high) << 32n);

/**
 * The twin of `rng_sobol_blue_init`: a generator whose next Sobol point is that sample of that pixel.
 * The shader's call number `k`, from 0, has the bits of `next(sobol({ dimensions, set: k }))`.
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
  const [x = 0, y = 0] = checkVector(where, 'pixel', options.pixel, [2]).map((value, i) =>
    checkInteger(where, `pixel[${i}]`, value, 0, U32_MAX),
  );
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
