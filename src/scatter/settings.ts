// Checks the options of a set, and plans it.
import { type Foreign, isObject } from '../catalogue/tables/parts/storedNumbers.js';
import { checkNumber, checkSavedOptions, wrongNumber, wrongType } from '../core/check.js';
import type { CheckedSeed } from '../core/source.js';
import { checkVector, isList } from '../core/vectors.js';
import { checkSeed } from '../engines/seed.js';
import { type Density, fieldDensity, isField } from './density.js';
import { imageDensity } from './imageDensity.js';
import { COARSEST, type Lattice, latticeOf, REACH } from './lattice.js';
import { MAX_RATIO, type Plan, planOf } from './levels.js';

/** In spacings. Cells are stretched to fit a period, and in a shorter one could hold two points. */
const SHORTEST_PERIOD = 4;

export interface Settings {
  readonly seed: CheckedSeed;
  /** The least and the greatest. */
  readonly spacings: readonly [number, number];
  readonly period: readonly number[];
  readonly plan: Plan;
}

function checkSpacings(where: string, { spacing, density }: Foreign): [number, number] {
  if (density === undefined) {
    if (isList(spacing)) {
      throw new TypeError(
        `${where}: spacing is a list, but there is no density for it to follow; add one, or give one number`,
      );
    }
    const even = checkNumber(where, 'spacing', spacing, 1e-30, 1e30);
    return [even, even];
  }
  if (!isList(spacing)) {
    throw wrongType(where, 'spacing', spacing, '[least, greatest] with a density, such as [2, 10]');
  }
  const [least, most] = checkVector(where, 'spacing', spacing, [2], 1e-30, 1e30) as [
    number,
    number,
  ];
  if (least > most) {
    throw new RangeError(
      `${where}: spacing is [${least}, ${most}]; put the least first, which is for a density of 1`,
    );
  }
  if (most <= MAX_RATIO * least) return [least, most];
  const wanted = `at most ${MAX_RATIO} times spacing[0], which is ${MAX_RATIO * least}`;
  throw wrongNumber(where, 'spacing[1]', most, wanted);
}

function checkDensity(where: string, density: unknown, lattice: Lattice): Density | undefined {
  if (density === undefined) return undefined;
  if (lattice.dimensions === 3) {
    throw new TypeError(`${where}: a density is for 2 dimensions; in 3, give one spacing`);
  }
  if (isObject(density) && isField(density)) return fieldDensity(where, density, lattice.unit);
  if (isObject(density) && 'image' in density) return imageDensity(where, density, lattice);
  if (isObject(density) && 'version' in density) {
    throw new TypeError(
      `${where}: density is a saved noise; open the whole set with poissonDiskFromJSON`,
    );
  }
  throw wrongType(where, 'density', density, 'an exact noise, or { image, min, max }');
}

function checkPeriod(where: string, given: unknown, lattice: Lattice, widest: number): number[] {
  const { dimensions, unit, spacing } = lattice;
  const one = typeof given === 'number';
  const list = one
    ? Array<number>(dimensions).fill(given)
    : checkVector(where, 'period', given, [dimensions]);
  const step = COARSEST * unit;
  const [least, most] = [SHORTEST_PERIOD * widest, REACH * spacing];
  return list.map((period, axis) => {
    const name = one ? 'period' : `period[${axis}]`;
    if (period === 0) return 0;
    if (!(period >= least && period <= most)) {
      const wanted = `0 for none, or from ${least} to ${most}, as a tile needs ${SHORTEST_PERIOD} spacings`;
      throw wrongNumber(where, name, period, wanted);
    }
    if (period % step === 0) return period;
    const nearest = step * Math.max(Math.round(period / step), Math.ceil(least / step));
    const wanted = `a multiple of ${step}, so that an f32 holds every copy of a point, such as ${nearest}`;
    throw wrongNumber(where, name, period, wanted);
  });
}

export function checkSettings(where: string, options: Foreign): Settings {
  checkSavedOptions(where, options, ['seed', 'spacing'], ['density', 'period', 'dimensions']);
  const { dimensions = 2, period: given = 0 } = options;
  const seed = checkSeed(where, options.seed);
  if (dimensions !== 2 && dimensions !== 3)
    throw wrongNumber(where, 'dimensions', dimensions, '2 or 3');
  const spacings = checkSpacings(where, options);
  const lattice = latticeOf(where, seed, spacings[0], dimensions);
  const period = checkPeriod(where, given, lattice, spacings[1]);
  const density = checkDensity(where, options.density, lattice);
  const units = period.map((each) => each / lattice.unit);
  const plan = planOf(lattice, Math.ceil(spacings[1] / lattice.unit), density, units);
  return { seed, spacings, period, plan };
}
