import {
  checkBytes,
  checkChoice,
  checkInteger,
  checkOptions,
  MAX_STRIDE,
  wrongType,
} from '../../core/check.js';
import type { Sampler } from '../../core/sampler.js';
import { STORAGE } from './flags.js';

export interface FillOptions {
  /** How many values; a vector counts as one. Default: as many as fit. */
  count?: number;
  /** Where the first value goes: a multiple of 4. Default 0. */
  byteOffset?: number;
  /** From one value to the next: a multiple of 4, at most 2^20. Default: packed tightly, or a struct's own. */
  byteStride?: number;
  /** Records into this encoder, which the caller submits. Without one the work is submitted at once. */
  encoder?: GPUCommandEncoder;
}

/** The options of `Random.fill`. */
export interface BufferFillOptions extends FillOptions {
  /**
   * 'f16' stores each float in 2 bytes, as the nearest half within the distribution's range, and never
   * beyond ±65504. A `perElement` has no one range, so its values may round up to a `max`. It needs no
   * device feature, and `byteOffset` and `byteStride` are then multiples of 2. The default, 'f32', stores
   * the values as they are, integers too.
   */
  format?: 'f32' | 'f16';
}

const LAYOUT_OPTIONS = ['count', 'byteOffset', 'byteStride', 'encoder'];

export function checkFloats(where: string, { array, keys }: Sampler, orElse = ''): void {
  if (array === Float32Array) return;
  throw new TypeError(
    `${where}: distribution gives ${keys ? 'structs' : 'integers'}; use one of floats${orElse}`,
  );
}

/** Checks the names of a fill's options, and tells whether its format is 'f16'. */
export function checkFormat(where: string, sampler: Sampler, options: BufferFillOptions): boolean {
  checkOptions(where, options, [...LAYOUT_OPTIONS, 'format']);
  const { format = 'f32' } = options;
  const halves = checkChoice(where, 'format', format, ['f32', 'f16']) === 'f16';
  if (halves) checkFloats(where, sampler, ', or leave format out');
  return halves;
}

/** Where values go. */
export interface Target {
  readonly buffer: GPUBuffer;
  readonly byteOffset: number;
  readonly byteStride: number;
  /** Whether they are stored as f16. */
  readonly halves?: boolean;
}

/** Every device accepts a binding that starts at a multiple of this. */
const BINDING_ALIGNMENT = 256;
/** Every device can bind this many bytes. */
const ALWAYS_BINDABLE = 2 ** 27;

/** The most bytes from the first value to the last that one binding is sure to cover. */
export const bindableBytes = ({ limits }: GPUDevice): number =>
  limits.maxStorageBufferBindingSize - BINDING_ALIGNMENT;

/** How many values one binding is sure to cover, in whole sets of four groups. */
export const valuesBindable = (device: GPUDevice, { values }: Sampler, target: Target): number =>
  4 * values * Math.floor(bindableBytes(device) / (4 * values * target.byteStride));

const wholeWords = (bytes: number): number => 4 * Math.ceil(bytes / 4);

/** Binds `count` values of `span` words, from `start` on. The first is `skipped` bytes into the binding. */
export function bindValues(
  { buffer, byteOffset, byteStride }: Target,
  start: number,
  count: number,
  span: number,
): [binding: GPUBufferBinding, skipped: number] {
  const from = byteOffset + start * byteStride;
  // Bound whole, a buffer needs one bind group however many parts of it are filled.
  if (buffer.size <= ALWAYS_BINDABLE) return [{ buffer, size: buffer.size & ~3 }, from];
  const skipped = from % BINDING_ALIGNMENT;
  const size = wholeWords(skipped + (count - 1) * byteStride + 4 * span);
  return [{ buffer, offset: from - skipped, size }, skipped];
}

const nameOf = (name: string, { label }: GPUBuffer): string =>
  label ? `${name} "${label}"` : name;

export function checkStorageBuffer(where: string, name: string, buffer: GPUBuffer): void {
  if (typeof buffer?.mapAsync !== 'function') throw wrongType(where, name, buffer, 'a GPUBuffer');
  if (!(buffer.usage & STORAGE)) {
    throw new TypeError(
      `${where}: ${nameOf(name, buffer)} lacks GPUBufferUsage.STORAGE; add it where the buffer is created`,
    );
  }
  if (buffer.mapState !== 'unmapped') {
    throw new TypeError(`${where}: ${nameOf(name, buffer)} is mapped; call unmap() first`);
  }
}

export function checkEncoder(where: string, encoder: GPUCommandEncoder | undefined): void {
  if (encoder !== undefined && typeof encoder?.beginComputePass !== 'function') {
    throw wrongType(where, 'encoder', encoder, 'a GPUCommandEncoder with no open pass');
  }
}

/**
 * Checks the arguments of a fill whose values span `span` numbers, and by default are `stride` apart.
 * One that has a format gives the result of `checkFormat` as `halves`.
 */
export function checkTarget(
  where: string,
  buffer: GPUBuffer,
  options: FillOptions,
  span: number,
  defaultCount?: number,
  stride = span,
  halves?: boolean,
): Target & { count: number } {
  checkStorageBuffer(where, 'buffer', buffer);
  if (halves === undefined) checkOptions(where, options, LAYOUT_OPTIONS);
  checkEncoder(where, options.encoder);
  const { size } = buffer;
  const unit = halves ? 2 : 4;
  const valueBytes = unit * span;
  const { byteOffset = 0, byteStride = unit * stride } = options;
  checkBytes(where, 'byteOffset', byteOffset, 0, size, unit);
  checkBytes(where, 'byteStride', byteStride, valueBytes, MAX_STRIDE, unit);

  // A shader can write whole words only.
  const room = Math.max(
    Math.floor((size - (size % 4) - byteOffset - valueBytes) / byteStride) + 1,
    0,
  );
  // Room for no value at all is a mistake, unless a count of 0 says otherwise.
  const { count = defaultCount ?? Math.max(room, 1) } = options;
  if (checkInteger(where, 'count', count) > room) {
    const needed = wholeWords(byteOffset + (count - 1) * byteStride + valueBytes);
    throw new RangeError(
      `${where}: ${nameOf('buffer', buffer)} has ${size} bytes, but count ${count} needs ${needed}; enlarge it, or lower count to ${room}`,
    );
  }
  return { buffer, byteOffset, byteStride, count, halves };
}

/** What checks need to know of a texture, which may be another back end's. */
export type TextureShape = Pick<
  GPUTexture,
  'format' | 'dimension' | 'width' | 'height' | 'depthOrArrayLayers'
>;
