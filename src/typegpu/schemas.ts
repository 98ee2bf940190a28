// WGSL's types as TypeGPU's schemas, at run time and for TypeScript.
import { d, type TgpuFn } from 'typegpu';
import { itemsOf } from '../wgsl/signatures.js';

const BUILT_IN = {
  void: d.Void,
  bool: d.bool,
  f32: d.f32,
  i32: d.i32,
  u32: d.u32,
  'vec2<bool>': d.vec2b,
  'vec3<bool>': d.vec3b,
  'vec4<bool>': d.vec4b,
  vec2f: d.vec2f,
  vec3f: d.vec3f,
  vec4f: d.vec4f,
  vec2i: d.vec2i,
  vec3i: d.vec3i,
  vec4i: d.vec4i,
  vec2u: d.vec2u,
  vec3u: d.vec3u,
  vec4u: d.vec4u,
  mat2x2f: d.mat2x2f,
  mat3x3f: d.mat3x3f,
  mat4x4f: d.mat4x4f,
} as const;

/** The schema of a WGSL type. `structOf` gives those of the library's structs. */
export function schemaOf(type: string, structOf: (name: string) => d.WgslStruct): d.AnyWgslData {
  const items = itemsOf(type);
  if (items) return d.arrayOf(schemaOf(items[0], structOf), items[1]);
  return BUILT_IN[type as keyof typeof BUILT_IN] ?? structOf(type);
}

/** The schema of a struct whose members are the library's own business. */
export type Opaque<Name extends string> = d.WgslStruct<Record<`private to ${Name}`, d.U32>>;

/** The schema of a WGSL type, given by its name or, for a struct, by its members. */
export type SchemaOf<Type> = Type extends keyof typeof BUILT_IN
  ? (typeof BUILT_IN)[Type]
  : Type extends `array<${infer Item}, ${number}>`
    ? d.WgslArray<SchemaOf<Item>>
    : Type extends string
      ? Opaque<Type>
      : d.WgslStruct<{ [Member in keyof Type & string]: SchemaOf<Type[Member]> }>;

type SchemasOf<Types extends unknown[], Changed> = {
  [I in keyof Types]: [Extract<Types[I], 'Rng' | 'RngSobol'> | Extract<I, Changed>] extends [never]
    ? SchemaOf<Types[I]>
    : d.Ptr<'function', SchemaOf<Types[I]>, 'read-write'>;
};

/**
 * The TypeGPU function that has these WGSL types. It takes a generator, a Sobol point and the parameter
 * at index `Changed` as a `d.ref`.
 */
export type FunctionOf<Parameters extends unknown[], Result, Changed = never> = TgpuFn<
  (...args: SchemasOf<Parameters, Changed>) => SchemaOf<Result>
>;
