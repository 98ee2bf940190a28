// Reads a vertex attribute as other libraries hold it. They are known by their shape alone.
import { checkInteger, wrongType } from '../../../core/check.js';
import { componentsOf, isList, type Vector } from '../../../core/vectors.js';
import { type Foreign, halfValue, isObject, unitOf } from '../parts/storedNumbers.js';

/**
 * Numbers for each vertex: a flat array, an array of vectors, an attribute of three.js, a
 * `VertexBuffer` of Babylon.js, or an accessor of glTF-Transform or loaders.gl.
 */
export type VertexAttribute =
  | ArrayLike<number>
  | readonly Vector[]
  | { readonly array: ArrayLike<number>; readonly itemSize: number; readonly normalized?: boolean }
  | { readonly value: ArrayLike<number>; readonly size?: number; readonly normalized?: boolean }
  | { getData(): unknown; getSize(): number }
  | { getArray(): unknown; getElementSize(): number };

/** Where an attribute's numbers are. `stride` and `offset` count items of `array`. */
export interface Layout {
  array: ArrayLike<number>;
  itemSize: number;
  stride?: number | undefined;
  offset?: number | undefined;
  /** Default: all that the array has. */
  count?: number | undefined;
  normalized?: boolean;
  half?: boolean;
}

const GL_HALF_FLOAT = 5131;
const GL_ARRAYS: Record<
  number,
  Foreign & (new (...args: [ArrayBufferLike, number, number]) => ArrayLike<number>)
> = {
  5120: Int8Array,
  5121: Uint8Array,
  5122: Int16Array,
  5123: Uint16Array,
  5124: Int32Array,
  5125: Uint32Array,
  5126: Float32Array,
  [GL_HALF_FLOAT]: Uint16Array,
};

/** Babylon.js keeps bytes in a view of any type, and the true type beside them. */
function babylonLayout(buffer: Foreign): Layout | undefined {
  const data = buffer.getData();
  const Typed = GL_ARRAYS[buffer.type];
  if (!data || !Typed) return undefined;
  const bytes = Typed.BYTES_PER_ELEMENT;
  const length = Math.floor(data.byteLength / bytes);
  return {
    array: Array.isArray(data)
      ? data
      : new Typed(data.buffer ?? data, data.byteOffset ?? 0, length),
    itemSize: buffer.getSize(),
    stride: buffer.byteStride / bytes,
    offset: buffer.byteOffset / bytes,
    normalized: buffer.normalized,
    half: buffer.type === GL_HALF_FLOAT,
  };
}

function loadersLayout(accessor: Foreign, size: number): Layout {
  const { value: array, normalized } = accessor;
  const itemSize = accessor.size ?? accessor.components ?? size;
  // A glTF accessor's offset is into its buffer view, from which `value` is already cut.
  if ('components' in accessor || 'bufferView' in accessor) return { array, itemSize, normalized };
  const bytes = array?.BYTES_PER_ELEMENT ?? 4;
  const stride = (accessor.byteStride ?? accessor.stride) / bytes || undefined;
  const offset = (accessor.byteOffset ?? accessor.offset ?? 0) / bytes;
  return { array, itemSize, normalized, stride, offset };
}

function foreignLayout(given: Foreign, size: number): Layout | undefined {
  if (typeof given.getElementSize === 'function') {
    const normalized = given.getNormalized();
    return { array: given.getArray(), itemSize: given.getElementSize(), normalized };
  }
  if (typeof given.getSize === 'function' && 'byteStride' in given) return babylonLayout(given);
  if ('value' in given) return loadersLayout(given, size);
  if (!('itemSize' in given)) return undefined;
  const { array, itemSize, normalized, count, offset, isFloat16BufferAttribute: half } = given;
  const stride = given.data?.stride ?? given.stride;
  return { array, itemSize, normalized, count, offset, stride, half };
}

function vectorsLayout(where: string, name: string, list: ArrayLike<unknown>): Layout {
  const itemSize = componentsOf(list[0])?.length ?? 0;
  const array: number[] = [];
  for (let i = 0; i < list.length; i++) {
    const item = componentsOf(list[i]);
    if (item?.length !== itemSize) {
      throw wrongType(where, `${name}[${i}]`, list[i], 'a vector, and all of one length');
    }
    for (let d = 0; d < itemSize; d++) array.push(item[d] as number);
  }
  return { array, itemSize };
}

/** True for an array of numbers, which says nothing of its own layout. */
export const isBare = (given: unknown): given is ArrayLike<number> =>
  isList(given) && !isObject(given[0]);

/** The layout of an attribute in any form. One that does not give its item size has `size`. */
export function layoutOf(where: string, name: string, given: unknown, size: number): Layout {
  if (isBare(given)) return { array: given, itemSize: size };
  if (isList(given)) return vectorsLayout(where, name, given);
  const layout = isObject(given) ? foreignLayout(given, size) : undefined;
  if (layout && isList(layout.array)) return layout;
  const wanted = 'an array of numbers or vectors, or an attribute whose data is on the CPU';
  throw wrongType(where, name, given, wanted);
}

export function decoder({ array, normalized, half }: Layout): (stored: number) => number {
  // three.js widens the array of bits to 32 when it first draws it.
  if (half && unitOf(array)) return halfValue;
  const unit = normalized && unitOf(array);
  return unit ? (stored) => Math.max(stored / unit, -1) : (stored) => stored;
}

/** A checked layout for items of at least `size` numbers. `held` is how many the array has room for. */
export function measure(
  where: string,
  name: string,
  layout: Layout,
  size: number,
): Record<'stride' | 'offset' | 'held' | 'count', number> {
  const { array } = layout;
  const itemSize = checkInteger(where, `the item size of ${name}`, layout.itemSize, size, 16);
  const stride = checkInteger(where, 'stride', layout.stride ?? itemSize, itemSize, 2 ** 20);
  const offset = checkInteger(where, 'offset', layout.offset ?? 0, 0, array.length);
  const held = Math.max(Math.floor((array.length - offset - itemSize) / stride) + 1, 0);
  const count = Math.min(layout.count ?? held, held);
  return { stride, offset, held, count };
}

/** The first `size` numbers of each item, packed and decoded. Their values are not checked. */
export function unpack(
  where: string,
  name: string,
  layout: Layout,
  size: number,
): ArrayLike<number> {
  const { array } = layout;
  const { stride, offset, held, count } = measure(where, name, layout, size);
  const coded = layout.normalized || layout.half;
  if (!coded && stride === size && offset === 0 && count >= held) return array;

  const decode = decoder(layout);
  // A plain array may hold anything, which must reach the caller's check as it is.
  const values = Array.isArray(array) ? [] : new Float64Array(Math.floor(count) * size);
  for (let i = 0, to = 0; i + 1 <= count; i++) {
    for (let d = 0; d < size; d++) values[to++] = decode(array[offset + i * stride + d]!);
  }
  return values;
}
