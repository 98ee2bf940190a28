import shader from '../../../shaders/kernels/fillTexture.wgsl';
import { checkChoice, checkInteger, wrongType } from '../../core/check.js';
import type { Sampler } from '../../core/sampler.js';
import { link } from '../../core/shader/link.js';
import { type Draw, slice, valuesWithin } from '../../core/draw.js';
import { recordFill } from './drivers.js';
import { STORAGE_BINDING } from './flags.js';
import type { KernelSpec } from './kernels.js';
import { narrowingJob } from './narrowing.js';
import { type Recorder, SCRATCH_WORDS } from './recorder.js';
import { checkFloats, type TextureShape } from './target.js';

const FORMATS = ['r32float', 'rgba32float', 'rgba16float', 'rgba8unorm'];

/** The same view finds the same bind group. */
const views = new WeakMap<GPUTexture, GPUTextureView>();

const bitsOf = (format: string): number => Number(/\d+/.exec(format));

/** A scalar for each channel, or one vector. */
function valuesPerTexel({ dimensions }: Sampler, { format }: TextureShape): number {
  return dimensions > 1 || format === 'r32float' ? 1 : 4;
}

/** The same as `texelValues`, of a texture that a kernel can write. */
export function checkTexture(where: string, sampler: Sampler, texture: GPUTexture): number {
  if (!(texture?.usage & STORAGE_BINDING && texture.createView)) {
    throw wrongType(where, 'texture', texture, 'a GPUTexture with GPUTextureUsage.STORAGE_BINDING');
  }
  return texelValues(where, sampler, texture);
}

/** Checks that the sampler's values suit the texture, and tells how many it takes. */
export function texelValues(where: string, sampler: Sampler, texture: TextureShape): number {
  const { format, dimension, width, height, depthOrArrayLayers } = texture;
  checkChoice(where, 'texture.format', format, FORMATS);
  checkChoice(where, 'texture.dimension', dimension, ['2d', '3d']);
  if (dimension === '2d')
    checkInteger(where, 'texture.depthOrArrayLayers', depthOrArrayLayers, 1, 1);
  checkInteger(
    where,
    'distribution.dimensions',
    sampler.dimensions,
    1,
    format === 'r32float' ? 1 : 4,
  );
  checkFloats(where, sampler, ', or fill a buffer');
  const texels = checkInteger(
    where,
    "texture's texel count",
    width * height * depthOrArrayLayers,
    0,
    2 ** 32,
  );
  return texels * valuesPerTexel(sampler, texture);
}

export function textureKernel({ format, dimension }: GPUTexture): KernelSpec {
  const code = `@group(0) @binding(2) var rng_texture: texture_storage_${dimension}<${format}, write>;
const RNG_BITS = ${bitsOf(format)};
fn rng_texel(at: vec3u) -> vec${dimension[0]}u { return at.xy${dimension === '3d' ? 'z' : ''}; }`;
  return {
    label: `${format} ${dimension}`,
    code: () => link([{ code, imports: [] }, shader], ['rng_main']),
  };
}

/** Records a draw into the texture's first mip level, row by row, by way of the scratch buffer. */
export function recordTexture(recorder: Recorder, draw: Draw, texture: GPUTexture): void {
  const { width, height } = texture;
  const { sampler } = draw;
  const kernel = textureKernel(texture);
  const view = views.get(texture) ?? texture.createView({ mipLevelCount: 1 });
  views.set(texture, view);
  const perTexel = valuesPerTexel(sampler, texture);
  const channels = perTexel * sampler.dimensions;
  const step = valuesWithin(sampler, SCRATCH_WORDS);
  for (let start = 0; start < draw.count; start += step) {
    if (start > 0) recorder.flush();
    const piece = slice(draw, start, step);
    const texels = piece.count / perTexel;
    const { buffer } = recorder.scratch;
    recordFill(recorder, piece, { buffer, byteOffset: 0, byteStride: 4 * sampler.dimensions });
    const header = [width, height, start / perTexel, texels, channels];
    const job = narrowingJob(sampler, bitsOf(texture.format), header, 0, channels);
    recorder.dispatch(kernel, job, [{ buffer }, view], Math.ceil(texels / 128));
  }
}
