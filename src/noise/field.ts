import { checkDevice, checkOptions } from '../core/check.js';
import { Opaque } from '../core/opaque.js';
import type { Shader } from '../core/shader/link.js';
import type { Vector } from '../core/vectors.js';
import { curl, gradient, value } from './cpu/octaves.js';
import { moveTo, moveToCell } from './cpu/position.js';
import { fillNoise, prepareNoise } from './gpu/fill.js';
import { checkNoiseFill, type NoiseBufferOptions, type NoiseTextureOptions } from './gpu/target.js';
import { checkRegion, type NoiseRegion, REGION_OPTIONS, sampleRegion } from './region.js';
import type { Noise } from './settings.js';
import { noiseShader, noiseWgsl } from './shader.js';

/** What every kind of noise does, whatever its basis. */
export class NoiseField extends Opaque {
  readonly #noise: Noise;

  /** @internal */
  constructor(noise: Noise) {
    super();
    this.#noise = noise;
  }

  /** From -1 to 1. */
  value(p: Vector): number {
    return value(this.#noise, moveTo('value', this.#noise, p));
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
    return value(this.#noise, moveToCell('valueAt', this.#noise, cell, fraction));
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
    return sampleRegion(this.#noise, checkRegion('sample', region, this.#noise.basis.sizes));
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
    const fill = checkNoiseFill('fill', this.#noise.basis.sizes, target, options);
    fillNoise('fill', device, this.#noise, fill, options.encoder);
  }

  /** Compiles the kernel of a `fill` with these arguments, so that the first one does not stall. */
  async prepare(
    device: GPUDevice,
    target: GPUBuffer | GPUTexture,
    options: NoiseBufferOptions | NoiseTextureOptions = {},
  ): Promise<void> {
    checkDevice('prepare', device);
    const fill = checkNoiseFill('prepare', this.#noise.basis.sizes, target, options);
    await prepareNoise('prepare', device, this.#noise, fill);
  }

  /**
   * Complete WGSL for this noise, with its settings written in. For the name `hills` it declares
   * `hills_value2(p)`, `hills_gradient2(p)` and `hills_curl2(p)`, the same with `3`, and of each an
   * `_at(cell, fraction)` form. It can share a module with `wgsl()` and with noises of other names.
   */
  wgsl(name: string): string {
    return noiseWgsl('wgsl', this.#noise, name);
  }

  /** @internal The functions of `wgsl`, with their types, for a framework's own linker. */
  shader(name: string): Shader {
    return noiseShader(this.#noise, name);
  }
}
