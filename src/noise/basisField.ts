// Turns a basis and a user's options into what a `NoiseField` reads.
import type { Shader } from '../core/shader/link.js';
import { saveSeed } from '../engines/seed.js';
import type { ExactBasis } from './basis.js';
import { placeAt, placeExactly, placeFixed, placeNear } from './cpu/cursor.js';
import { curl, gradient, value } from './cpu/octaves.js';
import { fractalPart } from './parts/fractal.js';
import type { Part } from './parts/part.js';
import { PartReader } from './parts/reader.js';
import type { Reader, SavedNoise } from './reader.js';
import { checkNoise, isPlain, type Noise, type NoiseOptions } from './settings.js';
import { noiseShader } from './shader.js';

/** Reads a plain noise, in fewer steps than its part takes. Its basis may be one of floats. */
export class PlainReader implements Reader {
  readonly sizes: readonly number[];

  constructor(
    readonly plain: Noise,
    readonly part: Part,
    readonly save: () => SavedNoise,
  ) {
    this.sizes = part.sizes;
  }

  place(p: Float64Array, size: number): void {
    if (this.plain.basis.exact) placeExactly(this.plain, p, size);
    else placeNear(this.plain, p, size);
  }

  placeAt(cell: Float64Array, fraction: Float64Array, size: number): void {
    placeAt(this.plain, cell, fraction, size);
  }

  placeFixed(axis: number, whole: number, part: number): void {
    placeFixed(this.plain, axis, whole, part);
  }

  value(size: number): number {
    return value(this.plain, size);
  }

  gradient(size: number): number[] {
    return gradient(this.plain, size);
  }

  curl(size: number): number[] {
    return curl(this.plain, size);
  }

  shader(name: string): Shader {
    return noiseShader(this.plain, name);
  }
}

/**
 * `kind` is the public function, which has passed `options` to `checkNoiseOptions`. `own` are those
 * of its checked options that only it has; they are saved with the rest.
 */
export function basisField(
  kind: string,
  basis: ExactBasis,
  options: NoiseOptions,
  own: object = {},
): Reader & { readonly noise: Noise } {
  const noise = checkNoise(kind, basis, options);
  const { seed, octaves, frequency, gain, lacunarity, fractal, period, sizes } = noise;
  const save = (): SavedNoise => ({
    version: 1,
    kind,
    ...{ seed: saveSeed(seed), octaves, gain, lacunarity, fractal },
    ...{ frequency: typeof frequency === 'number' ? frequency : [...frequency] },
    ...{ period: [...period.subarray(0, Math.max(...sizes))], ...own },
  });
  const part = fractalPart(noise);
  const reader = isPlain(noise) ? new PlainReader(noise, part, save) : new PartReader(part, save);
  return Object.assign(reader, { noise });
}
