// A gradient noise as TypeGPU functions.
import { declarations } from '../core/shader/link.js';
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
  // The noise's WGSL has a renamed copy of the library, in place of which the linker has its own.
  const code = noise.wgsl('noise').replaceAll('noise_inner', 'rng');
  const own = new Map([...declarations(code)].filter(([name]) => name.startsWith('noise_')));
  const linker = new Linker(own, parent);
  const keyOf = (name: string): string => name.slice('noise_'.length).replace('_at', 'At');
  const entries = [...own.keys()].map((name) => [keyOf(name), linker.function(name)]);
  return Object.freeze(Object.fromEntries(entries)) as NoiseFunctions;
}
