import { checkDevice, checkOptions, wrongType } from '../core/check.js';
import { same } from '../core/distribution.js';
import { Opaque } from '../core/opaque.js';
import type { Shader } from '../core/shader/link.js';
import type { Vector } from '../core/vectors.js';
import { moveTo, moveToCell } from './cpu/position.js';
import { fillNoise, prepareNoise } from './gpu/fill.js';
import { checkNoiseFill, type NoiseBufferOptions, type NoiseTextureOptions } from './gpu/target.js';
import { checkRegion, type NoiseRegion, REGION_OPTIONS, sampleRegion } from './region.js';
import type { Reader, SavedNoise } from './reader.js';
import { noiseWgsl } from './shader.js';

/**
 * An immutable function from a position to a number: any kind of noise, or a formula of them. A position
 * of 2 numbers reads its 2D field, and one of 3 its 3D field; the two are unrelated. Some kinds also take
 * 1 or 4. Coordinates may be up to 2^31 - 128 either way.
 *
 * It has the same bits on the CPU, in a fill and in any shader, on every device; only a `GradientNoise`
 * without `exact` does not. So a position is first rounded to f32, as a shader holds it. Far from the
 * origin, use the `At` methods.
 */
export class NoiseField extends Opaque {
  readonly #reader: Reader;

  /** @internal */
  constructor(reader: Reader) {
    super();
    this.#reader = reader;
  }

  /** @internal */
  get reader(): Reader {
    return this.#reader;
  }

  /** The noise at `p`. It is from -1 to 1, except for cellular distances and formulas. */
  value(p: Vector): number {
    return this.#reader.value(moveTo('value', this.#reader, p));
  }

  /** The derivative of `value` along each axis. */
  gradient(p: Vector): number[] {
    return this.#reader.gradient(moveTo('gradient', this.#reader, p));
  }

  /**
   * A velocity with no divergence (Bridson, Hourihan and Nordenstam, 2007). In 2D it is
   * (dv/dy, -dv/dx) of `value`. In 3D it is the curl of three independent fields, of which `value` is
   * the first, and costs three gradients. In 4D it is that curl, which the fourth number changes as time would.
   */
  curl(p: Vector): number[] {
    return this.#reader.curl(moveTo('curl', this.#reader, p));
  }

  /**
   * `value` at `cell + fraction`, with full detail at any distance. Both are in units of position,
   * whatever the frequency. `cell` holds integers from -2^31 to 2^31-1. `fraction` may be any offset,
   * such as a place within a chunk.
   */
  valueAt(cell: Vector, fraction: Vector): number {
    return this.#reader.value(moveToCell('valueAt', this.#reader, cell, fraction));
  }

  /** `gradient` at `cell + fraction`, as for `valueAt`. */
  gradientAt(cell: Vector, fraction: Vector): number[] {
    return this.#reader.gradient(moveToCell('gradientAt', this.#reader, cell, fraction));
  }

  /** `curl` at `cell + fraction`, as for `valueAt`. */
  curlAt(cell: Vector, fraction: Vector): number[] {
    return this.#reader.curl(moveToCell('curlAt', this.#reader, cell, fraction));
  }

  /**
   * Samples a grid on the CPU, such as a chunk's height map: what `fill` writes, packed tightly.
   */
  sample(region: NoiseRegion): Float32Array<ArrayBuffer> {
    checkOptions('sample', region, REGION_OPTIONS);
    return sampleRegion(this.#reader, checkRegion('sample', region, this.#reader.sizes));
  }

  /**
   * Writes a region into a storage buffer, as f32s. It has the bits of `sample`, or for a
   * `GradientNoise` without `exact`, values within 1e-5. A new seed, frequency, gain or amplitude
   * compiles nothing. An `array<vec3f>` needs `byteStride: 16`.
   *
   * @example
   * const heights = device.createBuffer({ size: 4 * 64 * 64, usage: GPUBufferUsage.STORAGE });
   * const hills = simplexNoise({ seed: 'world', frequency: 1 / 64 });
   * hills.fill(device, heights, { origin: [256, 0], size: [64, 64] });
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
    const fill = checkNoiseFill('fill', this.#reader.sizes, target, options);
    fillNoise('fill', device, this.#reader, fill, options.encoder);
  }

  /** Compiles the kernel of a `fill` with these arguments, so that the first one does not stall. */
  async prepare(
    device: GPUDevice,
    target: GPUBuffer | GPUTexture,
    options: NoiseBufferOptions | NoiseTextureOptions = {},
  ): Promise<void> {
    checkDevice('prepare', device);
    const fill = checkNoiseFill('prepare', this.#reader.sizes, target, options);
    await prepareNoise('prepare', device, this.#reader, fill);
  }

  /**
   * Complete WGSL for this noise, with its settings written in. For the name `hills` it declares
   * `hills_value2(p)`, `hills_gradient2(p)` and `hills_curl2(p)`, the same for its other sizes, and of each an
   * `_at(cell, fraction)` form. It can share a module with `wgsl()` and with noises of other names.
   *
   * @example
   * ```js
   * const code = `${simplexNoise({ seed: 'world', frequency: 1 / 64 }).wgsl('hills')}
   *   @group(0) @binding(0) var<storage, read_write> heights: array<f32>;
   *   @compute @workgroup_size(8, 8) fn main(@builtin(global_invocation_id) id: vec3u) {
   *     heights[64u * id.y + id.x] = hills_value2(vec2f(id.xy));
   *   }`;
   * ```
   */
  wgsl(name: string): string {
    return noiseWgsl('wgsl', name, (checked) => this.shader(checked));
  }

  /** @internal The functions of `wgsl`, with their types, for a framework's own linker. */
  shader(name: string): Shader {
    return this.#reader.shader(name);
  }

  /** Whether `other` is of the same kind, with the same settings. */
  equals(other: unknown): boolean {
    return other instanceof NoiseField && same(this.toJSON(), other.toJSON());
  }

  /** `noiseFromJSON` opens the result. */
  toJSON(): SavedNoise {
    return this.#reader.save();
  }
}

/** How the argument `name` is read, if it is a field. */
export function fieldOf(where: string, name: string, noise: unknown): Reader {
  if (noise instanceof NoiseField) return noise.reader;
  throw wrongType(
    where,
    name,
    noise,
    'the result of gradientNoise(), or of another noise function',
  );
}
