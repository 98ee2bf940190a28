import {
  aboutAxis,
  dot,
  LEAST_HEIGHT,
  share,
  unitF32,
  unitVector,
} from '../../../core/math/directions.js';
import { cosTurn, sinTurn } from '../../../core/math/trig.js';
import { checkParameters, type Declared } from '../../../core/parameters.js';
import type { Shader } from '../../../core/shader/link.js';
import { type Vector } from '../../../core/vectors.js';
import { agreementWithin, Directions, DIRECTION } from './geometry.js';

export interface HemisphereOptions {
  /** The middle of the hemisphere, at any length. Default [0, 0, 1]. */
  normal?: Vector;
}

export const HEMISPHERE = { normal: DIRECTION } as const satisfies Declared<HemisphereOptions>;

export type Hemisphere = Directions<{ normal: number[] }>;

/** A law of directions that depends only on their height above a surface. */
interface HeightLaw {
  readonly shader: Shader;
  readonly entry: string;
  /** The height that a share `u` of the directions exceed. */
  height(u: number): number;
  /** For a height that is not negative. */
  density(height: number): number;
}

export function hemisphere(name: string, options: HemisphereOptions, law: HeightLaw): Hemisphere {
  const parameters = checkParameters(name, options, HEMISPHERE);
  const normal = unitF32(parameters.normal);
  const precise = unitVector(parameters.normal);
  const place = aboutAxis(normal);

  return new Directions(
    name,
    parameters,
    {
      words: 2,
      dimensions: 3,
      array: Float32Array,
      shader: law.shader,
      entry: law.entry,
      args: [normal],
      transform(words, at, end, out, to) {
        for (; at < end; at += 2, to += 3) {
          const height = law.height(share(words[at]!));
          const ring = Math.sqrt((1 - height) * (1 + height));
          const angle = words[at + 1]! | 0;
          place(
            ring * cosTurn(angle),
            ring * sinTurn(angle),
            Math.max(height, LEAST_HEIGHT),
            out,
            to,
          );
        }
      },
      agreement: agreementWithin(1),
    },
    (direction) => {
      const height = dot(direction, precise);
      return height >= 0 ? law.density(height) : 0;
    },
  );
}
