// What a field of a struct may be, and what it gives.
import { checkInteger, checkNumber, isMap, wrongType } from '../../../core/check.js';
import { Distribution, type Keyed } from '../../../core/distribution.js';
import type { Values } from '../../../core/sampler.js';
import { componentsOf, isList, type Vector } from '../../../core/vectors.js';
import { fitsI32 } from './scalars.js';

/** A constant integer, or a vector of them. */
export type IntegerConstant = { readonly u32: number | Vector } | { readonly i32: number | Vector };

/** A distribution, a constant, or an array of these. */
export type Field = Distribution | number | Vector | IntegerConstant | readonly Field[];

/** Fields by name, in order. */
export type Fields = Readonly<Record<string, Field>>;

type Unsigned =
  { readonly u32: unknown } | Uint32Array | Uint16Array | Uint8Array | Uint8ClampedArray;
type Signed = { readonly i32: unknown } | Int32Array | Int16Array | Int8Array;

/** The typed array of a field that holds only numbers. */
type ArrayOf<F> =
  F extends Distribution<infer T>
    ? T
    : F extends Unsigned
      ? Uint32Array
      : F extends Signed
        ? Int32Array
        : F extends readonly (infer Item)[]
          ? [Exclude<Item, number>] extends [never]
            ? Float32Array
            : ArrayOf<Exclude<Item, number>>
          : Float32Array;

/** What `sample` gives for a field. */
export type FieldSample<F> =
  F extends Keyed<infer Sample>
    ? Sample
    : F extends readonly Keyed<infer Sample>[]
      ? Sample[]
      : ArrayOf<F>;

/** What `next` gives for a field. */
export type FieldValue<F> =
  F extends Keyed<object, infer Value>
    ? Value
    : F extends readonly Keyed<object, infer Value>[]
      ? Value[]
      : F extends Distribution<Values, object, infer Value>
        ? Value
        : F extends number | { readonly u32: number } | { readonly i32: number }
          ? number
          : ArrayOf<F>;

/** A field with its vectors as plain arrays, and one number in each integer constant. */
export type PlainField =
  Distribution | number | { readonly u32: number } | { readonly i32: number } | PlainField[];

export const leavesOf = (field: PlainField): PlainField[] =>
  Array.isArray(field) ? field.flatMap(leavesOf) : [field];

/** Whether the bits of a field of u32 mean the same as i32. */
export function servesAsI32(field: PlainField): boolean {
  return leavesOf(field).every((leaf) =>
    leaf instanceof Distribution
      ? fitsI32(leaf as Distribution)
      : (typeof leaf === 'number' ? leaf : (leaf as { u32: number }).u32) < 2 ** 31,
  );
}

/** The most 32-bit numbers in a struct, and so the most fields. */
export const MAX_COMPONENTS = 256;
const MAX_ARRAY_DEPTH = 4;

/** How an error names a field. */
export const pathOf = (within: string, key: string): string =>
  /^[A-Za-z_$][\w$]{0,59}$/.test(key)
    ? `${within}.${key}`
    : `${within}[${JSON.stringify(key.slice(0, 60))}]`;

export const checkWhole = (name: string, type: 'u32' | 'i32', value: unknown): number =>
  type === 'u32'
    ? checkInteger('struct', name, value, 0, 2 ** 32 - 1)
    : checkInteger('struct', name, value, -(2 ** 31), 2 ** 31 - 1);

function itemsOf(name: string, items: ArrayLike<unknown>): unknown[] {
  checkInteger('struct', `${name}.length`, items.length, 1, MAX_COMPONENTS);
  return Array.from(items);
}

function checkIntegers(name: string, type: 'u32' | 'i32', value: unknown): PlainField {
  const constant = (path: string, x: unknown): PlainField =>
    ({ [type]: checkWhole(path, type, x) }) as { u32: number };
  const items = componentsOf(value);
  if (!items) return constant(name, value);
  return itemsOf(name, items).map((x, i) => constant(`${name}[${i}]`, x));
}

/** An object with more to it than a vector has was meant as a nested struct. */
function vectorOf(value: unknown): ArrayLike<unknown> | undefined {
  const items = componentsOf(value);
  if (
    !items ||
    Array.from({ length: Math.min(items.length, 4) }, (_, i) => typeof items[i]).some(
      (type) => type !== 'number',
    )
  ) {
    return undefined;
  }
  const literal =
    Object.getPrototypeOf(value) === Object.prototype && !('length' in (value as object));
  const given = Object.values(value as object).filter(
    (x) => x !== undefined && typeof x !== 'boolean',
  );
  return literal && given.length > items.length ? undefined : items;
}

export const tooManyNumbers = (name: string): RangeError =>
  new RangeError(
    `struct: ${name} takes the struct past its limit of ${MAX_COMPONENTS} numbers; make a smaller one`,
  );

/** `seen` counts items, since arrays that share their rows can hold billions. */
function checkField(
  name: string,
  value: unknown,
  depth: number,
  seen: { count: number },
): PlainField {
  // Each number is within so many arrays at most.
  if (++seen.count > MAX_COMPONENTS * (MAX_ARRAY_DEPTH + 1)) throw tooManyNumbers(name);
  if (value instanceof Distribution) return value as Distribution;
  if (typeof value === 'number') return checkNumber('struct', name, value);
  if (ArrayBuffer.isView(value)) {
    const kind = /^\[object (Ui|I)nt/.exec(Object.prototype.toString.call(value))?.[1];
    if (kind) return checkIntegers(name, kind === 'I' ? 'i32' : 'u32', value);
  } else if (typeof value === 'object' && value && !isList(value)) {
    const type = Object.keys(value).join();
    if (type === 'u32' || type === 'i32') {
      return checkIntegers(`${name}.${type}`, type, Object.values(value)[0]);
    }
  }
  const items = isList(value) ? value : vectorOf(value);
  if (!items) {
    const wanted =
      'a distribution such as normal() or struct({ ... }), a number, a vector, { u32: n }, { i32: n }, or an array of these';
    throw wrongType('struct', name, value, wanted);
  }
  if (depth === MAX_ARRAY_DEPTH) {
    throw new RangeError(`struct: ${name} is an array within ${depth} others; flatten it`);
  }
  return itemsOf(name, items).map((item, i) => checkField(`${name}[${i}]`, item, depth + 1, seen));
}

/** The entries of an object whose keys are the caller's own words. */
export function entriesOf(name: string, value: unknown, example: string): [string, unknown][] {
  if (isMap(value)) throw new TypeError(`struct: ${name} is a Map; pass Object.fromEntries(map)`);
  if (typeof value !== 'object' || !value || Symbol.iterator in value) {
    throw wrongType('struct', name, value, `an object such as ${example}`);
  }
  if (value instanceof Distribution) {
    throw new TypeError(
      `struct: ${name} is a distribution, or has one as its prototype; pass an object such as ${example}, and write ['__proto__'] for a field of that name`,
    );
  }
  return Object.entries(value);
}

export function checkFields(fields: unknown): [string, PlainField][] {
  const entries = entriesOf('fields', fields, '{ life: exponential() }');
  checkInteger('struct', 'the number of fields', entries.length, 1, MAX_COMPONENTS);
  const seen = { count: 0 };
  return entries.map(([key, value]) => [key, checkField(pathOf('fields', key), value, 0, seen)]);
}
