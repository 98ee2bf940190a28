// A gradient noise as TypeGPU functions.
import { scopeOf } from '../core/shader/link.js';
import { checkIsNoise } from '../noise/check.js';
import type { GradientNoise } from '../noise/gradientNoise.js';
import { Linker } from './linker.js';
import type { FunctionOf } from './schemas.js';

type Output = 'value' | 'gradient' | 'curl';
type Result<Name, Size extends number> = Name extends 'value' ? 'f32' : `vec${Size}f`;

type FunctionsOfSize<Size extends 2 | 3> = {
  readonly [Name in Output as `${Name}${Size}`]: FunctionOf<[p: `vec${Size}f`], Result<Name, Size>>;
} & {
  readonly [Name in Output as `${Name}${Size}At`]: FunctionOf<
    [cell: `vec${Size}i`, fraction: `vec${Size}f`],
    Result<Name, Size>
  >;
};

/**
 * `value2(p)`, `gradient2(p)` and `curl2(p)`, the same with `3`, and of each an `At(cell, fraction)`
 * form. They match the methods of `GradientNoise`.
 */
export type NoiseFunctions = FunctionsOfSize<2> & FunctionsOfSize<3>;

export function noiseFunctions(parent: Linker, noise: GradientNoise): NoiseFunctions {
  checkIsNoise('noise', noise);
  // What the parent has is shared, so that a shader with several noises has it once.
  const own = [...scopeOf([noise.shader('noise')])].filter(([name]) => !parent.declaration(name));
  const linker = new Linker(new Map(own), parent);
  const keyOf = (name: string): string => name.slice('noise_'.length).replace('_at', 'At');
  const entries = own
    .filter(([name]) => name.startsWith('noise_'))
    .map(([name]) => [keyOf(name), linker.function(name)]);
  return Object.freeze(Object.fromEntries(entries)) as NoiseFunctions;
}
