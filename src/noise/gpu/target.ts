// Checks the arguments of a noise's fill.
import { checkRegion, type NoiseRegion, type Region, REGION_OPTIONS } from '../region.js';
import { checkChoice, checkInteger, checkOptions, wrongType } from '../../core/check.js';
import { checkVector, type Vector } from '../../core/vectors.js';
import { STORAGE_BINDING } from '../../backends/gpu/flags.js';
import {
  checkEncoder,
  checkTarget,
  type FillOptions,
  type Target,
  type TextureShape,
} from '../../backends/gpu/target.js';

export interface NoiseBufferOptions extends NoiseRegion, Omit<FillOptions, 'count'> {}

export interface NoiseTextureOptions
  extends Omit<NoiseRegion, 'size'>, Pick<FillOptions, 'encoder'> {
  /** Texels along each axis. Default: the rest of the texture, from `textureOrigin` on. */
  size?: Vector;
  /** The texel that takes the first sample, in the first mip level. Default zeros. */
  textureOrigin?: Vector;
}

export type NoiseFill = { readonly region: Region } & (
  | { readonly target: Target; readonly texture?: undefined }
  | { readonly texture: GPUTexture; readonly corner: readonly number[] }
);

/** The formats that hold a sample of 1, 2, and more numbers. A byte holds only a value's range. */
const FORMATS = [
  ['r32float', 'rg32float', 'rgba32float', 'rgba16float', 'rgba8unorm'],
  ['rg32float', 'rgba32float', 'rgba16float'],
  ['rgba32float', 'rgba16float'],
];

function checkBufferFill(
  where: string,
  sizes: readonly number[],
  buffer: GPUBuffer,
  options: NoiseBufferOptions,
): NoiseFill {
  checkOptions(where, options, [...REGION_OPTIONS, 'byteOffset', 'byteStride', 'encoder']);
  const region = checkRegion(where, options, sizes);
  const { count, components } = region;
  const { byteOffset, byteStride, encoder } = options;
  const layout = { count: 0, byteOffset, byteStride, encoder } as FillOptions;
  const target = checkTarget(where, buffer, layout, components);
  const needed = target.byteOffset + (count - 1) * target.byteStride + 4 * components;
  if (count === 0 || needed <= buffer.size) return { region, target };
  throw new RangeError(
    `${where}: buffer has ${buffer.size} bytes, but this size needs ${needed}; enlarge it, or lower size`,
  );
}

function checkTextureFill(
  where: string,
  sizes: readonly number[],
  texture: GPUTexture,
  options: NoiseTextureOptions,
): NoiseFill {
  if (!(texture.usage & STORAGE_BINDING)) {
    throw wrongType(where, 'texture', texture, 'a GPUTexture with GPUTextureUsage.STORAGE_BINDING');
  }
  checkOptions(where, options, [...REGION_OPTIONS, 'textureOrigin', 'encoder']);
  checkEncoder(where, options.encoder);
  const { region, corner } = checkTextureRegion(where, sizes, texture, options);
  return { region, texture, corner };
}

/** The samples that go into a texture, the texel of the first, and `size` with its default. */
export function checkTextureRegion(
  where: string,
  sizes: readonly number[],
  texture: TextureShape,
  options: NoiseTextureOptions,
): { region: Region; corner: number[]; size: Vector } {
  const sides = [texture.width, texture.height, texture.depthOrArrayLayers];
  const flat = checkChoice(where, 'texture.dimension', texture.dimension, ['2d', '3d']) === '2d';
  if (flat) checkInteger(where, 'texture.depthOrArrayLayers', sides[2], 1, 1);

  const { textureOrigin = [0, 0] } = options;
  const given = checkVector(where, 'textureOrigin', textureOrigin, [2, 3]);
  const corner = sides.map((side, i) =>
    checkInteger(where, `textureOrigin[${i}]`, given[i] ?? 0, 0, side - 1),
  );
  const room = sides.map((side, i) => side - corner[i]!);
  const { size = room.slice(0, flat ? 2 : 3) } = options;
  const region = checkRegion(where, { ...options, size }, sizes);
  region.size.forEach((side, i) => checkInteger(where, `size[${i}]`, side, 0, room[i]));
  const formats = FORMATS[Math.min(region.components, 3) - 1]!;
  checkChoice(where, `texture.format for a ${region.output}`, texture.format, formats);
  return { region, corner, size };
}

export function checkNoiseFill(
  where: string,
  sizes: readonly number[],
  target: GPUBuffer | GPUTexture,
  options: NoiseBufferOptions | NoiseTextureOptions,
): NoiseFill {
  if (typeof (target as GPUTexture)?.dimension === 'string') {
    return checkTextureFill(where, sizes, target as GPUTexture, options);
  }
  if (typeof (target as GPUBuffer)?.mapAsync === 'function') {
    return checkBufferFill(where, sizes, target as GPUBuffer, options as NoiseBufferOptions);
  }
  throw wrongType(where, 'target', target, 'a GPUBuffer or a GPUTexture');
}
