import { checkOptions } from '../../core/check.js';
import { mad, rounded } from '../../core/math/rounded.js';
import { fieldOf, type NoiseField } from '../field.js';
import type { Twin } from '../parts/part.js';
import { addSlope, formula } from './formula.js';

export interface MixNoiseOptions {
  /** Chooses between the two. Noise seldom nears -1 or 1, so steepen it with `mapNoise` for distinct regions. */
  by: NoiseField;
}

function mixTwin(readLow: Twin, readHigh: Twin, readMask: Twin): Twin {
  const [maskSlope, term] = [new Float64Array(4), new Float64Array(4)];
  return (place, size, slope) => {
    const mask = readMask(place, size, slope && maskSlope);
    if (Math.abs(mask) >= 1) return (mask < 0 ? readLow : readHigh)(place, size, slope);
    const lowShare = mad(-0.5, mask, 0.5);
    const highShare = mad(0.5, mask, 0.5);
    slope?.fill(0);
    const low = readLow(place, size, slope && term);
    if (slope) addSlope(slope, lowShare, term, size);
    const high = readHigh(place, size, slope && term);
    if (slope) {
      addSlope(slope, highShare, term, size);
      addSlope(slope, rounded(0.5 * rounded(high - low)), maskSlope, size);
    }
    return mad(highShare, high, rounded(lowShare * low));
  };
}

/**
 * Blends two fields by a third, for plains here and mountains there. It is `low` where `by` is -1 or
 * less, `high` where `by` is 1 or more, and linear between. Where it is all one, the other is not read.
 * `warpNoise` gives the limits of formulas.
 *
 * @example
 * const plains = gradientNoise({ seed: 'plains', frequency: 1 / 128 });
 * const peaks = gradientNoise({ seed: 'peaks', octaves: 6, frequency: 1 / 256, fractal: 'ridged' });
 * const regions = gradientNoise({ seed: 'regions', frequency: 1 / 1024 });
 * const land = mixNoise(plains, peaks, { by: mapNoise(regions, [[0, -1], [0.2, 1]]) });
 */
export function mixNoise(low: NoiseField, high: NoiseField, options: MixNoiseOptions): NoiseField {
  const where = 'mixNoise';
  const [first, second] = [fieldOf(where, 'low', low), fieldOf(where, 'high', high)];
  checkOptions(where, options, ['by']);
  const by = fieldOf(where, 'by', options.by);
  return formula(where, {
    inputs: [first.part, second.part, by.part],
    rows: [],
    body: (_size, _rows, [readLow, readHigh, readMask]) => `let by = ${readMask}(place, copy);
var low = RngFieldSample();
var high = RngFieldSample();
if (by.value < 1.0) { low = ${readLow}(place, copy); }
if (by.value > -1.0) { high = ${readHigh}(place, copy); }
return rng_formula_mix(low, high, by);`,
    twin: (copy) => mixTwin(first.part.twin(copy), second.part.twin(copy), by.part.twin(copy)),
    save: () => ({ low: first.save(), high: second.save(), by: by.save() }),
  });
}
