import { checkNumber, checkOptions, F32_TINY } from '../../core/check.js';
import type { Shader } from '../../core/shader/link.js';
import { Distribution, type Scalar } from '../../core/distribution.js';

export interface ShapeScaleOptions {
  /** The smaller it is, the heavier the tail. */
  shape: number;
  /** Default 1. */
  scale?: number;
}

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
  checkOptions(name, options, ['shape', 'scale']);
  const { scale: givenScale = 1 } = options;
  const parameters = {
    shape: checkNumber(name, 'shape', options.shape, 0.01, 1e30),
    scale: checkNumber(name, 'scale', givenScale, 1e-30, 1e37),
  };
  const shape = Math.fround(parameters.shape);
  const scale = Math.fround(parameters.scale);
  const leastShape = exponent(2 ** 32 - 1) / Math.log(3.39e38 / Math.max(scale, 1));
  if (shape < leastShape) {
    throw new RangeError(
      `${name}: shape is ${parameters.shape}; with scale ${parameters.scale} it must be at least ` +
        `${(leastShape * 1.005).toPrecision(3)}, or the tail passes f32's 3.4e38`,
    );
  }
  // A GPU flushes subnormals, both before it scales and after.
  const floor = 1e-30 * Math.max(scale, 1);

  return new Distribution(name, parameters, {
    words: 1,
    array: Float32Array,
    shader,
    entry,
    args: [shape, scale],
    transform(words, at, end, out, to) {
      for (; at < end; at++, to++) {
        out[to] = Math.max(scale * Math.exp(exponent(words[at]!) / shape), F32_TINY);
      }
    },
    agreement: {
      tolerance: 4e-6,
      scale: (x) => Math.max(floor, x * Math.max(1, 1 / shape, Math.abs(Math.log(x / scale)))),
    },
  });
}
