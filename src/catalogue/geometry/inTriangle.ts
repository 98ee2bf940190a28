import shader from '../../../shaders/distributions/inTriangle.wgsl';
import { checkReach, wrongType } from '../../core/check.js';
import { type Definition, component } from '../../core/definition.js';
import { Distribution } from '../../core/distribution.js';
import { toF32 } from '../../core/math/f32.js';
import { checkDeclared, type Declared } from '../../core/parameters.js';
import { checkVector, cut, isList, type Vector } from '../../core/vectors.js';
import { agreementWithin, type Points } from './parts/geometry.js';

export interface InTriangleOptions {
  /**
   * Three corners of two or three coordinates: a list of them, their six or nine numbers, or a
   * `Triangle` of three.js. The default ones give barycentric coordinates.
   */
  vertices?: readonly Vector[] | ArrayLike<number> | { a: Vector; b: Vector; c: Vector };
}

const PARAMETERS = {
  vertices: {
    defaultText: 'the tips of the three unit axes',
    components: 9,
    accepts: '3 points of 2 or 3 numbers each',
  },
} as const satisfies Declared<InTriangleOptions>;

function cornersOf(given: unknown): unknown[] {
  if (!isList(given)) {
    const { a, b, c } = (given ?? {}) as Record<string, unknown>;
    if (c !== undefined) return [a, b, c];
    throw wrongType('inTriangle', 'vertices', given, 'an array of 3 points');
  }
  const flat = typeof given[0] === 'number' && (given.length === 6 || given.length === 9);
  if (flat) return cut(given, given.length / 3);
  if (given.length === 3) return Array.from(given);
  throw new RangeError(
    `inTriangle: vertices has length ${given.length}; it must hold 3 points, or their 6 or 9 numbers`,
  );
}

/** The weight of the corner that `word` stands for. The third corner has what the two leave of 1. */
export function barycentric(word: number, other: number): number {
  const own = word >>> 8;
  const rival = other >>> 8;
  return (own < rival ? own >> 1 : own - (rival >> 1)) * 2 ** -24;
}

/**
 * Points spread evenly over a triangle, in the plane or in space.
 *
 * The map is Heitz's (2019), which keeps strata compact. A GPU's point is within 2e-6 of the
 * corners' largest coordinate.
 */
export function inTriangle(options: InTriangleOptions = {}): Points<{ vertices: number[][] }> {
  checkDeclared('inTriangle', options, PARAMETERS);
  const { vertices: given = [0, 1, 2].map((i) => [0, 0, 0].fill(1, i, i + 1)) } = options;
  const vertices: number[][] = [];
  for (const [i, vertex] of cornersOf(given).entries()) {
    const lengths = vertices[0] ? [vertices[0].length] : [2, 3];
    vertices.push(checkVector('inTriangle', `vertices[${i}]`, vertex, lengths));
  }
  const [a, b, c] = vertices.map((vertex) => vertex.map(toF32)) as [number[], number[], number[]];
  const dimensions = a.length;
  const farthest = Math.max(...vertices.flat().map(Math.abs));
  checkReach('inTriangle', 'differences of vertices', 2 * farthest);

  return new Distribution(
    'inTriangle',
    { vertices },
    {
      words: 2,
      dimensions,
      array: Float32Array,
      shader,
      entry: dimensions === 2 ? 'rng_in_triangle2_from' : 'rng_in_triangle_from',
      args: [a, b, c],
      transform(words, at, end, out, to) {
        for (; at < end; at += 2, to += dimensions) {
          const first = barycentric(words[at]!, words[at + 1]!);
          const second = barycentric(words[at + 1]!, words[at]!);
          for (let d = 0; d < dimensions; d++) {
            out[to + d] = c[d]! + (first * (a[d]! - c[d]!) + second * (b[d]! - c[d]!));
          }
        }
      },
      agreement: agreementWithin(farthest),
      bounds: a.map((x, d) => [Math.min(x, b[d]!, c[d]!), Math.max(x, b[d]!, c[d]!)]),
    },
  );
}

export function definition(): Definition<InTriangleOptions, { vertices: number[][] }> {
  return {
    parameters: PARAMETERS,
    jointLimit: 'Differences of vertices must be within the range of an f32.',
    projection: ({ vertices }) => {
      const [min, mode, max] = vertices.map(([x]) => x!).sort((a, b) => a - b);
      return component(0, 'triangular', { min, mode, max });
    },
    examples: [
      { options: {}, plot: [0, 1] },
      { label: '2D', options: { vertices: [0, 1, 3].map((x) => [x, x * x]) } },
    ],
  };
}
