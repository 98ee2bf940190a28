import shader from '../../../shaders/distributions/inCylinder.wgsl';
import { checkNumber } from '../../core/check.js';
import type { Definition, Projection } from '../../core/definition.js';
import { Distribution } from '../../core/distribution.js';
import { share } from '../../core/math/directions.js';
import { toF32 } from '../../core/math/f32.js';
import { cosTurn, sinTurn } from '../../core/math/trig.js';
import { checkParameters, type Declared } from '../../core/parameters.js';
import { agreementWithin, type Points } from './parts/geometry.js';
import { INNER_RADIUS } from './parts/hollow.js';

export interface InCylinderOptions {
  /** Of the base, where z is 0. Default 1. */
  radius?: number;
  /** Of the top, where z is `height`. At 0 the shape is a cone. Default `radius`. */
  topRadius?: number;
  /** Of a hole at the base, which tapers as the side does. At `radius` all points are on the side. Default 0. */
  innerRadius?: number;
  /** Along z. Default 1. */
  height?: number;
}

type Parameters = Required<InCylinderOptions>;

const PARAMETERS = {
  radius: { default: 1, min: 0 },
  topRadius: {
    defaultText: 'radius',
    min: 0,
    check: (where: string, name: string, value: unknown, { radius }: Record<string, number>) =>
      value === undefined ? radius! : checkNumber(where, name, value, 0),
  },
  innerRadius: INNER_RADIUS,
  height: { default: 1, min: 0 },
} as const satisfies Declared<InCylinderOptions>;

/** The radii of the base and the top, over the larger. */
function endsOf(radius: number, topRadius: number): [number, number] {
  const widest = Math.max(radius, topRadius);
  return widest ? [radius / widest, topRadius / widest] : [1, 1];
}

/**
 * Points spread evenly through a cylinder, a tube, a solid cone or a cone with its tip cut off. The
 * shape stands on the origin, and rises along z.
 *
 * A GPU's point is within 2e-6 times the largest of the radii and the height.
 *
 * @example
 * const flame = inCylinder({ radius: 0.3, topRadius: 0, height: 2 });
 * cpuRandom({ seed: 1 }).sample(flame, 100);
 */
export function inCylinder(options: InCylinderOptions = {}): Points<Parameters> {
  const parameters = checkParameters('inCylinder', options, PARAMETERS);
  const args = Object.values(parameters).map(toF32);
  const [radius, topRadius, innerRadius, height] = args as [number, number, number, number];
  const widest = Math.max(radius, topRadius);
  const [base, top] = endsOf(radius, topRadius);
  const hole = innerRadius && (innerRadius / radius) ** 2;
  const whole = base * base + top * (base + top);

  return new Distribution('inCylinder', parameters, {
    words: 3,
    dimensions: 3,
    array: Float32Array,
    shader,
    entry: 'rng_in_cylinder_from',
    args,
    transform(words, at, end, out, to) {
      for (; at < end; at += 3, to += 3) {
        const u = share(words[at + 2]!);
        const slice = Math.cbrt(base * base * base * (1 - u) + top * top * top * u);
        const ring = widest * slice * Math.sqrt(hole + (1 - hole) * share(words[at]!));
        const angle = words[at + 1]! | 0;
        out[to] = ring * cosTurn(angle);
        out[to + 1] = ring * sinTurn(angle);
        out[to + 2] = (height * u * whole) / (base * base + slice * (base + slice));
      }
    },
    agreement: agreementWithin(Math.max(widest, height)),
    bounds: [
      [-widest, widest],
      [-widest, widest],
      [0, height],
    ],
  });
}

/** A sum that every parameter moves. Its two terms are independent, and the second is uniform. */
function heightAndArea({
  radius,
  topRadius,
  innerRadius,
  height,
}: Parameters): Projection | undefined {
  const [base, top] = endsOf(radius, topRadius);
  const widest = Math.max(radius, topRadius);
  const least = innerRadius && widest * (innerRadius / radius) ** 2;
  if (height === 0 || least === widest) return undefined;
  const sliceAt = (z: number): number => base + ((top - base) * z) / height;
  const volumeBelow = (level: number): number => {
    const z = Math.min(Math.max(level, 0), height);
    return z * (base * base + sliceAt(z) * (base + sliceAt(z)));
  };
  const pdf = (sum: number): number =>
    Math.max(volumeBelow(sum - least) - volumeBelow(sum - widest), 0);
  return {
    label: 'z, plus the wider radius times the share of the slice that is nearer the axis',
    of: ([x, y, z]) => z! + ((Math.hypot(x!, y!) / sliceAt(z!)) ** 2 / widest || 0),
    law: ['inverseCdf', { pdf, min: least, max: height + widest }],
  };
}

export function definition(): Definition<InCylinderOptions> {
  return {
    parameters: PARAMETERS,
    projection: heightAndArea,
    examples: [
      { options: {}, plot: [-1, 1] },
      { label: 'cone', options: { topRadius: 0, height: 2 } },
      { label: 'funnel', options: { radius: 0.3, topRadius: 1, innerRadius: 0.2 }, edge: true },
    ],
  };
}
