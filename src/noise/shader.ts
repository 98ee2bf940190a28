// The WGSL that wraps a basis. WGSL has no generics, so the loop over octaves is written here, once.
import { wrongType } from '../core/check.js';
import { link } from '../core/shader/link.js';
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
export function octavesCode({ name, exact, unit }: Basis, size: number): string {
  const basis = `rng_${name}${size}`;
  const [noise, Sum] = exact
    ? ['rng_exact_noise', 'RngExactNoiseSum']
    : ['rng_noise', 'RngNoiseSum'];
  const rates = (slopes: string, output: Output): string =>
    `return ${noise}_rates(${slopes}, at, ${unit}u).${'xyzw'.slice(0, componentsOf(output, size))};`;
  const fields = size === 2 ? ['at'] : ['at', 'rng_noise_other(at, 1u)', 'rng_noise_other(at, 2u)'];
  const turned = size === 2 ? 'a.y, -a.x, 0' : 'c.y - b.z, a.z - c.x, b.x - a.y';
  const bodies = {
    value: [`return ${noise}_height(${basis}_sum(at).value, at, ${unit}u);`],
    gradient: [rates(`${basis}_sum(at).slope`, 'gradient')],
    curl: [
      ...fields.map((field, i) => `let ${'abc'[i]} = ${basis}_sum(${field}).slope;`),
      rates(`vec4${exact ? 'i' : 'f'}(${turned}, 0)`, 'curl'),
    ],
  };
  const outputs = outputsOf(size).map(
    (output) => `
fn ${basis}_${output}(at: RngOctave) -> ${resultOf(output, size)} {
  ${bodies[output].join('\n  ')}
}
`,
  );
  // Compilers drop the part of the sum that is not read. The loop tests at the bottom, since
  // SwiftShader would run the body once more after a test at the top.
  return `
fn ${basis}_sum(first: RngOctave) -> ${Sum} {
  var at = first;
  var sum = ${Sum}();
  loop {
    at = rng_noise_shift(at);
    sum = ${noise}_add(sum, ${basis}(at), at.index);
    at = rng_noise_next(at);
    continuing { break if at.index == at.count; }
  }
  return sum;
}
${outputs.join('')}`;
}

/** How functions of a position are named, and where their settings come from. */
interface Calls {
  name(output: Output, size: number): string;
  /** Those after the position. */
  parameters(size: number): string;
  /** The code of each setting. */
  readonly key: string;
  readonly octaves: string;
  readonly frequency: string;
  readonly period: string;
}

/** Each output as a function of `p`, and as an `_at` form, after the functions that they call. */
export function fieldCode(basis: Basis, calls: Calls): string {
  const { key, octaves, frequency, period } = calls;
  const ofSize = (size: number): string => {
    const part = (vector: string, axis: string): string =>
      size > 1 ? `${vector}.${axis}` : vector;
    const start = (place: (axis: string) => string): string =>
      startCode(
        `${key}, ${octaves}, ${frequency}`,
        size,
        (axis) => `rng_noise_axis_${place(axis)}, ${frequency}, ${period}.${axis})`,
      );
    const floats = typeOf(size, 'f');
    const forms = {
      [`_at(cell: ${typeOf(size, 'i')}, fraction: ${floats}`]: start(
        (axis) => `at(${part('cell', axis)}, ${part('fraction', axis)}`,
      ),
      [`(p: ${floats}`]: start((axis) => `${basis.exact ? 'at(0, ' : 'near('}${part('p', axis)}`),
    };
    const functions = outputsOf(size).flatMap((output) =>
      Object.entries(forms).map(
        ([position, first]) => `
fn ${calls.name(output, size)}${position}${calls.parameters(size)}) -> ${resultOf(output, size)} {
  return rng_${basis.name}${size}_${output}(${first});
}
`,
      ),
    );
    return octavesCode(basis, size) + functions.join('');
  };
  return basis.sizes.map(ofSize).join('');
}

export function noiseShader(where: string, noise: Noise, name: unknown): string {
  if (typeof name !== 'string' || !/^(?!rng(_|$))[a-z](_?[a-zA-Z\d]){0,31}$/.test(name)) {
    const wanted =
      'up to 32 letters and digits that start with a small letter, with single underscores between them, such as "hills", and not "rng"';
    throw wrongType(where, 'name', name, wanted);
  }
  const { basis, key, octaves, scale, period } = noise;
  const code = fieldCode(basis, {
    name: (output, size) => `${name}_${output}${size}`,
    parameters: () => '',
    // Not every compiler would work the key out from the seed beforehand.
    key: `vec4u(${key.join()})`,
    octaves: `${octaves}u`,
    frequency: `${scale}f`,
    period: `vec4u(${period.join()})`,
  });
  const linked = link([{ code, imports: [basis.shader] }], code.match(/(?<=^fn )\w+/gm)!);
  // Under names of its own, the library can share a module with `wgsl()` and with other noises.
  return rename(linked, () => `${name}_inner`);
}
