// A gradient noise as TypeGPU functions.
import { fn } from '../core/shader/declare.js';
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
  const { seed, octaves, frequency, period } = noise.shaderArguments;
  const family = `rng_${noise.exact ? 'exact_' : ''}gradient_noise`;
  const own = [2, 3].flatMap((size) => {
    const settings = `vec2u(${seed.join()}), ${octaves}u, ${frequency}f, vec${size}u(${period.slice(0, size).join()})`;
    return ['value', 'gradient', 'curl'].flatMap((output) =>
      ['', '_at'].map((form) => {
        const called = `${family}${size}${output === 'value' ? '' : `_${output}`}${form}`;
        const { parameters, result } = parent.declaration(called)!;
        const place = Object.fromEntries(parameters!.slice(0, -4).map((p) => [p.name, p.type]));
        const body = `return ${called}(${Object.keys(place).join(', ')}, ${settings});`;
        return fn(`noise_${output}${size}${form}`, place, body, result);
      }),
    );
  });
  const linker = new Linker(new Map(own.map((each) => [each.name, each])), parent);
  const keyOf = (name: string): string => name.slice('noise_'.length).replace('_at', 'At');
  const entries = own.map(({ name }) => [keyOf(name), linker.function(name)]);
  return Object.freeze(Object.fromEntries(entries)) as NoiseFunctions;
}
