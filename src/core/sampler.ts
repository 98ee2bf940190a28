import type { Shader } from './shader/link.js';
import type { Address, Source } from './source.js';

/** The arrays that samples come in. */
export type Values = Float32Array | Uint32Array | Int32Array;

/** The contents of a table that was built on a GPU. The GPU back end knows how to read them. */
export interface OnDevice {
  readonly device: GPUDevice;
}

/** Data that a sampler reads from a storage buffer. Its shader declares `name`, with no binding. */
export interface Table {
  readonly name: string;
  readonly data: Uint32Array | Float32Array | OnDevice;
  /** In a composite, the field or part that it came with. */
  readonly owner?: string;
  /** For an array that the caller may change: a copy of what `count` values need, in place of `data`. */
  readonly current?: (count: number) => Uint32Array | Float32Array;
  /** Present if the shader reads what some passes make of `data`. The GPU back end knows how to run them. */
  readonly passes?: object;
}

/** The least and the greatest f32 that a component can be. */
export type Bounds = readonly [low: number, high: number];

/** How far a GPU's values may be from the twin's: `tolerance * scale(the twin's value)`. */
export interface Agreement {
  readonly tolerance: number;
  /** `index` is the value's place in its call. */
  scale(expected: number, index?: number): number;
  /** The share of values that may be further off, because an accept or floor decision flipped. */
  readonly flipRate?: number;
}

/** One number of a struct. A struct's sampler gives the bits of its numbers, as u32. */
export interface Component {
  /** As errors name it. Empty for padding. */
  readonly field: string;
  readonly read: (bits: number) => number;
  readonly agreement?: Agreement;
}

/** A component that is the density of the point in the components just before it. */
export interface Density {
  readonly component: number;
  /** At any point, it is their weighted sum. A `lookup` takes the bits of the point as its words. */
  readonly terms: readonly { readonly weight: number; readonly lookup: Sampler }[];
}

/** How the bits of structs become objects. */
export interface Keys {
  /** The words from one struct to the next, in a fill. */
  readonly stride: number;
  columns(bits: Values): object;
  value(bits: Values): object;
}

/**
 * The twin of a shader function. It turns the groups of words from `at` to `end` into components,
 * from `to` on. `tables` are the sampler's own, with their contents as arrays. With `firstOnly`, it
 * may leave out all but the first value of each group. `element` is the place of the first value in
 * its call, which only a sampler with `elements` needs.
 *
 * Each sampler has its own loop, since a shared one could not inline the work on a group.
 */
export type Transform<T extends Values = Values> = (
  words: Uint32Array,
  at: number,
  end: number,
  out: T,
  to: number,
  tables: readonly Table[],
  firstOnly?: boolean,
  element?: number,
) => void;

/**
 * A sequence of 2^32 quasi-random points, which feeds a sampler in place of the generator's words.
 * A point is one group of words, and the generator's offset counts points.
 */
export interface PointSequence {
  /** The words of all points, one after another, as a generator's seed and stream scramble them. */
  open(address: Address): Source;
}

/**
 * The working part of a distribution: a pure function from `words` words and some tables to one
 * group of values, in WGSL and in TypeScript. It says nothing of how a back end runs it, so one
 * sampler can be made of others: it joins their words, arguments and tables.
 */
export interface Sampler<T extends Values = Values> {
  readonly words: number;
  /** The values in a group. */
  readonly values: number;
  /** The components of a value. */
  readonly dimensions: number;
  readonly array: new (length: number) => T;
  /** In a fill, the word of a value that each component goes to, rising. Absent if they are packed. */
  readonly offsets?: readonly number[];
  /** As a field of a struct it starts at a multiple of this many words. Default as a vector or array. */
  readonly align?: number;
  readonly tables: readonly Table[];
  /**
   * Present if a value depends on its place in its call, which the shader finds in `rng_element`.
   * It throws unless the tables have what `count` values need.
   */
  readonly elements?: (where: string, count: number) => void;
  /** Absent when the words are the generator's own. */
  readonly points?: PointSequence;
  /** It draws by rejection. Its words are keys to retries, so even words do not make even values. */
  readonly rejects?: boolean;
  /**
   * The ranges that a narrower format must not round its values out of. The components take them in
   * turn, starting again when they run out.
   */
  readonly bounds?: readonly Bounds[];
  /** In place of `bounds`, where a component has several ranges, which may overlap. */
  readonly ranges?: (component: number) => readonly Bounds[];
  readonly densities?: readonly Density[];

  /**
   * `entry` names a function of `shader`. It takes the words (a u32, vector or array) and then up to
   * 240 `args` (scalars or vectors), and returns the components (a scalar, vector or array).
   * It may use the constants RNG_WORDS, RNG_SCALARS and RNG_DIMENSIONS.
   */
  readonly shader: Shader;
  readonly entry: string;
  /** The entry is so short that a packed fill gains by repeating it for several tiles. */
  readonly short?: boolean;
  readonly args: readonly (number | readonly number[])[];

  transform(...given: Parameters<Transform<T>>): void;
  /** @internal The function of backends/cpu/simd/transforms.wat that does the same, given `args`. */
  readonly simd?: 'uniform' | 'normal';
  /** Absent when both back ends give the same bits. */
  readonly agreement?: Agreement;

  /** Only a sampler of structs has these two. */
  readonly components?: readonly Component[];
  readonly keys?: Keys;
}

type Usual = 'values' | 'dimensions' | 'tables';

/** Fills in the usual case: one scalar value a group, and no table. */
export type SamplerSpec<T extends Values> = Omit<Sampler<T>, Usual> &
  Partial<Pick<Sampler<T>, Usual>>;

export const completeSampler = <T extends Values>(spec: SamplerSpec<T>): Sampler<T> => ({
  values: 1,
  dimensions: 1,
  tables: [],
  ...spec,
});

export const onDevice = ({ data }: Table): boolean => !ArrayBuffer.isView(data);

/** The error for a sampler with `elements`, where values have no place in a call. */
export const needsElements = (where: string, name: string): TypeError =>
  new TypeError(
    `${where}: ${name} has parameters for each element, so only fill and sample can draw it, alone or in a struct`,
  );

/** What `sample` gives for these components. */
export const resultOf = <T extends Values>({ keys }: Sampler<T>, made: T): T | object =>
  keys?.columns(made) ?? made;

/** How far one group moves a generator's offset. */
export const stepOf = ({ points, words }: Sampler): number => (points ? 1 : words);

/** The words from the start of a value to its end, in a fill. */
export const spanOf = ({ offsets, dimensions }: Sampler): number =>
  offsets ? offsets.at(-1)! + 1 : dimensions;

export const rangesOf = ({ bounds, ranges }: Sampler, component: number): readonly Bounds[] =>
  ranges?.(component) ?? [bounds?.[component % bounds.length] ?? [-Infinity, Infinity]];
