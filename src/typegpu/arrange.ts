// Fits a distribution to a schema: checks the types, and moves a struct's fields to their places.
import { d } from 'typegpu';
import { mixture } from '../catalogue/composite/mixture.js';
import {
  checkWhole,
  leavesOf,
  pathOf,
  type PlainField,
  servesAsI32,
} from '../catalogue/composite/parts/fields.js';
import { type MeshMember, meshMembers } from '../catalogue/composite/parts/meshMembers.js';
import { type Members, type Numbers, type Shape } from '../catalogue/composite/parts/shape.js';
import { shapes, valueShape } from '../catalogue/composite/parts/structured.js';
import { struct, type StructParameters } from '../catalogue/composite/struct.js';
import { nearest, show } from '../core/check.js';
import type { Distribution } from '../core/distribution.js';
import { bare, describe, membersOf, numbersOf, sizeOf, strideOf } from './layout.js';

function mismatch(name: string, gives: string, schema: d.BaseData, fix: string): TypeError {
  return new TypeError(
    `fill: ${name} gives ${gives}, but the buffer has ${describe(schema)} there; ${fix}`,
  );
}

/** Plain numbers as constants of an integer type. */
function asIntegers(name: string, field: PlainField, type: 'u32' | 'i32'): PlainField {
  if (Array.isArray(field)) return field.map((item, i) => asIntegers(`${name}[${i}]`, item, type));
  return { [type]: checkWhole(name, type, field) } as { u32: number };
}

function typeName({ type, words }: Pick<Numbers, 'type' | 'words'>): string {
  const { length } = words;
  if (length === 1) return type;
  if (words.at(-1)! >= length) return `array<vec3${type[0]}, ${length / 3}>`;
  return length <= 4 ? `vec${length}${type[0]}` : `array<${type}, ${length}>`;
}

/** A value of `onMesh` is written whole, padding and all, so the struct must be just its parts. */
function checkMesh(name: string, parts: MeshMember[], size: number, schema: d.BaseData): void {
  const places = membersOf(schema)!;
  const isPlaced = ({ key, word, shape }: MeshMember): boolean =>
    places.get(key)?.byteOffset === 4 * word &&
    describe(places.get(key)!.schema) === typeName(shape);
  if (places.size === parts.length && parts.every(isPlaced) && 4 * size <= sizeOf(schema)) return;
  const fields = parts.map(({ key, shape }) => `${key}: d.${typeName(shape)}`).join(', ');
  const fix = `give onMesh aligned: true, and declare it as d.struct({ ${fields} })`;
  throw mismatch(name, 'parts of a mesh', schema, fix);
}

/** Refuses numbers that a shader would misread through `schema`. */
function checkNumbers(
  name: string,
  field: PlainField,
  shape: Numbers,
  schema: d.BaseData,
): PlainField {
  const parts = d.isWgslStruct(schema) && meshMembers(field);
  if (parts) {
    checkMesh(name, parts, shape.size, schema);
    return field;
  }
  const wanted = numbersOf(schema);
  const gives = typeName(shape);
  const placed = wanted?.words.join() === shape.words.join();
  if (placed) {
    const { type } = wanted;
    if (type === shape.type) return field;
    if (type === 'i32' && shape.type === 'u32' && servesAsI32(field)) return field;
    const plain = leavesOf(field).every((leaf) => typeof leaf === 'number');
    if (plain && type !== 'f32') return asIntegers(name, field, type);
  }
  const keys = !placed && shape.words.length === 1 && membersOf(bare(schema))?.keys();
  const byKey = keys ? `, or pass a struct with the fields ${[...keys].join(', ')}` : '';
  throw mismatch(name, gives, schema, `declare it as ${gives}${byKey}`);
}

/** The same struct, or one with the same values whose fields lie where those of `schema` do. */
function arrangeStruct(
  name: string,
  given: Distribution,
  schema: d.BaseData,
  byteStride: number,
): Distribution {
  const shape = shapes.get(given)!;
  const places = membersOf(schema);
  if (!places)
    throw mismatch(name, 'a struct', schema, 'declare it as a d.struct with those fields');
  const { fields } = given.parameters as StructParameters;
  const members = shape.members.map(({ key, word, shape: own }) => {
    const place = places.get(key);
    const path = pathOf(name, key);
    if (!place) {
      const near = nearest(key, [...places.keys()]);
      const hint = near === undefined ? '' : `did you mean ${show(near)}? `;
      throw new TypeError(
        `fill: ${path} is not in the buffer's schema; ${hint}its fields there are ${[...places.keys()].join(', ')}`,
      );
    }
    const field = arrange(path, fields[key] as PlainField, own, place.schema, sizeOf(place.schema));
    const stays = field === fields[key] && place.byteOffset === 4 * word;
    return { key, field, byteOffset: place.byteOffset, stays };
  });
  // With its own layout a struct writes its padding too, which is faster, but not over other fields.
  const whole = members.length === places.size && byteStride === 4 * shape.size;
  if (whole && members.every(({ stays }) => stays)) return given;
  return struct(Object.fromEntries(members.map(({ key, field }) => [key, field])), {
    byteOffsets: Object.fromEntries(members.map(({ key, byteOffset }) => [key, byteOffset])),
    byteStride,
  });
}

function arrangeMixture(
  name: string,
  given: Distribution,
  schema: d.BaseData,
  byteStride: number,
): Distribution {
  const { parts } = given.parameters as { parts: { weight: number; distribution: Distribution }[] };
  const moved = parts.map(({ weight, distribution }) => ({
    weight,
    distribution: arrangeDistribution(name, distribution, schema, byteStride),
  }));
  const stays = moved.every(({ distribution }, i) => distribution === parts[i]!.distribution);
  return stays ? given : mixture(moved as never);
}

function arrangeItems(
  name: string,
  items: PlainField[],
  shape: Members,
  schema: d.BaseData,
): PlainField {
  if (!d.isWgslArray(schema) || schema.elementCount !== items.length) {
    const gives = `${items.length} structs`;
    throw mismatch(name, gives, schema, `declare it as an array of ${gives}`);
  }
  const item = bare(schema.elementType);
  const moved = items.map((field, i) =>
    arrange(`${name}[${i}]`, field, shape.members[i]!.shape, item, strideOf(schema.elementType)),
  );
  return moved.every((field, i) => field === items[i]) ? items : moved;
}

function arrange(
  name: string,
  field: PlainField,
  shape: Shape,
  schema: d.BaseData,
  byteStride: number,
): PlainField {
  if (shape.type !== 'struct') return checkNumbers(name, field, shape, schema);
  if (Array.isArray(field)) return arrangeItems(name, field, shape, schema);
  const given = field as Distribution;
  return (given.name === 'mixture' ? arrangeMixture : arrangeStruct)(
    name,
    given,
    schema,
    byteStride,
  );
}

/** A distribution with the values of `given`, which a fill lays out as `schema` is, `byteStride` apart. */
export function arrangeDistribution(
  name: string,
  given: Distribution,
  schema: d.BaseData,
  byteStride: number,
): Distribution {
  return arrange(name, given, valueShape('fill', given), schema, byteStride) as Distribution;
}
