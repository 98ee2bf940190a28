// A noise as TypeGPU functions.
import { scopeOf } from '../core/shader/link.js';
import { fieldOf, type NoiseField } from '../noise/field.js';
import { Linker } from './linker.js';
import type { FunctionOf } from './schemas.js';

type Floats = [never, 'f32', 'vec2f', 'vec3f', 'vec4f'];
type Integers = [never, 'i32', 'vec2i', 'vec3i', 'vec4i'];

type Forms<Name extends string, Size extends 1 | 2 | 3 | 4, Result> = {
  readonly [Key in `${Name}${Size}`]: FunctionOf<[p: Floats[Size]], Result>;
} & {
  readonly [Key in `${Name}${Size}At`]: FunctionOf<
    [cell: Integers[Size], fraction: Floats[Size]],
    Result
  >;
};

type FunctionsOfSize<Size extends 1 | 2 | 3 | 4> = Forms<'value', Size, 'f32'> &
  Forms<'gradient', Size, Floats[Size]>;

/**
 * `value2(p)`, `gradient2(p)` and `curl2(p)`, the same with `3`, and of each an `At(cell, fraction)`
 * form. They match the methods of `NoiseField`. Those with `1` and `4` are there only for a field that
 * takes such positions.
 */
export type NoiseFunctions = FunctionsOfSize<1> &
  FunctionsOfSize<2> &
  FunctionsOfSize<3> &
  FunctionsOfSize<4> &
  Forms<'curl', 2, 'vec2f'> &
  Forms<'curl', 3, 'vec3f'> &
  Forms<'curl', 4, 'vec3f'>;

type Nearest<Size extends 2 | 3> = Forms<
  'nearest',
  Size,
  { id: 'u32'; center: Floats[Size]; distance: 'f32' }
>;

/** Those of a `CellularNoise`, which also has `nearest2(p)`, `nearest3(p)` and their `At` forms. */
export type CellularNoiseFunctions = NoiseFunctions & Nearest<2> & Nearest<3>;

export function noiseFunctions(parent: Linker, noise: NoiseField): CellularNoiseFunctions {
  fieldOf('noise', 'noise', noise);
  // What the parent has is shared, so that a shader with several noises has it once.
  const own = [...scopeOf([noise.shader('noise')])].filter(([name]) => !parent.declaration(name));
  const linker = new Linker(new Map(own), parent);
  const keyOf = (name: string): string => name.slice('noise_'.length).replace('_at', 'At');
  const entries = own
    .filter(([name]) => name.startsWith('noise_'))
    .map(([name]) => [keyOf(name), linker.function(name)]);
  return Object.freeze(Object.fromEntries(entries)) as CellularNoiseFunctions;
}
