// Finds the pixels in canvases and in the textures of other libraries, by their shape alone.
import { show } from '../../../core/check.js';
import { arrayKind, type Foreign, isObject } from '../parts/storedNumbers.js';
import { checkShape, MAX_POOLED } from './imageShape.js';

/**
 * A canvas or its 2D context; an image, video, `VideoFrame` or `ImageBitmap`; a texture of three.js,
 * or what its `HDRLoader` or `EXRLoader` parses; or a `RawTexture` or `DynamicTexture` of Babylon.js.
 */
export type ImageSource =
  | { getContext(...kind: never[]): unknown }
  | { getImageData(x: number, y: number, width: number, height: number): unknown }
  | { readonly naturalWidth: number }
  | { readonly videoWidth: number }
  | { readonly displayWidth: number }
  | { readonly width: number; readonly height: number; close(): void }
  | { readonly isTexture: boolean }
  | { readonly data?: unknown; readonly type?: number }
  | { getInternalTexture(): unknown };

/** An image as options of onImage, with what only its library knows. */
export interface Found {
  options: Foreign;
  /** Its library shows the first row at the bottom. */
  bottomFirst?: boolean;
  /** Its colours are an EXR's, and so premultiplied. A texture does not record its loader. */
  exr?: 'certain' | 'likely' | undefined;
  /** What each pixel holds, if that is not grey, RGB or RGBA. */
  pair?: 'red-green' | 'grey-alpha' | undefined;
}

/** The numbers a pixel, by each library's constants for formats. */
const THREE_CHANNELS: Record<number, number> = {
  1021: 1,
  1022: 3,
  1023: 4,
  1024: 1,
  1025: 2,
  1028: 1,
  1029: 1,
  1030: 2,
  1031: 2,
  1032: 3,
  1033: 4,
};
const BABYLON_CHANNELS: Record<number, number> = { 0: 1, 1: 1, 2: 2, 4: 3, 5: 4, 6: 1, 7: 2 };
const THREE = { firstType: 1009, float: 1015, half: 1016, greyAlpha: 1025, linearFilter: 1006 };
const BABYLON = { byte: 0, half: 2, lastPlainType: 7, greyAlpha: 2 };
/** The `readyState` from which a video has a frame. */
const HAVE_CURRENT_DATA = 2;
/** What three.js's loaders return beside the pixels. */
const LOADER_KEYS = [
  'header',
  'gamma',
  'exposure',
  'type',
  'format',
  'colorSpace',
  'flipY',
  'minFilter',
  'magFilter',
  'generateMipmaps',
];

/** The encoding that goes with a colour space of CSS or three.js. */
function encodingOf(where: string, colorSpace: unknown): string {
  if (colorSpace === 'srgb' || colorSpace === 'display-p3') return 'srgb';
  if (!colorSpace || /linear$/.test(String(colorSpace))) return 'linear';
  throw new TypeError(
    `${where}: colorSpace is ${show(colorSpace)}; leave it out, and set encoding to 'srgb' or 'linear'`,
  );
}

function unreadable(where: string, why: string): TypeError {
  return new TypeError(
    `${where}: the texture ${why}; pass its pixels as { width, height, data }, or its GPUTexture to createImageTable`,
  );
}

const isDrawable = (source: Foreign): boolean =>
  !('data' in source) &&
  ['getContext', 'getImageData', 'naturalWidth', 'videoWidth', 'close'].some(
    (key) => key in source,
  );

function contextOf(where: string, source: Foreign, width: number, height: number): Foreign {
  if ('getImageData' in source) return source;
  // A copy serves a WebGL canvas too, and does not tie an unused canvas to the 2D context.
  if (typeof OffscreenCanvas === 'function') {
    const context = new OffscreenCanvas(width, height).getContext('2d')!;
    context.drawImage(source as CanvasImageSource, 0, 0, width, height);
    return context;
  }
  const context = source.getContext?.('2d');
  if (context) return context;
  throw new TypeError(
    `${where}: the image has no 2D context; draw it on a 2D canvas, and pass that`,
  );
}

function drawnPixels(where: string, source: Foreign): Foreign {
  const image = source.canvas ?? source;
  const size = {
    width: image.naturalWidth ?? image.videoWidth ?? image.displayWidth ?? image.width,
    height: image.naturalHeight ?? image.videoHeight ?? image.displayHeight ?? image.height,
  };
  // An image or a video can have a size before it has its pixels.
  if (size.width === 0 || image.complete === false || image.readyState < HAVE_CURRENT_DATA)
    throw new RangeError(`${where}: the image has no pixels yet; wait until it has loaded`);
  const { width, height } = checkShape(where, size, MAX_POOLED);
  const { data } = contextOf(where, source, width, height).getImageData(0, 0, width, height);
  return { width, height, data, encoding: 'srgb' };
}

/** `texture` has three.js's type, format and colour space, and `image` the pixels. */
function threePixels(where: string, texture: Foreign, image: Foreign): Found {
  const { type = THREE.firstType, format, colorSpace } = texture;
  const { width, height, data } = image;
  const channels = THREE_CHANNELS[format];
  if (format !== undefined && !channels)
    throw unreadable(
      where,
      `has the format ${show(format)}, which is compressed or holds no colour`,
    );
  if (!(type >= THREE.firstType && type <= THREE.half))
    throw unreadable(where, `has the packed type ${show(type)}`);
  if (!data) throw unreadable(where, 'has no pixels on the CPU');
  if (image.depth > 1) throw unreadable(where, 'has several layers');
  const encoding = type === THREE.half ? 'float16' : encodingOf(where, colorSpace);
  const pair = channels !== 2 ? undefined : format === THREE.greyAlpha ? 'grey-alpha' : 'red-green';
  return { options: { width, height, data, encoding, channels }, pair };
}

/** Whether it is as EXRLoader leaves a texture. A new DataTexture has other filters, and no colour space. */
const isLikeExr = (texture: Foreign): boolean =>
  texture.isDataTexture &&
  [THREE.float, THREE.half].includes(texture.type) &&
  texture.colorSpace === 'srgb-linear' &&
  texture.minFilter === THREE.linearFilter &&
  texture.magFilter === THREE.linearFilter &&
  !texture.flipY;

function threeTexture(where: string, texture: Foreign): Found {
  const { image, flipY } = texture;
  if (!isObject(image))
    throw new TypeError(`${where}: the texture has no image; wait until it has loaded`);
  if (Array.isArray(image)) throw unreadable(where, 'is a cube map');
  // WebGPURenderer applies flipY to every source. WebGLRenderer does not to an ImageBitmap.
  const bottomFirst = !flipY;
  if (!isDrawable(image)) {
    const exr = isLikeExr(texture) ? 'likely' : undefined;
    return { ...threePixels(where, texture, image), bottomFirst, exr };
  }
  const options = { ...drawnPixels(where, image), encoding: encodingOf(where, texture.colorSpace) };
  return { options, bottomFirst };
}

/** Options may have been spread in among the loader's own keys. */
function loaderResult(where: string, result: Foreign): Found {
  const { options, pair } = threePixels(where, result, result);
  const others = Object.entries(result).filter(([key]) => !LOADER_KEYS.includes(key));
  // Only an EXR's header is an object. Older loaders give no flipY, and put its bottom row first.
  const exr = isObject(result.header) ? 'certain' : undefined;
  const bottomFirst = result.flipY === undefined ? Boolean(exr) : !result.flipY;
  return { options: { ...options, ...Object.fromEntries(others) }, pair, bottomFirst, exr };
}

function babylonTexture(where: string, texture: Foreign): Found {
  const inner = texture.getInternalTexture() ?? {};
  const { width, height, type, format, _bufferView: data } = inner;
  const bottomFirst = !inner.invertY;
  // gammaSpace is false when the GPU does the decoding, though the bytes are still sRGB.
  const encoding = texture.gammaSpace || inner._useSRGBBuffer ? 'srgb' : 'linear';
  if (typeof texture.getContext === 'function') {
    const pixels = drawnPixels(where, texture.getContext().canvas);
    return { options: { ...pixels, encoding }, bottomFirst };
  }
  if (!data) throw unreadable(where, 'has no pixels on the CPU until you await its readPixels()');
  const channels = BABYLON_CHANNELS[format];
  if (!channels || type > BABYLON.lastPlainType || inner.isCube || inner.depth > 1) {
    throw unreadable(where, 'is packed, compressed or not 2D');
  }
  const half = type === BABYLON.half && arrayKind(data) === 'Uint16Array';
  const pair =
    channels !== 2 ? undefined : format === BABYLON.greyAlpha ? 'grey-alpha' : 'red-green';
  const stored = half ? 'float16' : type === BABYLON.byte ? encoding : 'linear';
  const options = { width, height, data, channels, encoding: stored };
  return { options, pair, bottomFirst };
}

/** Anything that is not recognised is taken for options, and is not checked here. */
export function findImage(where: string, source: Foreign): Found {
  if ('createView' in source) {
    throw new TypeError(`${where}: options is a GPUTexture; use createImageTable for textures`);
  }
  if (source.isTexture) return threeTexture(where, source);
  if (typeof source.getInternalTexture === 'function') return babylonTexture(where, source);
  if (isDrawable(source)) return { options: drawnPixels(where, source) };
  if (Object.hasOwn(source, 'type') && typeof source.type === 'number')
    return loaderResult(where, source);
  // An ImageData inherits its size. It inherits its colorSpace too, and so stays linear.
  const { colorSpace, ...own } = { ...source };
  const options: Foreign = { ...own };
  for (const key of ['width', 'height', 'data', 'equirectangular', 'density', 'alpha'])
    options[key] = source[key];
  if (colorSpace !== undefined) options.encoding ??= encodingOf(where, colorSpace);
  return { options };
}
