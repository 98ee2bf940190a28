// Where three.js keeps each number of a storage attribute, and which of a fill's numbers goes there.
import {
  type BufferAttribute,
  DynamicDrawUsage,
  type StorageBufferNode,
  type StructTypeNode,
} from 'three/webgpu';
import { type Numbers, packed, repeated, roundUp } from '../catalogue/composite/parts/shape.js';
import { wrongType } from '../core/check.js';
import { type ScalarKind, shapeOf, tslType, wgslType } from './types.js';

/** The result of `instancedArray`, `attributeArray` or `storage`, or a storage attribute. */
export type FillTarget = BufferAttribute | { readonly isStorageBufferNode: true };

/** One field of each item. An item that is no struct has one, with no name. */
export interface Column {
  readonly name?: string;
  readonly kind: ScalarKind;
  /** Where its numbers are in the item. */
  readonly words: readonly number[];
  /** Whether its u32 mean the same as i32. */
  readonly alsoSigned?: boolean;
  /** Of an `onMesh`: its position, its normal and so on. */
  readonly parts?: Column[];
}

/** A column of `size` numbers that start the item. */
export const columnOf = (kind: ScalarKind, size: number, name?: string): Column => ({
  name,
  kind,
  words: packed('u32', size).words,
});

/** Items that start `stride` words apart. */
export interface Layout {
  readonly columns: readonly Column[];
  readonly stride: number;
}

export interface Target extends Layout {
  readonly attribute: BufferAttribute;
  /** How many items it holds. */
  readonly count: number;
  /** Whether its four numbers may be three and padding. */
  readonly maybePadded?: boolean;
}

/** Each word of an item that is copied: its place in the source's item, and in the target's. */
export type Moves = readonly (readonly [from: number, to: number])[];

function placeOf(where: string, name: string, type: string): Numbers {
  const columns = Number(/^mat([234])$/.exec(type)?.[1]);
  if (columns) return repeated(packed('f32', columns), columns) as Numbers;
  const shape = shapeOf(type);
  if (shape) return packed(`${shape.kind}32`, shape.size);
  throw wrongType(where, `the type of ${name}`, type, 'a scalar, a vector or a matrix');
}

/** By WGSL's rules. */
function layoutOf(where: string, members: readonly { name?: string; type: string }[]): Layout {
  let [end, widest] = [0, 1];
  const columns = members.map(({ name, type }) => {
    const place = placeOf(where, name ?? 'target', type);
    const first = roundUp(end, place.align);
    [end, widest] = [first + place.size, Math.max(widest, place.align)];
    return { name, kind: place.type[0] as ScalarKind, words: place.words.map((at) => first + at) };
  });
  return { columns, stride: roundUp(end, widest) };
}

const kindOf = (array: object): ScalarKind | undefined =>
  ({ Float32Array: 'f', Int32Array: 'i', Uint32Array: 'u' })[
    (array as Float32Array)[Symbol.toStringTag] as string
  ] as ScalarKind | undefined;

function checkAttribute(where: string, name: string, given: unknown): BufferAttribute {
  const attribute = given as BufferAttribute & Record<string, unknown>;
  if (!attribute?.isStorageBufferAttribute && !attribute?.isStorageInstancedBufferAttribute) {
    const wanted =
      'the result of instancedArray() or attributeArray(), a StorageBufferAttribute or a StorageInstancedBufferAttribute';
    throw wrongType(where, name, given, wanted);
  }
  if (!kindOf(attribute.array)) {
    const wanted = 'a Float32Array, Int32Array or Uint32Array';
    throw wrongType(where, `${name}.array`, attribute.array.constructor.name, wanted);
  }
  if (attribute.usage === DynamicDrawUsage) {
    throw new TypeError(
      `${where}: ${name} has DynamicDrawUsage, so three.js would upload its array over the fill; use StaticDrawUsage`,
    );
  }
  return attribute;
}

export const isTarget = (given: unknown): boolean =>
  typeof given !== 'object' || !given || Object.getPrototypeOf(given) !== Object.prototype;

/** Attributes that were seen before three.js padded them. */
const triples = new WeakSet<BufferAttribute>();

/** Reads a target's layout: in its GPU buffer if `onGpu`, and otherwise in its array. */
export function checkFillTarget(
  where: string,
  name: string,
  given: unknown,
  onGpu: boolean,
): Target {
  const node = given as StorageBufferNode<string> & { structTypeNode: StructTypeNode | null };
  const isNode = node?.isStorageBufferNode === true;
  const attribute = checkAttribute(where, name, isNode ? node.value : given);
  const { itemSize, count } = attribute;
  // On WebGPU three.js pads items of three numbers. From their first use on, itemSize is 4.
  const itemWords = onGpu && itemSize === 3 ? 4 : itemSize;
  if (itemSize === 3) triples.add(attribute);
  if (!isNode) {
    const size = triples.has(attribute) ? 3 : itemSize;
    const columns = [columnOf(kindOf(attribute.array)!, size)];
    return { attribute, columns, stride: itemWords, count, maybePadded: onGpu && size === 4 };
  }
  const layout = layoutOf(where, node.structTypeNode?.membersLayout ?? [{ type: node.nodeType! }]);
  // A node may view each item of an attribute as several narrower ones.
  const narrower = !node.structTypeNode && layout.stride < itemSize;
  const stride = onGpu || narrower ? layout.stride : itemSize;
  if (layout.columns.at(-1)!.words.at(-1)! >= stride) {
    throw wrongType(where, `${name}'s itemSize`, itemSize, 'that of its type, with any padding');
  }
  const room = Math.floor((count * itemWords) / stride);
  // In three.js 0.184, attributeArray keeps a typed array that it is given as this count.
  const stated = typeof node.bufferCount === 'number' ? node.bufferCount : 0;
  return { attribute, ...layout, stride, count: Math.min(stated || room, room) };
}

const describe = ({ kind, words: { length: size } }: Column): string =>
  tslType(wgslType({ kind, size })) ?? `${size} of ${kind}32`;

function pair(where: string, what: string, from: Column, to: Column, target: Target): Moves {
  const { length } = from.words;
  const fits = length === to.words.length || (target.maybePadded && length === 3);
  const typed = from.kind === to.kind || (from.alsoSigned && to.kind === 'i');
  if (!typed || !fits) {
    const source = from.name === undefined ? 'each value' : `the field "${from.name}"`;
    throw new TypeError(
      `${where}: ${source} is ${describe(from)}, but ${what} holds ${describe(to)}; give them one type`,
    );
  }
  return from.words.map((word, i) => [word, to.words[i]!]);
}

/** Matches fields to members by name. Members that no field has are left alone. */
export function movesOf(
  where: string,
  name: string,
  columns: readonly Column[],
  target: Target,
): Moves {
  const members = target.columns.flatMap((column) => column.name ?? []);
  if (members.length === 0 && columns.length === 1) {
    return pair(where, name, columns[0]!, target.columns[0]!, target);
  }
  if (members.length === 0) {
    const fields = columns.map((column) => column.name).join(', ');
    throw new TypeError(
      `${where}: distribution is a struct, but ${name} is not; pass a struct array, or an array for each field, as in { ${fields} }`,
    );
  }
  return columns.flatMap((from) => {
    const to = target.columns.find((column) => column.name === from.name);
    if (to) return pair(where, `${name}'s member`, from, to, target);
    if (from.parts) return movesOf(where, name, from.parts, target);
    const problem = from.name === undefined ? 'needs a struct()' : `has no member "${from.name}"`;
    throw new TypeError(`${where}: ${name} ${problem}; its members are ${members.join(', ')}`);
  });
}
