// A typed buffer as the target of a fill.
import {
  d,
  isBuffer,
  isBufferBinding,
  type TgpuBuffer,
  type TgpuBufferBinding,
  type TgpuCommandEncoder,
  type TgpuRoot,
} from 'typegpu';
import { checkInteger, wrongType } from '../core/check.js';
import { bare, strideOf } from './layout.js';

/** The result of `root.createMutable`, `root.createReadonly` or `root.createBuffer(...).$usage('storage')`. */
export type TypedBuffer = TgpuBuffer<d.BaseData> | TgpuBufferBinding<d.BaseData>;

export interface EncoderOption {
  /** Records into this encoder, which the caller submits. Without one the work is submitted at once. */
  encoder?: TgpuCommandEncoder | GPUCommandEncoder;
}

export interface FirstOption {
  /** The index of the item that takes the first value. Default 0. */
  first?: number;
}

/** The items of a buffer, from some index on. A buffer that is no array has one. */
export interface Items {
  readonly raw: GPUBuffer;
  readonly schema: d.BaseData;
  readonly room: number;
  readonly byteOffset: number;
  readonly byteStride: number;
}

export function checkBuffer(
  where: string,
  name: string,
  given: TypedBuffer,
): TgpuBuffer<d.BaseData> {
  const typed = isBufferBinding(given) ? given.buffer : given;
  if (!isBuffer(typed)) {
    throw wrongType(where, name, given, 'a typed buffer, as from root.createMutable(schema)');
  }
  if (typed.destroyed) throw new TypeError(`${where}: ${name} was destroyed; create a new one`);
  if (!d.isWgslData(typed.dataType)) {
    throw new TypeError(
      `${where}: ${name} has a loose schema of vertex formats; declare it with d.arrayOf and d.struct, of f32, i32 and u32`,
    );
  }
  // Reading `buffer` makes the GPUBuffer, after which a usage could not be added.
  if (!typed.usableAsStorage) {
    throw new TypeError(`${where}: ${name} is not for storage; create it with .$usage('storage')`);
  }
  return typed;
}

export function checkItems(where: string, given: TypedBuffer, first: unknown = 0): Items {
  const { dataType, buffer: raw } = checkBuffer(where, 'buffer', given);
  const whole = bare(dataType);
  const [item, length] = d.isWgslArray(whole)
    ? [whole.elementType, whole.elementCount]
    : [whole, 1];
  const byteStride = strideOf(item);
  const index = checkInteger(where, 'first', first, 0, length);
  return {
    raw,
    schema: bare(item),
    room: length - index,
    byteOffset: index * byteStride,
    byteStride,
  };
}

export function rawEncoder(
  root: TgpuRoot,
  { encoder }: EncoderOption,
): GPUCommandEncoder | undefined {
  const typed = (encoder as TgpuCommandEncoder | undefined)?.resourceType === 'command-encoder';
  return typed ? root.unwrap(encoder as TgpuCommandEncoder) : (encoder as GPUCommandEncoder);
}
