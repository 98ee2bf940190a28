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

export const resultOf = (output: Output, size: number): string =>
  typeOf(componentsOf(output, size), 'f');

/** Four arguments: the code of each of `size` axes, and then `unused`. */
export const axesCode = (
  size: number,
  axis: (name: string) => string,
  unused = 'vec3u()',
): string => [...'xyzw'].map((name, i) => (i < size ? axis(name) : unused)).join(', ');

/** The first octave, from the key, octaves and frequency, and from the code of each of `size` axes. */
export const startCode = (settings: string, size: number, axis: (name: string) => string): string =>
  `rng_noise_start(${settings}, ${axesCode(size, axis)})`;

// Loops here test at the bottom, since SwiftShader would run the body once more after a test at the top.

/**
 * Leaves in `sum` the octaves from `first` on. `add` gives the next sum, and `move` may change `at`
 * before. An octave that is known to be `single` gets no loop, which not every compiler would remove.
 */
export function octaveLoop(Sum: string, add: string, single: boolean, move = ''): string {
  const octave = `${move}at = rng_noise_shift(at);
  sum = ${add};`;
  const loop = `loop {
  ${octave}
  at = rng_noise_next(at);
  continuing { break if at.index == at.count; }
}`;
  return `var at = first;\nvar sum = ${Sum}();\n${single ? octave : loop}`;
}

/** Leaves in `a`, `b` and `c` what `read` gives for each `copy` from 0 to 2. A loop is compiled only once. */
export const threeCopies = (type: string, read: string): string => `var a = ${type}();
var b = ${type}();
var c = ${type}();
var copy = 0u;
loop {
  a = b;
  b = c;
  c = ${read};
  copy += 1u;
  continuing { break if copy == 3u; }
}
`;

const outputsOf = (size: number): Output[] =>
  size === 1 ? ['value', 'gradient'] : ['value', 'gradient', 'curl'];

/** Declares `rng_<basis><size>_<output>(at)` for each output, where `at` is the first octave. */
export function octaveFunctions(
  { name, exact, unit }: Basis,
  size: number,
  single = false,
): Declaration[] {
  const basis = `rng_${name}${size}`;
  const [noise, Sum] = exact
    ? ['rng_exact_noise', 'RngExactNoiseSum']
    : ['rng_noise', 'RngNoiseSum'];
  const slopeType = `vec4${exact ? 'i' : 'f'}`;
  // Compilers drop the part of the sum that is not read.
  const loop = `${octaveLoop(Sum, `${noise}_add(sum, ${basis}(at), at.index)`, single)}\nreturn sum;`;
  const rates = (slopes: string, output: Output): string =>
    `return ${noise}_rates(${slopes}, at, ${unit}u).${'xyzw'.slice(0, componentsOf(output, size))};`;
  const copies =
    size === 2
      ? `let a = ${basis}_sum(at).slope;\n`
      : threeCopies(slopeType, `${basis}_sum(rng_noise_other(at, copy)).slope`);
  const turned = size === 2 ? 'a.y, -a.x, 0' : 'c.y - b.z, a.z - c.x, b.x - a.y';
  const bodies = {
    value: `return ${noise}_height(${basis}_sum(at).value, at, ${unit}u);`,
    gradient: rates(`${basis}_sum(at).slope`, 'gradient'),
    curl: copies + rates(`${slopeType}(${turned}, 0)`, 'curl'),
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

/**
 * Each output as an `_at` form, and as a function of `p`. `result` is given the code of an axis's
 * coordinate, as two arguments: its whole part and the rest. `more` are the parameters after the position.
 */
export function formsOf(
  size: number,
  name: (output: Output) => string,
  result: (output: Output, coordinate: (axis: string) => string) => string,
  more?: Record<string, string>,
): Declaration[] {
  const floats = typeOf(size, 'f');
  const of = (vector: string, axis: string): string => (size > 1 ? `${vector}.${axis}` : vector);
  return outputsOf(size).flatMap((output) => [
    fn(
      `${name(output)}_at`,
      { cell: typeOf(size, 'i'), fraction: floats, ...more },
      `return ${result(output, (axis) => `${of('cell', axis)}, ${of('fraction', axis)}`)};`,
      resultOf(output, size),
    ),
    fn(
      name(output),
      { p: floats, ...more },
      `return ${result(output, (axis) => `0, ${of('p', axis)}`)};`,
      resultOf(output, size),
    ),
  ]);
}

/** The forms of a plain noise, after the functions that they call. */
export function fieldFunctions(basis: Basis, size: number, calls: Calls): Declaration[] {
  const { key, octaves, frequency, period } = calls;
  const result = (output: Output, coordinate: (axis: string) => string): string => {
    const first = startCode(`${key}, ${octaves}, ${frequency}`, size, (axis) => {
      const place = `at(${coordinate(axis)}`;
      const form = basis.exact ? place : place.replace('at(0, ', 'near(');
      return `rng_noise_axis_${form}, ${frequency}, ${period}.${axis})`;
    });
    return `rng_${basis.name}${size}_${output}(${first})`;
  };
  const name = (output: Output): string => calls.name(output, size);
  return [
    ...octaveFunctions(basis, size, octaves === '1u'),
    ...formsOf(size, name, result, calls.parameters?.(size)),
  ];
}

/** The functions of a plain noise, such as `<name>_value2`, with its settings written in. */
export function noiseShader(noise: Noise, name: string): Shader {
  const { basis, sizes, key, octaves, scales, period } = noise;
  const calls: Calls = {
    name: (output, size) => `${name}_${output}${size}`,
    // Not every compiler would work the key out from the seed beforehand.
    key: `vec4u(${key.join()})`,
    octaves: `${octaves}u`,
    frequency: `${scales[0]}f`,
    period: `vec4u(${period.join()})`,
  };
  const functions = sizes.flatMap((size) => fieldFunctions(basis, size, calls));
  return shaderOf(functions, [basis.shader]);
}

export function noiseWgsl(
  where: string,
  name: unknown,
  shaderFor: (name: string) => Shader,
): string {
  if (typeof name !== 'string' || !/^(?!rng(_|$))[a-z](_?[a-zA-Z\d]){0,31}$/.test(name)) {
    const wanted =
      'up to 32 letters and digits that start with a small letter, with single underscores between them, such as "hills", and not "rng"';
    throw wrongType(where, 'name', name, wanted);
  }
  const shader = shaderFor(name);
  const roots = shader.declarations!.map((each) => each.name);
  // Under names of its own, the library can share a module with `wgsl()` and with other noises.
  return rename(link([shader], roots), () => `${name}_inner`);
}
