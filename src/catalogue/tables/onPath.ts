import shader from '../../../shaders/values/onPath.wgsl';
import { wrongType } from '../../core/check.js';
import { component, type Definition, type Projection } from '../../core/definition.js';
import { Distribution } from '../../core/distribution.js';
import { toF32 } from '../../core/math/f32.js';
import { checkParameters, type Declared } from '../../core/parameters.js';
import { checkVector, cut, isList, type Vector } from '../../core/vectors.js';
import { agreementWithin } from '../geometry/parts/geometry.js';
import { lastAtMost, WORDS } from './curves/lookup.js';
import { MAX_COORDINATE } from './mesh/mesh.js';

export interface OnPathOptions {
  /** The corners in order: vectors of 2 or 3 numbers, or x, y and z of each in one flat array. */
  points: readonly Vector[] | ArrayLike<number>;
  /** Joins the last point to the first. Default false. */
  closed?: boolean;
  /** Follows each point with the unit direction of its segment, so a value has 4 or 6 numbers. Default false. */
  tangent?: boolean;
}

interface Parameters {
  points: number[][];
  closed: boolean;
  tangent: boolean;
}

const MAX_POINTS = 2 ** 20;
const POINTS = 'a list of 2 to 2^20 points, each of 2 or 3 numbers within ±1e15';

function checkPoints(where: string, name: string, given: unknown): number[][] {
  if (!isList(given)) {
    const isCurve = typeof given === 'object' && given && 'getSpacedPoints' in given;
    const wanted = isCurve ? 'points on that curve, as from getSpacedPoints(200)' : POINTS;
    throw wrongType(where, name, given, wanted);
  }
  const flat = typeof given[0] === 'number';
  const count = flat ? given.length / 3 : given.length;
  if (!Number.isInteger(count) || count < 2 || count > MAX_POINTS) {
    throw new RangeError(
      `${where}: ${name} has length ${given.length}; it must be ${POINTS}${flat ? '. A flat array has 3 for each' : ''}`,
    );
  }
  let sizes = [2, 3];
  return Array.from(flat ? cut(given, 3) : given, (each, i) => {
    const point = checkVector(where, `${name}[${i}]`, each, sizes, -MAX_COORDINATE, MAX_COORDINATE);
    sizes = [point.length];
    return point;
  });
}

const PARAMETERS = {
  points: { accepts: POINTS, check: checkPoints },
  closed: { default: false },
  tangent: { default: false },
} as const satisfies Declared<OnPathOptions>;

interface Path {
  /** What shaders/distributions/onPath.wgsl describes. */
  readonly table: Uint32Array;
  /** The first word of each segment, and then 2^32. */
  readonly starts: Float64Array;
  /** Of each segment. */
  readonly lengths: Float64Array;
  readonly length: number;
}

function pathOf({ points, closed }: Parameters): Path {
  const corners = closed ? [...points, points[0]!] : points;
  const floats = new Float32Array(4 * corners.length);
  corners.forEach((corner, i) => floats.set(corner.map(toF32), 4 * i));
  const side = (at: number): number => floats[at + 4]! - floats[at]!;
  const lengths = new Float64Array(corners.length - 1).map((_, i) =>
    Math.hypot(side(4 * i), side(4 * i + 1), side(4 * i + 2)),
  );
  const length = lengths.reduce((sum, each) => sum + each, 0);
  if (length < 1e-25) {
    throw new RangeError(`onPath: points give a length of ${length}; it must be at least 1e-25`);
  }
  const table = new Uint32Array(floats.buffer);
  const starts = new Float64Array(corners.length);
  let last = 0;
  // The table ends with the last segment that has a word.
  for (let sum = 0; starts[last]! < WORDS;) {
    sum += lengths[last++]!;
    table[4 * last + 3] = starts[last] = Math.round((sum / length) * WORDS);
  }
  return {
    table: table.slice(0, 4 * (last + 1)),
    starts: starts.subarray(0, last + 1),
    lengths,
    length,
  };
}

export class OnPath extends Distribution<Float32Array, Parameters, Float32Array> {
  /** The whole length. The density of every point is 1 over this. */
  readonly pathLength: number;

  /** @internal */
  constructor(parameters: Parameters) {
    const { points, tangent } = parameters;
    const { table, starts, lengths, length } = pathOf(parameters);
    const corners = new Float32Array(table.buffer);
    const size = points[0]!.length;
    const dimensions = tangent ? 2 * size : size;
    const farthest = points.reduce((most, point) => Math.max(most, ...point.map(Math.abs)), 0);
    super('onPath', parameters, {
      words: 1,
      dimensions,
      array: Float32Array,
      shader,
      entry: `rng_path_${tangent ? 'both' : 'position'}${size}`,
      args: [starts.length - 1],
      tables: [{ name: 'rng_path_table', data: table }],
      transform(words, at, end, out, to) {
        for (; at < end; at++, to += dimensions) {
          const i = lastAtMost(starts, words[at]!);
          const along = (words[at]! - starts[i]! + 0.5) / (starts[i + 1]! - starts[i]!);
          for (let d = 0; d < size; d++) {
            const side = corners[4 * i + 4 + d]! - corners[4 * i + d]!;
            out[to + d] = corners[4 * i + d]! + along * side;
            if (tangent) out[to + size + d] = side / lengths[i]!;
          }
        }
      },
      agreement: agreementWithin(Math.max(farthest, Number(tangent))),
    });
    this.pathLength = length;
    Object.freeze(this);
  }
}

/**
 * Points spread evenly along a polyline in 2D or 3D, such as a trail, an outline or a curve of three.js.
 * It takes one word, and a larger word gives a point further along, so Sobol points stay even.
 *
 * A GPU's value is within 2e-6 times the largest coordinate, or with `tangent` times 1 if that is more.
 *
 * @example
 * const outline = onPath({ points: [[0, 0], [4, 0], [4, 3]], closed: true, tangent: true });
 * const [x, y, dx, dy] = cpuRandom({ seed: 1 }).next(outline);
 */
export function onPath(options: OnPathOptions): OnPath {
  return new OnPath(checkParameters('onPath', options, PARAMETERS));
}

/** Along each segment x is uniform, unless it is constant. */
function xOf(parameters: Parameters): Projection | undefined {
  const { table, starts } = pathOf(parameters);
  const xs = [...new Float32Array(table.buffer).filter((_, i) => i % 4 === 0)];
  const spans = xs.slice(1).map((x, i) => ({
    low: Math.min(x, xs[i]!),
    width: Math.abs(x - xs[i]!),
    share: (starts[i + 1]! - starts[i]!) / WORDS,
  }));
  if (spans.some(({ width, share }) => share > 0 && width === 0)) return undefined;
  const cdf = (x: number): number =>
    spans.reduce(
      (sum, { low, width, share }) => sum + (x > low ? share * Math.min((x - low) / width, 1) : 0),
      0,
    );
  return component(0, 'inverseCdf', { cdf, min: Math.min(...xs), max: Math.max(...xs) });
}

export function definition(): Definition<OnPathOptions, Parameters> {
  const flat = cut([-1, -1, 1, -1, 0.5, 1, 0, 0], 2) as number[][];
  const points = cut([0, 0, 0, 1, 0, 2, 1, 0, 2, -3, 1, 0.5], 3) as number[][];
  return {
    parameters: PARAMETERS,
    projection: xOf,
    examples: [
      { options: { points: flat, closed: true }, plot: [-1, 1] },
      { label: 'in 3D', options: { points }, edge: true },
      { label: 'tangents', options: { points: flat, tangent: true }, edge: true },
      { label: 'tangents in 3D', options: { points, closed: true, tangent: true }, edge: true },
    ],
  };
}
