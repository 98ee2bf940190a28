import shader from '../../../shaders/distributions/rotation.wgsl';
import { checkOptions } from '../../core/check.js';
import type { Definition } from '../../core/definition.js';
import { Distribution } from '../../core/distribution.js';
import { share } from '../../core/math/directions.js';
import { cosTurn, sinTurn } from '../../core/math/trig.js';
import { agreementWithin, type Points } from './parts/geometry.js';

/**
 * Random orientations, for rocks or debris: unit quaternions (x, y, z, w), with none favoured.
 *
 * The method is Shoemake's, and the order is gl-matrix's.
 *
 * @example
 * const [x, y, z, w] = cpuRandom({ seed: 42 }).next(rotation());
 */
export function rotation(options: Record<string, never> = {}): Points {
  checkOptions('rotation', options, []);

  return new Distribution(
    'rotation',
    {},
    {
      words: 3,
      dimensions: 4,
      array: Float32Array,
      shader,
      entry: 'rng_rotation_from',
      args: [],
      transform(words, at, end, out, to) {
        for (; at < end; at += 3, to += 4) {
          const u = share(words[at]!);
          const first = words[at + 1]! | 0;
          const second = words[at + 2]! | 0;
          out[to] = Math.sqrt(1 - u) * cosTurn(first);
          out[to + 1] = Math.sqrt(1 - u) * sinTurn(first);
          out[to + 2] = Math.sqrt(u) * cosTurn(second);
          out[to + 3] = Math.sqrt(u) * sinTurn(second);
        }
      },
      agreement: agreementWithin(1),
    },
  );
}

export function definition(): Definition<object> {
  return {
    parameters: {},
    projection: () => ({
      label: '(x + 1) / 2',
      of: ([x]) => (x! + 1) / 2,
      law: ['beta', { alpha: 1.5, beta: 1.5 }],
    }),
    examples: [{ options: {}, plot: [-1, 1] }],
  };
}
