// A noise's fill of a storage texture.
import type { Renderer } from 'three/webgpu';
import { HALF_MAX, halfLevel } from '../../backends/gpu/narrowing.js';
import type { TextureShape } from '../../backends/gpu/target.js';
import { checkOptions } from '../../core/check.js';
import { fieldOf, type NoiseField } from '../../noise/field.js';
import { checkTextureRegion, type NoiseTextureOptions } from '../../noise/gpu/target.js';
import { REGION_OPTIONS } from '../../noise/region.js';
import { deviceOf, onWebGpu } from '../renderer.js';
import {
  channelsOf,
  patchFromCpu,
  patchOnGpu,
  shapeOfTexture,
  type TextureTarget,
} from './target.js';

/** A region of a noise, and where in a texture it goes. */
export type NoiseTextureRegion = Omit<NoiseTextureOptions, 'encoder'>;

/** Twins of rng_half_texel and rng_byte_texel. */
function halfOf(x: number): number {
  const level = Math.floor(halfLevel(Math.min(Math.abs(x), HALF_MAX)));
  return level < 0x400 ? 0 : level + (x < 0 ? 0x8000 : 0);
}
const byteOf = (x: number): number => Math.min(Math.max(Math.floor(128 * x) + 128, 0), 255);

/** A value is grey. Otherwise, channels past the sample's are 0, and alpha is 1. */
function texelsOf(
  samples: Float32Array,
  components: number,
  shape: TextureShape,
): Float32Array | Uint16Array | Uint8Array {
  const channels = channelsOf(shape);
  const floats = new Float32Array((samples.length / components) * channels).map((_, i) => {
    const [first, channel] = [Math.floor(i / channels) * components, i % channels];
    if (channel < components) return samples[first + channel]!;
    return channel === 3 ? 1 : components === 1 ? samples[first]! : 0;
  });
  if (shape.format === 'rgba8unorm') return new Uint8Array(floats.map(byteOf));
  return shape.format === 'rgba16float' ? new Uint16Array(floats.map(halfOf)) : floats;
}

export function fillNoiseTexture(
  where: string,
  renderer: Renderer,
  noise: NoiseField,
  target: TextureTarget,
  options: NoiseTextureRegion,
): void {
  const { sizes } = fieldOf(where, 'noise', noise);
  checkOptions(where, options, [...REGION_OPTIONS, 'textureOrigin']);
  const shape = shapeOfTexture(where, renderer, target);
  const { region, corner, size } = checkTextureRegion(where, sizes, shape, options);
  if (region.count === 0) return;
  const { origin, spacing, output } = options;
  const own = { origin, spacing, output, size };
  const patch = { target, shape, size: region.size, corner };
  if (!onWebGpu(renderer)) {
    return patchFromCpu(renderer, patch, texelsOf(noise.sample(own), region.components, shape));
  }
  patchOnGpu(where, renderer, patch, (texture) => noise.fill(deviceOf(renderer), texture, own));
}
