import { fillNoise, prepareNoise } from './gpu/fill.js';
import { checkNoiseFill, type NoiseBufferOptions, type NoiseTextureOptions } from './gpu/target.js';
import { curl, gradient } from './cpu/derivatives.js';
import { moveTo, moveToCell } from './cpu/position.js';
import {
  checkRegion,
  type NoiseRegion,
  REGION_OPTIONS,
  sampleRegion,
  valueHere,
} from './region.js';
import {
  checkNoise,
  type GradientNoiseOptions,
  type Noise,
  type SavedGradientNoise,
  saveNoise,
} from './settings.js';
import { checkDevice, checkOptions } from '../core/check.js';
import { same } from '../core/distribution.js';
import type { Vector } from '../core/vectors.js';
import { noiseShader, type NoiseShaderArguments, shaderArguments } from './shader.js';

export type {
  GradientNoiseOptions,
  NoiseBufferOptions,
  NoiseRegion,
  NoiseShaderArguments,
  NoiseTextureOptions,
  SavedGradientNoise,
};

/**
 * An immutable field of gradient noise. A position of 2 numbers reads its 2D field, and one of 3 its
 * 3D field; the two are unrelated. Coordinates may be up to 2^31 - 128 either way.
 *
 * Positions are used with all the precision of a double. With `exact: true` they are first rounded to
 * f32, as a shader holds them, so far from the origin use the `At` methods.
 */
export class GradientNoise {
  readonly #noise: Noise;

  constructor(options: GradientNoiseOptions) {
    this.#noise = checkNoise('gradientNoise', options);
    Object.freeze(this);
  }

  /**
   * From -1 to 1, with mean 0. One octave has a standard deviation of 0.30 in 2D and 0.22 in 3D; many
   * have 0.17 and 0.13.
   */
  value(p: Vector): number {
    return valueHere(this.#noise, moveTo('value', this.#noise, p));
  }

  /** The derivative of `value` along each axis. */
  gradient(p: Vector): number[] {
    return gradient(this.#noise, moveTo('gradient', this.#noise, p));
  }

  /**
   * A velocity with no divergence (Bridson, Hourihan and Nordenstam, 2007). In 2D it is
   * (dv/dy, -dv/dx) of `value`. In 3D it is the curl of three independent fields, of which `value` is
   * the first, and costs three gradients.
   */
  curl(p: Vector): number[] {
    return curl(this.#noise, moveTo('curl', this.#noise, p));
  }

  /**
   * `value` at `cell + fraction`, with full detail at any distance. Both are in units of position,
   * whatever the frequency. `cell` holds integers from -2^31 to 2^31-1. `fraction` may be any offset,
   * such as a place within a chunk.
   */
  valueAt(cell: Vector, fraction: Vector): number {
    return valueHere(this.#noise, moveToCell('valueAt', this.#noise, cell, fraction));
  }

  /** `gradient` at `cell + fraction`, as for `valueAt`. */
  gradientAt(cell: Vector, fraction: Vector): number[] {
    return gradient(this.#noise, moveToCell('gradientAt', this.#noise, cell, fraction));
  }

  /** `curl` at `cell + fraction`, as for `valueAt`. */
  curlAt(cell: Vector, fraction: Vector): number[] {
    return curl(this.#noise, moveToCell('curlAt', this.#noise, cell, fraction));
  }

  /** What `fill` writes for this region, made on the CPU and packed tightly. */
  sample(region: NoiseRegion): Float32Array<ArrayBuffer> {
    checkOptions('sample', region, REGION_OPTIONS);
    return sampleRegion(this.#noise, checkRegion('sample', region));
  }

  /**
   * Writes a region into a storage buffer, as f32s. Values are within 1e-5 of those of `sample`, and
   * with `exact: true` all outputs have the same bits. An `array<vec3f>` needs `byteStride: 16`.
   */
  fill(device: GPUDevice, buffer: GPUBuffer, options: NoiseBufferOptions): void;
  /**
   * Writes a region into a 2D or 3D storage texture: `r32float`, `rg32float`, `rgba32float`,
   * `rgba16float` (rounded toward 0) or `rgba8unorm` (values only, as the byte `128 + 128 * value`,
   * rounded down). A value goes to red, green and blue. Alpha is 1.
   */
  fill(device: GPUDevice, texture: GPUTexture, options?: NoiseTextureOptions): void;
  fill(
    device: GPUDevice,
    target: GPUBuffer | GPUTexture,
    options: NoiseBufferOptions | NoiseTextureOptions = {},
  ): void {
    checkDevice('fill', device);
    const fill = checkNoiseFill('fill', target, options);
    fillNoise('fill', device, this.#noise, fill, options.encoder);
  }

  /** Compiles the kernel of a `fill` with these arguments, so that the first one does not stall. */
  async prepare(
    device: GPUDevice,
    target: GPUBuffer | GPUTexture,
    options: NoiseBufferOptions | NoiseTextureOptions = {},
  ): Promise<void> {
    checkDevice('prepare', device);
    await prepareNoise('prepare', device, this.#noise, checkNoiseFill('prepare', target, options));
  }

  /**
   * Complete WGSL for this noise, with its settings written in. For the name `hills` it declares
   * `hills_value2(p)`, `hills_gradient2(p)` and `hills_curl2(p)`, the same with `3`, and of each an
   * `_at(cell, fraction)` form. It can share a module with `wgsl()` and with noises of other names.
   */
  wgsl(name: string): string {
    return noiseShader('wgsl', this.#noise, name);
  }

  /** For a shader that takes the settings as uniforms, and so need not be compiled for each seed. */
  get shaderArguments(): NoiseShaderArguments {
    return shaderArguments(this.#noise);
  }

  /** Whether a shader must call the `rng_exact_` functions to match. */
  get exact(): boolean {
    return this.#noise.exact;
  }

  equals(other: unknown): boolean {
    return other instanceof GradientNoise && same(this.toJSON(), other.toJSON());
  }

  /** `gradientNoise` opens the result. */
  toJSON(): SavedGradientNoise {
    return saveNoise(this.#noise);
  }
}

/**
 * Smooth noise in 2D and 3D, for terrain, clouds and flows: Perlin's gradient noise with a keyed hash
 * in place of his table. Without a period, each octave repeats only after 2^32 of its own cells.
 */
export function gradientNoise(options: GradientNoiseOptions): GradientNoise {
  return new GradientNoise(options);
}
