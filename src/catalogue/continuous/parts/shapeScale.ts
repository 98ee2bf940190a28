import type { SamplerSpec } from '../../../core/sampler.js';
import { Distribution, type Scalar } from '../../../core/distribution.js';
import { toF32 } from '../../../core/math/f32.js';
import { heldProduct, heldShape } from '../../../core/math/limits.js';
import { checkParameters, type Declared } from '../../../core/parameters.js';
import type { Shader } from '../../../core/shader/link.js';

export interface ShapeScaleOptions {
  /** The smaller it is, the heavier the tail. Values are clamped to the largest f32. */
  shape: number;
  /** Multiplies every value, so at 0 they are all 0. Default 1. */
  scale?: number;
}

export const SHAPE_SCALE = {
  shape: { min: 0, max: 1e30 },
  scale: { default: 1, min: 0, max: 1e37 },
} as const satisfies Declared<ShapeScaleOptions>;

export type ShapeScale = Scalar<Float32Array, Required<ShapeScaleOptions>>;

/** The law of scale * exp(exponent(word) / shape). The WGSL entry takes the shape and scale. */
export interface PowerLaw {
  readonly shader: Shader;
  readonly entry: string;
  /** It rises with the word. */
  exponent(word: number): number;
}

export function shapeScale(
  name: string,
  options: ShapeScaleOptions,
  { shader, entry, exponent }: PowerLaw,
): ShapeScale {
  const parameters = checkParameters(name, options, SHAPE_SCALE);
  const shape = heldShape(parameters.shape);
  const scale = toF32(parameters.scale);
  // A GPU flushes subnormals, both before it scales and after.
  const floor = 1e-30 * Math.max(scale, 1);

  const sampler: SamplerSpec<Float32Array> = {
    words: 1,
    array: Float32Array,
    shader,
    entry,
    args: [shape, scale],
    bounds: [[exponent(0) > 0 ? scale : 0, Infinity]],
    transform(words, at, end, out, to) {
      for (; at < end; at++, to++) {
        out[to] = scale && heldProduct(scale, exponent(words[at]!) / shape);
      }
    },
    agreement: {
      tolerance: 4e-6,
      scale: (x) => Math.max(floor, x * Math.max(1, 1 / shape, Math.abs(Math.log(x / scale)))),
      // A shape this small makes the law a step between the ends of f32, which a word may fall on.
      flipRate: shape < 1e-6 ? 4e-6 : undefined,
    },
  };
  return new Distribution(name, parameters, sampler);
}
