// three.js does not give out a storage texture's own texture, but it copies one of ours into it.
import {
  Box3,
  Data3DTexture,
  DataTexture,
  ExternalTexture,
  FloatType,
  HalfFloatType,
  RedFormat,
  type Renderer,
  RGBAFormat,
  RGFormat,
  SRGBColorSpace,
  type Storage3DTexture,
  type StorageTexture,
  type Texture,
  UnsignedByteType,
  Vector3,
} from 'three/webgpu';
import { STORAGE_BINDING } from '../../backends/gpu/flags.js';
import type { TextureShape } from '../../backends/gpu/target.js';
import { checkInteger, wrongType } from '../../core/check.js';
import { deviceOf, onWebGpu } from '../renderer.js';
import { checkVersion } from '../version.js';

/** A texture that a fill can write. */
export type TextureTarget = StorageTexture | Storage3DTexture;

const FORMATS: [GPUTextureFormat, format: number, type: number][] = [
  ['rgba8unorm', RGBAFormat, UnsignedByteType],
  ['rgba16float', RGBAFormat, HalfFloatType],
  ['rgba32float', RGBAFormat, FloatType],
  ['rg32float', RGFormat, FloatType],
  ['r32float', RedFormat, FloatType],
];
/** A texture of ours with more texels is freed after its fill. */
const KEPT_TEXELS = 2 ** 20;

/** The longest side that the renderer's device allows. */
function limitOf(renderer: Renderer, solid: boolean): number {
  if (onWebGpu(renderer)) return deviceOf(renderer).limits[`maxTextureDimension${solid ? 3 : 2}D`];
  const gl = renderer.getContext() as WebGL2RenderingContext;
  return gl.getParameter(solid ? gl.MAX_3D_TEXTURE_SIZE : gl.MAX_TEXTURE_SIZE) as number;
}

/** What WebGPU would say of the texture. */
export function shapeOfTexture(
  where: string,
  renderer: Renderer,
  given: TextureTarget,
): TextureShape {
  if (!given?.isTexture || !('isStorageTexture' in given) || given.isArrayTexture) {
    throw wrongType(where, 'texture', given, 'a StorageTexture or a Storage3DTexture');
  }
  const [format] = FORMATS.find((each) => each[1] === given.format && each[2] === given.type) ?? [];
  if (!format || given.colorSpace === SRGBColorSpace) {
    throw new TypeError(
      `${where}: texture has a format that cannot be filled; use RGBAFormat with UnsignedByteType, HalfFloatType or FloatType, or RedFormat with FloatType, and no SRGBColorSpace`,
    );
  }
  const image = given.image as Record<string, number>;
  const solid = 'depth' in image;
  const side = (name: string): number =>
    checkInteger(where, `texture.image.${name}`, image[name] ?? 1, 1, limitOf(renderer, solid));
  return {
    format,
    dimension: solid ? '3d' : '2d',
    width: side('width'),
    height: side('height'),
    depthOrArrayLayers: side('depth'),
  };
}

/** The texels that a fill writes. */
export interface Patch {
  readonly target: TextureTarget;
  readonly shape: TextureShape;
  readonly size: readonly [number, number, number];
  readonly corner: readonly number[];
}

function copyFrom(
  renderer: Renderer,
  source: Texture,
  { target, shape, size, corner }: Patch,
): void {
  // three.js cannot make them for a 3D texture on WebGPU, and older versions try.
  if (shape.dimension === '3d') target.generateMipmaps = false;
  const region = new Box3(new Vector3(), new Vector3(...size));
  renderer.copyTextureToTexture(source, target, region, new Vector3(...corner));
}

/** For each target, the texture that its last fill went through, and what that was made for. */
const kept = new WeakMap<
  Texture,
  { key: string; device: GPUDevice; source: ExternalTexture; free(): void }
>();

/** Copies from the texture that `write` fills, which has the patch's size. */
export function patchOnGpu(
  where: string,
  renderer: Renderer,
  patch: Patch,
  write: (texture: GPUTexture) => void,
): void {
  checkVersion(where);
  const { target, size } = patch;
  const { format, dimension } = patch.shape;
  const [device, key] = [deviceOf(renderer), [format, size].join()];
  if (kept.get(target)?.key !== key || kept.get(target)?.device !== device) {
    kept.get(target)?.free();
    const usage = STORAGE_BINDING | GPUTextureUsage.COPY_SRC;
    const label = 'webgpu-random staging';
    const texture = device.createTexture({ label, size: [...size], format, dimension, usage });
    const source = new ExternalTexture(texture);
    // A copy reads the size from there.
    Object.assign(source, { image: texture });
    const free = (): void => {
      target.removeEventListener('dispose', free);
      kept.delete(target);
      source.dispose();
      texture.destroy();
    };
    target.addEventListener('dispose', free);
    kept.set(target, { key, device, source, free });
  }
  const { source, free } = kept.get(target)!;
  try {
    write(source.sourceTexture as GPUTexture);
    copyFrom(renderer, source, patch);
  } finally {
    if (size[0] * size[1] * size[2] > KEPT_TEXELS) free();
  }
}

/** The same on WebGL2, from texels in the target's format. */
export function patchFromCpu(
  renderer: Renderer,
  patch: Patch,
  texels: Float32Array | Uint16Array | Uint8Array,
): void {
  const { target, shape, size } = patch;
  const solid = shape.dimension === '3d';
  if (solid && !('isData3DTexture' in target)) {
    // That back end knows a 3D texture only by this flag, and may have made a flat one by now.
    Object.assign(target, { isData3DTexture: true }).dispose();
  }
  const source = solid
    ? new Data3DTexture(texels, ...size)
    : new DataTexture(texels, size[0], size[1]);
  Object.assign(source, { format: target.format, type: target.type, needsUpdate: true });
  copyFrom(renderer, source, patch);
  source.dispose();
}

/** The channels of a format. */
export const channelsOf = ({ format }: TextureShape): number => format.search(/\d/);
