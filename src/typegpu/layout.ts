// Reads from a schema where its numbers lie.
import { d } from 'typegpu';
import type { Numbers } from '../catalogue/composite/parts/shape.js';

/** A schema without its attributes. An atomic has the bytes of its integer. */
export function bare(schema: d.BaseData): d.BaseData {
  return d.isDecorated(schema) || d.isAtomic(schema) ? bare(schema.inner) : schema;
}

export const sizeOf = (schema: d.BaseData): number => d.sizeOf(schema as d.AnyWgslData);

/** The bytes from one item of an array of these to the next. */
export const strideOf = (item: d.BaseData): number => sizeOf(d.arrayOf(item as d.F32, 1));

/** A schema as an error shows it. */
export function describe(schema: d.BaseData): string {
  const type = bare(schema);
  return d.isWgslArray(type)
    ? `array<${describe(type.elementType)}, ${type.elementCount}>`
    : type.type;
}

export interface Member {
  readonly byteOffset: number;
  readonly schema: d.BaseData;
}

const SCALARS: Record<string, d.BaseData> = { f: d.f32, i: d.i32, u: d.u32 };

/** The fields of a struct, or the `x`, `y`, `z` and `w` of a vector of 32-bit numbers. */
export function membersOf(schema: d.BaseData): Map<string, Member> | undefined {
  if (d.isWgslStruct(schema)) {
    let end = 0;
    const place = ([key, member]: [string, d.BaseData]): [string, Member] => {
      const align = d.alignmentOf(member as d.AnyWgslData);
      const byteOffset = align * Math.ceil(end / align);
      end = byteOffset + sizeOf(member);
      return [key, { byteOffset, schema: bare(member) }];
    };
    return new Map(Object.entries(schema.propTypes).map(place));
  }
  const [, size, letter] = /^vec(\d)([fiu])$/.exec(schema.type) ?? [];
  if (!letter) return undefined;
  const keys = [...'xyzw'.slice(0, Number(size))];
  return new Map(keys.map((key, i) => [key, { byteOffset: 4 * i, schema: SCALARS[letter]! }]));
}

/** No distribution has more, so a longer array is not looked into. */
const MAX_ITEMS = 2 ** 16;

/** The type and places of a schema's numbers, if they are all f32, i32 or u32 and in no struct. */
export function numbersOf(given: d.BaseData): Pick<Numbers, 'type' | 'words'> | undefined {
  const schema = bare(given);
  const { type } = schema;
  if (type === 'f32' || type === 'i32' || type === 'u32') return { type, words: [0] };
  const repeat = (item: d.BaseData, count: number): ReturnType<typeof numbersOf> => {
    const inner = count <= MAX_ITEMS ? numbersOf(item) : undefined;
    if (!inner) return undefined;
    const step = strideOf(item) / 4;
    const items = Array.from({ length: count }, (_, i) => inner.words.map((w) => i * step + w));
    return { type: inner.type, words: items.flat() };
  };
  if (d.isWgslArray(schema)) return repeat(schema.elementType, schema.elementCount);
  const [, kind, size, letter] = /^(vec|mat)(\d).*([fiu])$/.exec(type) ?? [];
  if (!letter) return undefined;
  const column = [d.vec2f, d.vec3f, d.vec4f][Number(size) - 2]!;
  return repeat(kind === 'mat' ? column : SCALARS[letter]!, Number(size));
}

/** How many f16 a schema holds, if it has nothing else and no gaps between them. Otherwise 0. */
export function halvesIn(given: d.BaseData): number {
  const schema = bare(given);
  if (!d.isWgslArray(schema)) {
    return schema.type === 'f16' ? 1 : Number(/^vec(\d)h$/.exec(schema.type)?.[1] ?? 0);
  }
  const each = halvesIn(schema.elementType);
  return 2 * each === strideOf(schema.elementType) ? each * schema.elementCount : 0;
}
