import { checkBytes, checkOptions, MAX_STRIDE } from '../../core/check.js';
import type { Definition } from '../../core/definition.js';
import type { Distribution, SavedDistribution } from '../../core/distribution.js';
import { integer } from '../basic/integer.js';
import { uniform } from '../basic/uniform.js';
import { exponential } from '../continuous/exponential.js';
import { normal } from '../continuous/normal.js';
import { inBall } from '../geometry/inBall.js';
import { onSphere } from '../geometry/onSphere.js';
import { discrete } from '../tables/discrete.js';
import { Cells } from './parts/cells.js';
import type { Revive } from './parts/composite.js';
import {
  checkFields,
  type Fields,
  type FieldSample,
  type FieldValue,
  MAX_COMPONENTS,
  pathOf,
} from './parts/fields.js';
import { Joint, MAX_DEPTH, MAX_NUMBERS, MAX_WORDS } from './parts/joint.js';
import { checkOffsets, checkPlaces, place } from './parts/placing.js';
import { structSampler } from './parts/structSampler.js';
import { Structured } from './parts/structured.js';

/**
 * Gives a `struct` a layout of your own. With either option, a fill writes the fields and no other
 * byte.
 */
export interface StructOptions<F extends Fields = Fields> {
  /** Where each field starts: any multiples of 4, in any order. Default by WGSL's rules. */
  byteOffsets?: { readonly [Key in keyof F]: number };
  /** A multiple of 4, at most 2^20. Default the end of the last field, rounded up as in WGSL. */
  byteStride?: number;
}

/** What a struct was made from, with each vector as a plain array. */
export interface StructParameters extends StructOptions {
  fields: Fields;
}

/** What `struct` returns. */
export class Struct<F extends Fields = Fields> extends Structured<
  { -readonly [Key in keyof F]: FieldSample<F[Key]> },
  { -readonly [Key in keyof F]: FieldValue<F[Key]> },
  StructParameters
> {
  /** The fields are saved as a list, since a database may sort the keys of an object. */
  override toJSON(): SavedDistribution {
    const saved = super.toJSON();
    const {
      fields,
      byteOffsets,
      byteStride = null,
    } = saved.parameters as unknown as StructParameters;
    const parameters = {
      fields: Object.entries(fields),
      byteOffsets: byteOffsets ? Object.values(byteOffsets) : null,
      byteStride,
    };
    return { ...saved, parameters };
  }
}

/**
 * Fills an array of structs, such as particles, in one dispatch, with a distribution for each
 * field. `next` gives an object, and `sample` gives the same keys, each with a packed typed array.
 *
 * A field is one of these:
 * - Any distribution but `sobol`. One of 2 to 4 dimensions is a vector, one of more is an
 *   `array<f32, N>`, and a struct is a nested struct.
 * - A constant. A number, or a vector in any form, is f32. `{ u32: 7 }`, `{ i32: [1, -1] }` and
 *   typed arrays of integers are integers.
 * - An array of fields of one type. From 2 to 4 scalars are a vector, and so are unlike items with up
 *   to 4 numbers in all, such as `[inBall(), 1]`. Otherwise the items must be alike, and are a WGSL
 *   array. A plain number takes the type of the other items.
 *
 * The layout is that of a WGSL storage buffer, and a fill zeroes the padding. With `byteOffsets` or
 * `byteStride`, a fill leaves every other byte alone. So it does if a nested struct's own layout has gaps.
 *
 * A value is `next` of each field and item in turn, and then skips on to a multiple of four words. A
 * constant takes none. The order is that of `Object.keys`, which puts keys such as "0" first.
 *
 * Structs that differ only in parameters, constants and names share their kernels, if the same fields
 * share their tables. So it is cheap to make one for every frame. A struct needs at least one distribution. It may have 256 numbers, take
 * 256 words, hold 960 numbers of parameters and constants, and nest 8 deep. Each different table
 * takes a storage binding: by default a device has room for 7, or 6 with an mt19937 engine.
 *
 * @example
 * const spark = struct({ position: inBall(), life: exponential(), velocity: onSphere(), age: 0 });
 * console.log(spark.byteStride, spark.byteOffsets.velocity); // 32 16
 * const { position, life } = cpuRandom({ seed: 42 }).next(spark);
 */
export function struct<const F extends Fields>(
  fields: F,
  options: StructOptions<NoInfer<F>> = {},
): Struct<F> {
  const entries = checkFields(fields);
  checkOptions('struct', options, ['byteOffsets', 'byteStride']);
  const keys = entries.map(([key]) => key);
  const { byteOffsets: given, byteStride } = options;
  const byteOffsets = given === undefined ? undefined : checkOffsets(given, keys);
  if (byteStride !== undefined) checkBytes('struct', 'byteStride', byteStride, 4, MAX_STRIDE);

  const joint = new Joint('struct');
  const cells = new Cells(joint);
  const added = entries.map(([key, field]) => {
    const first = cells.all.length;
    return { key, first, shape: cells.add(pathOf('fields', key), field), end: cells.all.length };
  });
  if (cells.words === 0) {
    throw new TypeError('struct: fields are all constants; at least one must be a distribution');
  }
  const shape = place(added, byteOffsets, byteStride);
  added.forEach(({ first, end }, i) => cells.move(first, end, shape.members[i]!.word));
  cells.all.sort((a, b) => a.word - b.word);
  checkPlaces(cells.all, shape.size);

  const parameters = {
    fields: Object.fromEntries(entries),
    ...(byteOffsets && {
      byteOffsets: Object.fromEntries(keys.map((k, i) => [k, byteOffsets[i]!])),
    }),
    ...(byteStride && { byteStride }),
  };
  const pad = !byteOffsets && !byteStride && !cells.gaps;
  const made = new Struct<F>('struct', parameters, structSampler(joint, cells, shape, pad), shape);
  Object.freeze(made);
  return made;
}

/** @internal The struct that `toJSON` saved as these parameters. */
export function reviveStruct(saved: Record<string, unknown>, revive: Revive): Distribution {
  const where = 'distributionFromJSON';
  const damaged = (name: string): TypeError =>
    new TypeError(
      `${where}: parameters.${name} is missing or malformed; the saved data is damaged`,
    );
  checkOptions(where, saved, ['fields', 'byteOffsets', 'byteStride']);
  const { fields, byteOffsets, byteStride } = saved;
  const isEntry = (entry: unknown): boolean => Array.isArray(entry) && typeof entry[0] === 'string';
  if (!Array.isArray(fields) || !fields.every(isEntry)) throw damaged('fields');
  const entries = fields as [string, unknown][];
  if (new Map(entries).size < entries.length) throw damaged('fields');
  const listed = Array.isArray(byteOffsets) && byteOffsets.length === entries.length;
  if (byteOffsets !== null && !listed) throw damaged('byteOffsets');
  if (byteStride === undefined) throw damaged('byteStride');

  const fieldOf = (name: string, value: unknown): unknown => {
    if (Array.isArray(value)) return value.map((item, i) => fieldOf(`${name}[${i}]`, item));
    const constant = typeof value !== 'object' || !value || 'u32' in value || 'i32' in value;
    return constant ? value : revive(name, value);
  };
  const byKey = (of: (entry: [string, unknown], i: number) => unknown): never =>
    Object.fromEntries(entries.map((entry, i) => [entry[0], of(entry, i)])) as never;
  return struct<Fields>(
    byKey(([key, value]) => fieldOf(pathOf('fields', key), value)),
    {
      byteOffsets: listed ? byKey((_, i) => byteOffsets[i]) : undefined,
      byteStride: (byteStride as number | null) ?? undefined,
    },
  );
}

export function definition(): Definition<StructParameters> {
  const [size, kind] = [uniform({ min: 1, max: 2, exact: true }), discrete([1, 2, 3])];
  const particle = { position: inBall(), life: exponential(), direction: onSphere(), size };
  const exact = { kinds: [kind, kind, discrete([5, 1])], size, step: integer({ min: -1, max: 1 }) };
  return {
    parameters: {
      fields: { accepts: 'an object of distributions, constants, and arrays of them' },
      byteOffsets: { accepts: 'a multiple of 4 for each field', defaultText: "by WGSL's rules" },
      byteStride: {
        accepts: `a multiple of 4, up to ${MAX_STRIDE}`,
        defaultText: "by WGSL's rules",
      },
    },
    jointLimit: `At most ${MAX_COMPONENTS} numbers, ${MAX_WORDS} words, ${MAX_NUMBERS} numbers of parameters and constants, and ${MAX_DEPTH} levels of nesting. Fields must not overlap.`,
    make: ({ fields, ...options }) => struct(fields, options),
    examples: [
      { options: { fields: particle } },
      { label: 'exact, with tables', options: { fields: { ...exact, age: 0 } }, edge: true },
      {
        label: 'own layout',
        options: { fields: { x: normal(), id: { u32: 7 } }, byteOffsets: { x: 12, id: 4 } },
        edge: true,
      },
    ],
  };
}
