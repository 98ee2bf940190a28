// The WGSL that wraps a basis. WGSL has no generics, so the loop over octaves is written here, once.
import { wrongType } from '../core/check.js';
import { type Declaration, fn } from '../core/shader/declare.js';
import { link, type Shader, shaderOf } from '../core/shader/link.js';
import { rename } from '../core/shader/prefix.js';
import type { Basis } from './basis.js';
import type { Noise } from './settings.js';

export type Output = 'value' | 'gradient' | 'curl';

export const componentsOf = (output: Output, size: number): number =>
  output === 'value' ? 1 : output === 'curl' ? Math.min(size, 3) : size;

const typeOf = (size: number, kind: string): string =>
  size === 1 ? `${kind}32` : `vec${size}${kind}`;

const resultOf = (output: Output, size: number): string => typeOf(componentsOf(output, size), 'f');

/** The first octave, from the key, octaves and frequency, and from the code of each of `size` axes. */
export function startCode(settings: string, size: number, axis: (name: string) => string): string {
  const axes = [...'xyzw'].map((name, i) => (i < size ? axis(name) : 'vec3u()'));
  return `rng_noise_start(${settings}, ${axes.join(', ')})`;
}

const outputsOf = (size: number): Output[] =>
  size === 1 ? ['value', 'gradient'] : ['value', 'gradient', 'curl'];

/** Declares `rng_<basis><size>_<output>(at)` for each output, where `at` is the first octave. */
export function octaveFunctions({ name, exact, unit }: Basis, size: number): Declaration[] {
  const basis = `rng_${name}${size}`;
  const [noise, Sum] = exact
    ? ['rng_exact_noise', 'RngExactNoiseSum']
    : ['rng_noise', 'RngNoiseSum'];
  // Compilers drop the part of the sum that is not read. The loop tests at the bottom, since
  // SwiftShader would run the body once more after a test at the top.
  const loop = `var at = first;
var sum = ${Sum}();
loop {
  at = rng_noise_shift(at);
  sum = ${noise}_add(sum, ${basis}(at), at.index);
  at = rng_noise_next(at);
  continuing { break if at.index == at.count; }
}
return sum;`;
  const rates = (slopes: string, output: Output): string =>
    `return ${noise}_rates(${slopes}, at, ${unit}u).${'xyzw'.slice(0, componentsOf(output, size))};`;
  const fields = size === 2 ? ['at'] : ['at', 'rng_noise_other(at, 1u)', 'rng_noise_other(at, 2u)'];
  const turned = size === 2 ? 'a.y, -a.x, 0' : 'c.y - b.z, a.z - c.x, b.x - a.y';
  const bodies = {
    value: `return ${noise}_height(${basis}_sum(at).value, at, ${unit}u);`,
    gradient: rates(`${basis}_sum(at).slope`, 'gradient'),
    curl:
      fields.map((field, i) => `let ${'abc'[i]} = ${basis}_sum(${field}).slope;\n`).join('') +
      rates(`vec4${exact ? 'i' : 'f'}(${turned}, 0)`, 'curl'),
  };
  return [
    fn(`${basis}_sum`, { first: 'RngOctave' }, loop, Sum),
    ...outputsOf(size).map((output) =>
      fn(`${basis}_${output}`, { at: 'RngOctave' }, bodies[output], resultOf(output, size)),
    ),
  ];
}

/** How functions of a position are named, and where their settings come from. */
interface Calls {
  name(output: Output, size: number): string;
  /** The types of those after the position. */
  parameters?(size: number): Record<string, string>;
  /** The code of each setting. */
  readonly key: string;
  readonly octaves: string;
  readonly frequency: string;
  readonly period: string;
}

/** Each output as a function of `p`, and as an `_at` form, after the functions that they call. */
export function fieldFunctions(basis: Basis, size: number, calls: Calls): Declaration[] {
  const { key, octaves, frequency, period } = calls;
  const floats = typeOf(size, 'f');
  const form = (output: Output, whole: boolean): Declaration => {
    const first = startCode(`${key}, ${octaves}, ${frequency}`, size, (axis) => {
      const part = size > 1 ? `.${axis}` : '';
      const place = whole ? `at(cell${part}, fraction` : basis.exact ? 'at(0, p' : 'near(p';
      return `rng_noise_axis_${place}${part}, ${frequency}, ${period}.${axis})`;
    });
    return fn(
      calls.name(output, size) + (whole ? '_at' : ''),
      {
        ...(whole ? { cell: typeOf(size, 'i'), fraction: floats } : { p: floats }),
        ...calls.parameters?.(size),
      },
      `return rng_${basis.name}${size}_${output}(${first});`,
      resultOf(output, size),
    );
  };
  const forms = outputsOf(size).flatMap((output) => [form(output, true), form(output, false)]);
  return [...octaveFunctions(basis, size), ...forms];
}

/** The functions of a noise, such as `<name>_value2`, with its settings written in. */
export function noiseShader({ basis, key, octaves, scale, period }: Noise, name: string): Shader {
  const calls: Calls = {
    name: (output, size) => `${name}_${output}${size}`,
    // Not every compiler would work the key out from the seed beforehand.
    key: `vec4u(${key.join()})`,
    octaves: `${octaves}u`,
    frequency: `${scale}f`,
    period: `vec4u(${period.join()})`,
  };
  const functions = basis.sizes.flatMap((size) => fieldFunctions(basis, size, calls));
  return shaderOf(functions, [basis.shader]);
}

export function noiseWgsl(where: string, noise: Noise, name: unknown): string {
  if (typeof name !== 'string' || !/^(?!rng(_|$))[a-z](_?[a-zA-Z\d]){0,31}$/.test(name)) {
    const wanted =
      'up to 32 letters and digits that start with a small letter, with single underscores between them, such as "hills", and not "rng"';
    throw wrongType(where, 'name', name, wanted);
  }
  const shader = noiseShader(noise, name);
  const roots = shader.declarations!.map((each) => each.name);
  // Under names of its own, the library can share a module with `wgsl()` and with other noises.
  return rename(link([shader], roots), () => `${name}_inner`);
}
