// WGSL's types as TSL names them, and the types of the functions that are made from signatures.
import type { Node } from 'three/webgpu';
import type { Distribution } from '../core/distribution.js';
import type { Matrix, Vector } from '../core/vectors.js';
import type { AnySeed } from '../engines/seed.js';
import type { SignatureTypes } from '../wgsl/signatureTypes.js';

const TSL_TYPES = {
  bool: 'bool',
  f32: 'float',
  i32: 'int',
  u32: 'uint',
  vec2f: 'vec2',
  vec3f: 'vec3',
  vec4f: 'vec4',
  vec2i: 'ivec2',
  vec3i: 'ivec3',
  vec4i: 'ivec4',
  vec2u: 'uvec2',
  vec3u: 'uvec3',
  vec4u: 'uvec4',
  mat2x2f: 'mat2',
  mat3x3f: 'mat3',
  mat4x4f: 'mat4',
} as const;
type TslTypes = typeof TSL_TYPES;

/** Undefined for a struct or an array. */
export const tslType = (wgslType: string): string | undefined =>
  TSL_TYPES[wgslType as keyof TslTypes];

/** The reverse. A struct keeps its name. */
export const wgslTypeOf = (type: string): string =>
  Object.entries(TSL_TYPES).find(([, tsl]) => tsl === type.replace('color', 'vec3'))?.[0] ?? type;

/** `f` for f32, `i` for i32 and `u` for u32. */
export type ScalarKind = 'f' | 'i' | 'u';

/** A scalar or a vector. */
export interface Shape {
  readonly kind: ScalarKind;
  readonly size: number;
}

/** The shape of a TSL type. A matrix or a bool has none. */
export function shapeOf(type: string): Shape | undefined {
  const scalar = { float: 'f', int: 'i', uint: 'u' }[type] as ScalarKind | undefined;
  if (scalar) return { kind: scalar, size: 1 };
  const [, kind, size] = /^([iu]?)vec(\d)$/.exec(type === 'color' ? 'vec3' : type) ?? [];
  return size ? { kind: (kind || 'f') as ScalarKind, size: Number(size) } : undefined;
}

export const wgslType = ({ kind, size }: Shape): string =>
  size === 1 ? `${kind}32` : `vec${size}${kind}`;

export const isNode = (value: unknown): value is Node => (value as Node | null)?.isNode === true;

/** What a function takes for a parameter of the WGSL type `T`. A struct is a node or its members. */
export type Argument<T> = T extends 'table'
  ? Distribution
  : T extends 'vec2u'
    ? Node | Vector | AnySeed
    : T extends `vec${string}`
      ? Node | Vector
      : T extends `mat${string}`
        ? Node | Matrix
        : T extends `array${string}`
          ? readonly (Node | number)[]
          : T extends string
            ? Node | number
            : Node | { readonly [Name in keyof T]: Argument<T[Name]> };

/** What a function gives for the WGSL type `T`. A struct is an object of nodes. */
export type Result<T> = T extends keyof TslTypes
  ? Node<TslTypes[T]>
  : T extends 'void'
    ? void
    : T extends 'RngSobol'
      ? SobolNode
      : T extends `array<${infer Item},${string}`
        ? Result<Item>[]
        : { [Name in keyof T]: Result<T[Name]> };

type Call<List extends unknown[], T> = (
  ...args: { [I in keyof List]: Argument<List[I]> }
) => Result<T>;

/** The function `Key` as a method, which supplies its first argument. */
type Method<Key extends keyof SignatureTypes> = SignatureTypes[Key] extends [
  [unknown, ...infer Rest],
  infer T,
]
  ? Call<Rest, T>
  : never;

type KeysOf<Signature> = {
  [Key in keyof SignatureTypes]: SignatureTypes[Key] extends Signature ? Key : never;
}[keyof SignatureTypes];
type Taking<State> = KeysOf<[[State, ...unknown[]], unknown]>;

/** Each WGSL function that takes `&rng`: `rng_in_cone(&rng, axis, angle)` is `inCone(axis, angle)`. */
export type Draws = { readonly [Key in Taking<'Rng'>]: Method<Key> };

/** Each WGSL function that takes `&sobol`: `rng_sobol_unit2(&sobol)` is `unit2()`. */
export type SobolNode = {
  readonly [
    Key in Taking<'RngSobol'> as Key extends `sobol${infer Rest}` ? Uncapitalize<Rest> : Key
  ]: Method<Key>;
};

/** Each WGSL function that takes no generator: `rng_in_cone_density` is `inConeDensity`. */
export type ShaderFunctions = {
  readonly [
    Key in Exclude<keyof SignatureTypes, Taking<'Rng' | 'RngSobol'> | KeysOf<[unknown, 'Rng']>>
  ]: Call<SignatureTypes[Key][0], SignatureTypes[Key][1]>;
};
