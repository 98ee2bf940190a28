import { checkInteger, checkNumber, checkOptions, wrongType } from '../../core/check.js';
import { mad, rounded } from '../../core/math/rounded.js';
import { fieldOf, NoiseField } from '../field.js';
import { floatRow } from '../parts/part.js';
import type { Reader } from '../reader.js';
import { addSlope, formula, MAX_PARTS } from './formula.js';

export interface NoiseTerm {
  /** Any number that an f32 holds. A negative one subtracts. Default 1. */
  weight?: number;
  noise: NoiseField;
}

const where = 'sumNoise';
const TERM = '{ weight, noise }';

function checkTerm(term: NoiseTerm, i: number): [weight: number, reader: Reader] {
  const name = `terms[${i}]`;
  if (typeof term !== 'object' || !term || term instanceof NoiseField) {
    throw wrongType(where, name, term, TERM);
  }
  checkOptions(where, term, ['weight', 'noise']);
  const { weight = 1, noise } = term;
  return [checkNumber(where, `${name}.weight`, weight), fieldOf(where, `${name}.noise`, noise)];
}

/**
 * Adds fields up, each times its weight. The sum is not scaled back to -1 to 1. Terms are added in
 * order, and each product and sum is rounded to an f32. `warpNoise` gives the limits of formulas.
 *
 * @example
 * const hills = gradientNoise({ seed: 'hills', octaves: 4, frequency: 1 / 256 });
 * const bumps = gradientNoise({ seed: 'bumps', frequency: 1 / 4 });
 * const ground = sumNoise([{ weight: 80, noise: hills }, { weight: 0.5, noise: bumps }]);
 */
export function sumNoise(terms: readonly NoiseTerm[]): NoiseField {
  if (!Array.isArray(terms)) throw wrongType(where, 'terms', terms, `an array of ${TERM}`);
  checkInteger(where, 'terms.length', terms.length, 1, MAX_PARTS - 1);
  const checked = Array.from(terms, checkTerm);
  const inputs = checked.map(([, { part }]) => part);
  const weights = checked.map(([weight]) => rounded(weight));
  return formula(where, {
    inputs,
    rows: weights.map((weight) => floatRow([weight])),
    body: (_, rows, names) =>
      [
        'var sum = RngFieldSample();',
        ...names.map(
          (name, i) =>
            `sum = rng_formula_add(sum, bitcast<f32>(${rows.at(i)}.x), ${name}(place, copy));`,
        ),
        'return sum;',
      ].join('\n'),
    twin(copy) {
      const twins = inputs.map((input) => input.twin(copy));
      const term = new Float64Array(4);
      return (place, size, slope) => {
        let sum = 0;
        slope?.fill(0);
        for (let i = 0; i < twins.length; i++) {
          sum = mad(weights[i]!, twins[i]!(place, size, slope && term), sum);
          if (slope) addSlope(slope, weights[i]!, term, size);
        }
        return sum;
      };
    },
    save: () => ({ terms: checked.map(([weight, reader]) => ({ weight, noise: reader.save() })) }),
  });
}
