// Breaks a field down into its numbers, each with its place and its source.
import { Distribution, samplerOf } from '../../../core/distribution.js';
import type { Component } from '../../../core/sampler.js';
import { checkWhole, MAX_COMPONENTS, type PlainField, tooManyNumbers } from './fields.js';
import type { Joint, Part } from './joint.js';
import { bitsOf, fitsI32, fromBits, type ScalarType, typeOf } from './scalars.js';
import { packed, repeated, sameShape, type Shape } from './shape.js';
import { shapes, valueShape } from './structured.js';

/** One number of a struct. */
export interface Cell extends Component {
  word: number;
  /** Its part, or -1 for a constant. */
  readonly part: number;
  /** Its component of that part's value, or the constant's place among the composite's numbers. */
  readonly index: number;
  /** Of a constant. */
  readonly bits?: number;
}

const READERS: Record<ScalarType, Component['read']> = {
  f32: (bits) => fromBits('f32', bits),
  u32: (bits) => bits,
  i32: (bits) => bits | 0,
};

/** Gathers the cells and parts of a struct's fields, in the order in which they take words. */
export class Cells {
  readonly all: Cell[] = [];
  readonly parts: { readonly part: Part; readonly firstWord: number }[] = [];
  /** The words taken so far. */
  words = 0;
  /** Whether a nested struct leaves bytes alone. */
  gaps = false;
  readonly #joint: Joint;

  constructor(joint: Joint) {
    this.#joint = joint;
  }

  /** Adds a field's cells, placed from word 0 on. `wanted` is the type of the array that it is in. */
  add(name: string, field: PlainField, wanted?: ScalarType): Shape {
    if (Array.isArray(field)) return this.#addArray(name, field, wanted);
    if (field instanceof Distribution) return this.#addDistribution(name, field, wanted);
    const [type, value] =
      typeof field === 'number'
        ? [wanted ?? 'f32', field]
        : (Object.entries(field)[0] as [ScalarType, number]);
    const bits = bitsOf(type, type === 'f32' ? value : checkWhole(name, type, value));
    const index = this.#joint.addNumber(name, bits);
    this.#push({ word: 0, part: -1, index, bits, field: name, read: READERS[type] });
    return packed(type, 1);
  }

  /** Moves the cells from `first` to `end` along. */
  move(first: number, end: number, by: number): void {
    for (let i = first; i < end; i++) this.all[i]!.word += by;
  }

  #addDistribution(name: string, distribution: Distribution, wanted?: ScalarType): Shape {
    const joined = this.#joint.addPart(name, distribution);
    const { words, dimensions, array, agreement, components, offsets, keys } = joined.sampler;
    const part = this.parts.push({ part: joined, firstWord: this.words }) - 1;
    this.#joint.checkWords(name, (this.words += words));
    const type = wanted === 'i32' && fitsI32(distribution) ? wanted : typeOf(array);
    this.gaps ||= offsets !== undefined || (keys?.stride ?? 0) > dimensions;
    for (let index = 0; index < dimensions; index++) {
      const inner = components?.[index];
      // The padding of a nested struct is for the outer one to write or to leave.
      if (inner?.field === '') continue;
      this.#push({
        word: offsets?.[index] ?? index,
        part,
        index,
        field: inner ? `${name}.${inner.field}` : name,
        read: inner?.read ?? READERS[type],
        agreement: inner ? inner.agreement : agreement,
      });
    }
    return valueShape('struct', distribution, type);
  }

  #addArray(name: string, items: PlainField[], wanted = commonType(items)): Shape {
    const firsts: number[] = [];
    const found = items.map((item, i) => {
      firsts.push(this.all.length);
      return this.add(`${name}[${i}]`, item, wanted);
    });
    firsts.push(this.all.length);
    const first = found[0]!;
    const size = found.reduce((sum, shape) => sum + shape.size, 0);
    const other = found.findIndex(({ type }) => type !== first.type);
    if (other >= 0) {
      throw new TypeError(
        `struct: ${name}[${other}] gives ${found[other]!.type}, but ${name}[0] gives ${first.type}; an array has one type, so make them separate fields`,
      );
    }
    const odd = found.findIndex((shape) => !sameShape(shape, first));
    const joins = first.type !== 'struct' && (odd < 0 ? first.size === 1 : size <= 4);
    if (odd >= 0 && !joins) {
      throw new TypeError(
        `struct: ${name}[${odd}] differs in shape from ${name}[0], and together they are no vector of up to 4 numbers; make them separate fields`,
      );
    }
    const shape = joins ? packed(first.type, size, false) : repeated(first, items.length);
    let word = 0;
    found.forEach((item, i) => {
      this.move(firsts[i]!, firsts[i + 1]!, word);
      word += joins ? item.size : shape.size / items.length;
    });
    return shape;
  }

  #push(cell: Cell): void {
    if (this.all.push(cell) > MAX_COMPONENTS) throw tooManyNumbers(cell.field);
  }
}

function typesIn(field: PlainField): string[] {
  if (Array.isArray(field)) return field.flatMap(typesIn);
  if (typeof field === 'number') return [];
  if (!(field instanceof Distribution)) return Object.keys(field);
  return shapes.has(field) ? [] : [typeOf(samplerOf('struct', field).array)];
}

/** The type that plain numbers take among these items. */
function commonType(items: PlainField[]): ScalarType | undefined {
  const types = typesIn(items);
  return (['f32', 'i32', 'u32'] as const).find((type) => types.includes(type));
}
