import exactFile from '../../shaders/distributions/exactGradientNoise.wgsl';
import ordinaryFile from '../../shaders/distributions/gradientNoise.wgsl';
import type { Noise } from './settings.js';
import { wrongType } from '../core/check.js';
import { link } from '../core/shader/link.js';
import { keyOf } from '../engines/seed.js';
import { rename } from '../core/shader/prefix.js';

/** The last four arguments of each `rng_gradient_noise` function of WGSL, in their order. */
export interface NoiseShaderArguments {
  /** A `vec2u`. */
  seed: [number, number];
  /** A `u32`. */
  octaves: number;
  /** An `f32`. */
  frequency: number;
  /** A `vec3u`. The 2D functions take its first two numbers. */
  period: [number, number, number];
}

export function shaderArguments({ seed, octaves, scale, period }: Noise): NoiseShaderArguments {
  return {
    seed: keyOf(seed),
    octaves,
    frequency: scale,
    period: [...period] as [number, number, number],
  };
}

/** A function and its `_at` form, with the noise's settings written in. */
function wrappers(noise: Noise, name: string, output: string, size: number): string {
  const { seed, octaves, frequency, period } = shaderArguments(noise);
  const settings = `vec2u(${seed.join()}), ${octaves}u, ${frequency}f, vec${size}u(${period.slice(0, size).join()})`;
  const family = `rng_${noise.exact ? 'exact_' : ''}gradient_noise${size}`;
  const [called, type] =
    output === 'value' ? [family, 'f32'] : [`${family}_${output}`, `vec${size}f`];
  return `fn ${name}_${output}${size}(p: vec${size}f) -> ${type} { return ${called}(p, ${settings}); }
fn ${name}_${output}${size}_at(cell: vec${size}i, fraction: vec${size}f) -> ${type} { return ${called}_at(cell, fraction, ${settings}); }
`;
}

export function noiseShader(where: string, noise: Noise, name: unknown): string {
  if (typeof name !== 'string' || !/^(?!rng(_|$))[a-z](_?[a-zA-Z\d]){0,31}$/.test(name)) {
    const wanted =
      'up to 32 letters and digits that start with a small letter, with single underscores between them, such as "hills", and not "rng"';
    throw wrongType(where, 'name', name, wanted);
  }
  const own = ['value', 'gradient', 'curl']
    .flatMap((output) => [2, 3].map((size) => wrappers(noise, name, output, size)))
    .join('');
  // Not every compiler would work the key out beforehand.
  const key = `fn rng_noise_key(seed: vec2u) -> vec4u { return vec4u(${noise.key.join()}); }`;
  const files = [{ code: key, imports: [] }, noise.exact ? exactFile : ordinaryFile];
  const library = link(files, own.match(/\brng_\w+/g)!);
  // Under names of its own, the library can share a module with `wgsl()` and with other noises.
  return rename(library + own, () => `${name}_inner`);
}
