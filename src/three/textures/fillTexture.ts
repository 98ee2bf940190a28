import { texelValues } from '../../backends/gpu/fillTexture.js';
import { wrongType } from '../../core/check.js';
import { type Distribution, samplerOf } from '../../core/distribution.js';
import type { CpuRandom } from '../../generators/cpuRandom.js';
import type { Random } from '../../generators/random.js';
import { toBytes, toHalves } from '../../generators/toHalves.js';
import { onWebGpu } from '../renderer.js';
import type { RendererRandom } from '../rendererRandom.js';
import {
  channelsOf,
  type Patch,
  patchFromCpu,
  patchOnGpu,
  shapeOfTexture,
  type TextureTarget,
} from './target.js';

const where = 'fillTexture';

/**
 * Fills a `StorageTexture` or a `Storage3DTexture` with the next values of a `rendererRandom`, before or
 * after its first use. Channels and rounding are those of `Random.fillTexture`. On WebGL2 the same texels
 * come from the twin.
 *
 * The texture has `RGBAFormat` with bytes, which is the default, or with `HalfFloatType` or `FloatType`;
 * or it has `RedFormat` with `FloatType`. A 3D texture's `generateMipmaps` is turned off.
 *
 * @example
 * const grain = new StorageTexture(256, 256);
 * fillTexture(await rendererRandom(renderer, { seed: 1 }), uniform(), grain);
 */
export function fillTexture(
  rng: RendererRandom,
  distribution: Distribution<Float32Array>,
  texture: TextureTarget,
): void {
  if (!rng?.renderer)
    throw wrongType(where, 'rng', rng, 'the result of await rendererRandom(renderer)');
  const { renderer, generator } = rng;
  const sampler = samplerOf(where, distribution);
  if (sampler.keys)
    throw wrongType(where, 'distribution', distribution.name, 'one of numbers or vectors');
  const shape = shapeOfTexture(where, renderer, texture);
  const count = texelValues(where, sampler, shape);
  const size = [shape.width, shape.height, shape.depthOrArrayLayers] as const;
  const patch: Patch = { target: texture, shape, size, corner: [0, 0, 0] };
  if (onWebGpu(renderer)) {
    return patchOnGpu(where, renderer, patch, (own) =>
      (generator as Random).fillTexture(distribution, own),
    );
  }

  const sample = (generator as CpuRandom).sample(distribution, count);
  const narrow = { rgba8unorm: toBytes, rgba16float: toHalves }[shape.format as string];
  const values = narrow?.(distribution, sample) ?? sample;
  const [texels, channels] = [size[0] * size[1] * size[2], channelsOf(shape)];
  const given = values.length / texels;
  const padded = new (values.constructor as Float32ArrayConstructor)(texels * channels);
  for (let i = 0; i < values.length; i++)
    padded[Math.floor(i / given) * channels + (i % given)] = values[i]!;
  patchFromCpu(renderer, patch, padded);
}
