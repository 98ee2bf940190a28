// Reads numbers as a simulation holds them: in a GPU buffer or a typed array, alone or inside structs.
import {
  checkBytes,
  checkChoice,
  checkInteger,
  checkOptions,
  MAX_STRIDE,
  wrongType,
} from '../../core/check.js';
import { arrayOf, type ScalarType } from '../composite/parts/scalars.js';

/** Any typed array of numbers. */
export type NumberArray = ArrayBufferView & ArrayLike<number>;

/** Where each element's numbers are, within a larger buffer such as an array of structs. */
export interface ElementLayout {
  /** On the CPU, the same bytes. */
  buffer: GPUBuffer | ArrayBuffer | Float32Array | Uint32Array | Int32Array;
  /** Where the first element starts: a multiple of 4. Default 0. */
  byteOffset?: number;
  /** From one element to the next: a multiple of 4, at most 2^20. Default packed, so give 16 for `array<vec3f>`. */
  byteStride?: number;
  /** Default that of a typed array. Otherwise 'f32', unless the parameter is a whole number. */
  type?: 'f32' | 'u32' | 'i32';
  /** The numbers in an element, where a parameter may have several lengths. */
  components?: number;
}

/** A number or a vector for each element. A bare buffer or array is packed. */
export type Elements = GPUBuffer | NumberArray | ElementLayout;

/** What the reader expects, where the caller does not say. */
export interface Expected {
  readonly type: ScalarType;
  readonly components: number;
}

/** Checked elements. Component d of element i is number `first + i * stride + d` of `source`. */
export interface Column extends Expected {
  /** As errors name it. */
  readonly name: string;
  /** The caller's own, which may change between calls. */
  readonly source: GPUBuffer | NumberArray;
  readonly first: number;
  readonly stride: number;
}

/** The most numbers that one call takes from an array: what every device can bind. */
const MAX_FROM_ARRAY = 2 ** 25;
export const MAX_COMPONENTS = MAX_STRIDE / 4;

export const U32_RANGE = [0, 0xffff_ffff] as const;
export const I32_RANGE = [-0x8000_0000, 0x7fff_ffff] as const;

export const isGpuBuffer = (value: unknown): value is GPUBuffer =>
  typeof (value as GPUBuffer | undefined)?.mapAsync === 'function';

const tagOf = (value: unknown): string => Object.prototype.toString.call(value).slice(8, -1);

/** Whether it is meant as `Elements`, and not as a constant. */
export const isElements = (value: unknown): value is Elements =>
  isGpuBuffer(value) || (typeof value === 'object' && value !== null && 'buffer' in value);

/** The 32-bit type that holds a typed array's numbers. */
function typeOfArray(value: unknown): ScalarType | undefined {
  const letter = ArrayBuffer.isView(value) ? /^[FUI]/.exec(tagOf(value))?.[0] : undefined;
  return (letter && (`${letter.toLowerCase()}32` as ScalarType)) || undefined;
}

/** The words of bytes on the CPU, as numbers of this type. */
function viewOf(where: string, name: string, bytes: unknown, type: ScalarType): NumberArray {
  const View = arrayOf(type) as Float32ArrayConstructor;
  if (tagOf(bytes).endsWith('ArrayBuffer')) {
    const whole = bytes as ArrayBuffer;
    return new View(whole, 0, Math.floor(whole.byteLength / 4));
  }
  const array = bytes as Float32Array<ArrayBuffer>;
  if (typeOfArray(array) && array.BYTES_PER_ELEMENT === 4) {
    return new View(array.buffer, array.byteOffset, array.length);
  }
  const wanted = 'a GPUBuffer, an ArrayBuffer, or a typed array of 32-bit numbers';
  throw wrongType(where, `${name}.buffer`, bytes, wanted);
}

export function isThreeArray(value: unknown): boolean {
  const flags = Object(value) as Record<string, unknown>;
  return flags.isNode === true || flags.isBufferAttribute === true;
}

/** Throws for a bare array of three.js, which does not tell where its buffer is. */
export function refuseThreeArray(where: string, name: string, value: unknown): void {
  if (!isThreeArray(value)) return;
  throw new TypeError(
    `${where}: ${name} is an array of three.js; pass elementsOf(renderer, array), from 'webgpu-random/three'`,
  );
}

export function readColumn(
  where: string,
  name: string,
  given: unknown,
  expected: Expected,
): Column {
  const packed = { ...expected, name, first: 0, stride: expected.components };
  if (isGpuBuffer(given)) return { ...packed, source: given };
  const own = typeOfArray(given);
  // Doubles hold whole numbers that an f32 does not.
  const held = tagOf(given) === 'Float64Array' ? expected.type : own;
  if (held) return { ...packed, source: given as NumberArray, type: held };
  refuseThreeArray(where, name, given);
  if (!isElements(given) || ArrayBuffer.isView(given)) {
    const wanted = 'a GPUBuffer, a typed array of numbers, or { buffer, byteOffset, byteStride }';
    throw wrongType(where, name, given, wanted);
  }
  if ('resourceType' in given) {
    throw new TypeError(
      `${where}: ${name} is a buffer of TypeGPU; pass elementsOf(buffer), from 'webgpu-random/typegpu'`,
    );
  }

  checkOptions(`${where}: ${name}`, given, [
    'buffer',
    'byteOffset',
    'byteStride',
    'type',
    'components',
  ]);
  const layout = given as ElementLayout;
  const { buffer, byteOffset = 0, components = expected.components } = layout;
  const { type = typeOfArray(buffer) ?? expected.type, byteStride = 4 * components } = layout;
  checkChoice(where, `${name}.type`, type, ['f32', 'u32', 'i32']);
  checkInteger(where, `${name}.components`, components, 1, MAX_COMPONENTS);
  checkBytes(where, `${name}.byteOffset`, byteOffset, 0, 2 ** 32);
  checkBytes(where, `${name}.byteStride`, byteStride, 4 * components, MAX_STRIDE);
  const source = isGpuBuffer(buffer) ? buffer : viewOf(where, name, buffer, type);
  return { name, source, type, components, first: byteOffset / 4, stride: byteStride / 4 };
}

/** How many whole elements it holds. */
export function lengthOfColumn({ source, first, stride, components }: Column): number {
  const numbers = isGpuBuffer(source) ? Math.floor(source.size / 4) : source.length;
  return Math.max(Math.floor((numbers - first - components) / stride) + 1, 0);
}

/** Whether both read the same places of the same memory. */
export function sameColumn(a: Column, b: Column): boolean {
  const [left, right] = [a, b].map(({ type, components, first, stride, source }): unknown[] => [
    ...[type, components, first, stride],
    ...(isGpuBuffer(source) ? [source] : [source.buffer, source.byteOffset, source.byteLength]),
  ]);
  return left!.every((each, i) => each === right![i]);
}

/** Throws unless one call can read `count` elements of it. */
export function checkColumn(where: string, column: Column, count: number): void {
  const { name, source, components } = column;
  const length = lengthOfColumn(column);
  if (count > length) {
    const constant = length === 1 && components > 1 ? '. One vector for all is a plain array' : '';
    throw new RangeError(
      `${where}: ${name} has ${length} elements, but count is ${count}; enlarge it, or lower count${constant}`,
    );
  }
  if (!isGpuBuffer(source) && count * components > MAX_FROM_ARRAY) {
    throw new RangeError(
      `${where}: count is ${count}, but one call reads at most 2^25 numbers of ${name}; draw in parts, with subarray`,
    );
  }
}

/** A packed copy of the first `count` elements of an array, as the bits of their type. */
export function packColumn(column: Column, count: number): Uint32Array {
  const { first, stride, components, type } = column;
  const source = column.source as Float32Array;
  const packed = new (arrayOf(type))(count * components);
  if (type !== 'f32' && tagOf(source) === 'Float64Array') {
    const [low, high] = type === 'u32' ? U32_RANGE : I32_RANGE;
    for (let i = 0; i < packed.length; i++) packed[i] = Math.min(Math.max(source[i]!, low), high);
  } else if (stride === components) packed.set(source.subarray(first, first + packed.length));
  else {
    for (let from = first, to = 0; to < packed.length; from += stride) {
      for (let d = 0; d < components; d++) packed[to++] = source[from + d]!;
    }
  }
  return new Uint32Array(packed.buffer);
}
