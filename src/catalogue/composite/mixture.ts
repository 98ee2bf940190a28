import { checkOptions } from '../../core/check.js';
import type { Definition } from '../../core/definition.js';
import type { Distribution, Keyed } from '../../core/distribution.js';
import type { SamplerSpec, Values } from '../../core/sampler.js';
import type { Vector } from '../../core/vectors.js';
import { integer } from '../basic/integer.js';
import { exponential } from '../continuous/exponential.js';
import { normal } from '../continuous/normal.js';
import { onImage } from '../tables/onImage.js';
import { warnOnce } from '../tables/parts/storedNumbers.js';
import { Composite, type Revive } from './parts/composite.js';
import { joinDensities } from './parts/densities.js';
import { Joint, MAX_DEPTH, MAX_NUMBERS, MAX_WORDS } from './parts/joint.js';
import { mixtureSampler, PICK_WORDS } from './parts/mixtureSampler.js';
import { arrayOf } from './parts/scalars.js';
import { shapes, Structured } from './parts/structured.js';
import {
  checkAlike,
  checkParts,
  MAX_PARTS,
  type MixtureParameters,
  type MixturePart,
  sharesOf,
} from './parts/weighted.js';

interface Dense {
  /** The parts' densities, weighted by their probabilities. */
  density(direction: Vector): number;
}

type TypesOf<D extends Distribution> = NonNullable<D['_types']>;

/** What `mixture` returns for parts of type `D`. */
export type Mixture<D extends Distribution = Distribution> = [D] extends [
  Keyed<infer Sample, infer Value>,
]
  ? Structured<Sample, Value, MixtureParameters>
  : Distribution<TypesOf<D>['array'], MixtureParameters, TypesOf<D>['value']> &
      ([D] extends [Dense] ? Dense : unknown);

class Mixed extends Composite<Values, MixtureParameters, number | Values> {}

function densityOf(parts: readonly MixturePart[], shares: readonly number[]): Dense | undefined {
  const all = parts.map(({ distribution }) => distribution as Partial<Dense>);
  if (!all.every((each) => typeof each.density === 'function')) return undefined;
  return {
    // A narrow cone may have an infinite density, which a weight of 0 must not turn into NaN.
    density: (direction) =>
      shares.reduce((sum, share, i) => sum + (share && share * all[i]!.density!(direction)), 0),
  };
}

/**
 * Combines distributions, such as several emitters or lights: it picks one of up to 64 parts by
 * weight, and draws from it. A weight of 0 is never drawn, and each probability is right to about
 * 2^-50. Changing a weight compiles nothing, nor does changing a part's numbers, while the same
 * parts share their tables.
 *
 * The parts must give values of one shape: floats or integers with the same dimensions, or structs
 * with the same fields, order and layout. Beside a signed `integer`, an unsigned `integer` below 2^31,
 * a `bernoulli` and a `discrete` give i32 too; other u32 do not mix with i32. A part cannot be `sobol`.
 * Parts that are `onMesh` must have one `output`, and those with `labels` one label for each index.
 *
 * A value takes two words to pick the part, and then as many as the longest part takes, whatever its
 * weight. It is `next` of the part, from the third word on, except for a density.
 *
 * With images that have `density: true`, a value ends with the mixture's density at its point. So does
 * such a field of a struct. Every part that has weight must then be such an image there, or a mixture
 * of them. In a panorama, a direction at the edge of another part's pixel may get either side's density.
 *
 * `statistics` works if it does for every part that has weight, and so does `sobol`. The mixture has
 * `density` if all its parts do, as directions do. `verify` holds a value to the loosest bound of the
 * parts. The limits on words, parameters, nesting and tables are those of `struct`.
 *
 * @example
 * const emitters = mixture([
 *   { weight: 3, distribution: inBall({ center: [-2, 0, 0] }) },
 *   { weight: 1, distribution: onSphere({ center: [2, 0, 0] }) },
 * ]);
 * const xyz = cpuRandom({ seed: 42 }).sample(emitters, 1000);
 */
export function mixture<Part extends MixturePart>(
  parts: readonly Part[],
): Mixture<Part['distribution']> {
  return mix(parts, (message) => {
    throw new TypeError(message);
  }) as never;
}

/** `onClash` is told if some parts give a density and others do not. */
function mix(parts: unknown, onClash: (message: string) => void): Distribution {
  const checked = checkParts(parts);
  const probabilities = sharesOf(checked);
  const joint = new Joint('mixture');
  const shares = checked.map(({ distribution }, i) => {
    const owner = `parts[${i}].distribution`;
    const part = joint.addPart(owner, distribution);
    joint.checkWords(owner, PICK_WORDS + part.sampler.words);
    return { part, share: probabilities[i]! };
  });
  const array = arrayOf(checkAlike(checked));
  const sampler = mixtureSampler(joint, shares, joinDensities(joint, shares, onClash), array);
  const shape = shapes.get(checked[0]!.distribution);
  const parameters = { parts: checked };
  const made = shape
    ? new Structured('mixture', parameters, sampler as SamplerSpec<Uint32Array>, shape)
    : Object.assign(new Mixed('mixture', parameters, sampler), densityOf(checked, probabilities));
  Object.freeze(made);
  return made;
}

/** @internal The mixture that `toJSON` saved as these parameters. */
export function reviveMixture(saved: Record<string, unknown>, revive: Revive): Distribution {
  checkOptions('distributionFromJSON', saved, ['parts']);
  const partOf = (part: Partial<MixturePart> | null, i: number): unknown => ({
    ...part,
    distribution: revive(`parts[${i}].distribution`, part?.distribution),
  });
  const { parts } = saved;
  // Version 0.2.0 saved mixtures whose densities clash, and they must still open.
  return mix(Array.isArray(parts) ? parts.map(partOf) : parts, warnOnce);
}

export function definition(): Definition<MixtureParameters> {
  const of = (...all: Distribution[]): MixtureParameters => ({
    parts: all.map((distribution, i) => ({ weight: i + 1, distribution })),
  });
  const images = (equirectangular: boolean): MixtureParameters => {
    const settings = { width: 3, height: 2, density: true, equirectangular };
    const lit = (...data: number[]): Distribution => onImage({ ...settings, data });
    return of(lit(1, 6, 0, 3, 2, 2), lit(4, 0, 1, 1, 0, 9));
  };
  return {
    parameters: {
      parts: { accepts: `1 to ${MAX_PARTS} of { weight, distribution }, with values of one shape` },
    },
    jointLimit: `At most ${MAX_WORDS} words, ${MAX_NUMBERS} numbers of parameters, and ${MAX_DEPTH} levels of nesting.`,
    make(options) {
      checkOptions('mixture', options, ['parts']);
      return mixture(options.parts);
    },
    examples: [
      { options: of(normal({ mean: -3 }), exponential(), normal({ mean: 4, stddev: 0.5 })) },
      {
        label: 'integers',
        options: of(integer({ min: -9, max: -5 }), integer({ max: 3 })),
        edge: true,
      },
      { label: 'images', options: images(false), edge: true },
      { label: 'panoramas', options: images(true), edge: true },
    ],
  };
}
