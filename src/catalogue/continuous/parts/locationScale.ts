import { checkReach, F32_MAX } from '../../../core/check.js';
import { type Definition, WITHIN_F32 } from '../../../core/definition.js';
import { Distribution, type Scalar } from '../../../core/distribution.js';
import { toF32 } from '../../../core/math/f32.js';
import { checkParameters, type Declared } from '../../../core/parameters.js';
import type { SamplerSpec } from '../../../core/sampler.js';
import type { Shader } from '../../../core/shader/link.js';
import { spreadAgreement } from './spread.js';

export interface LocationScaleOptions {
  /** Where the density peaks. Default 0. */
  location?: number;
  /** How widely values spread. At 0 every value is the location. Default 1. */
  scale?: number;
}

export const LOCATION_SCALE = {
  location: { default: 0 },
  scale: { default: 1, min: 0 },
} as const satisfies Declared<LocationScaleOptions>;

export type LocationScale = Scalar<Float32Array, Required<LocationScaleOptions>>;

/** A law of one word, to be shifted and stretched. The WGSL entry takes the location and scale. */
export interface StandardLaw {
  readonly shader: Shader;
  readonly entry: string;
  readonly short?: boolean;
  /** No value is further from 0. Absent if the WGSL holds its values at the largest f32. */
  readonly reach?: number;
  quantile(word: number): number;
}

/** `location` and `scale` are f32 values. */
function stretched(
  { shader, entry, short, quantile, reach }: StandardLaw,
  location: number,
  scale: number,
): SamplerSpec<Float32Array> {
  return {
    words: 1,
    array: Float32Array,
    shader,
    entry,
    short,
    args: [location, scale],
    transform(words, at, end, out, to) {
      for (; at < end; at++, to++) {
        out[to] = location + scale * quantile(words[at]!);
        if (!reach) out[to] = Math.min(Math.max(out[to]!, -F32_MAX), F32_MAX);
      }
    },
    agreement: spreadAgreement(location, scale),
  };
}

export function locationScale(
  name: string,
  options: LocationScaleOptions,
  law: StandardLaw,
): LocationScale {
  const { location, scale } = checkParameters(name, options, LOCATION_SCALE);
  if (law.reach) checkReach(name, 'location and scale', Math.abs(location) + law.reach * scale);
  return new Distribution(name, { location, scale }, stretched(law, toF32(location), toF32(scale)));
}

/** For a law that has a `reach`. `plot` is the range that shows its standard form. */
export function locationScaleDefinition(plot: [number, number]): Definition<LocationScaleOptions> {
  return { parameters: LOCATION_SCALE, jointLimit: WITHIN_F32, examples: [{ options: {}, plot }] };
}
