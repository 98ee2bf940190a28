import { checkChoice, checkSavedOptions, checkVersion, wrongType } from '../core/check.js';
import { readJSON } from '../core/json.js';
import { cellularNoise } from './cellularNoise.js';
import type { NoiseField } from './field.js';
import { mapNoise } from './formulas/mapNoise.js';
import { mixNoise } from './formulas/mixNoise.js';
import { sumNoise } from './formulas/sumNoise.js';
import { warpNoise } from './formulas/warpNoise.js';
import { gradientNoise } from './gradientNoise.js';
import type { SavedNoise } from './reader.js';
import { FRACTAL_OPTIONS } from './settings.js';
import { simplexNoise } from './simplexNoise.js';
import { valueNoise } from './valueNoise.js';

const where = 'noiseFromJSON';

/** A saved noise, unchecked: each function checks what it is given. */
type Saved = Record<string, never>;
type Open = (saved: Saved, path: string) => NoiseField;

/** Opens a formula that saves these members. `make` can open any that is a noise, by its name. */
const formula =
  (
    members: string[],
    make: (noise: (member: string) => NoiseField, ...args: Parameters<Open>) => NoiseField,
  ): Open =>
  (saved, path) => {
    checkSavedOptions(where, saved, ['kind', ...members]);
    return make((member) => reviveNoise(`${path}.${member}`, saved[member]), saved, path);
  };

function reviveTerms(path: string, terms: unknown): { noise: NoiseField }[] {
  if (!Array.isArray(terms)) throw wrongType(where, path, terms, 'an array');
  return terms.map((term: Saved | null, i) => {
    if (term?.weight === undefined) {
      throw new TypeError(`${where}: ${path}[${i}].weight is missing; the saved data is damaged`);
    }
    return { ...term, noise: reviveNoise(`${path}[${i}].noise`, term.noise) };
  });
}

/** By kind. As a function, it leaves a bundler free to drop them all. */
const makers = (): Record<string, (saved: never, path: string) => NoiseField> => ({
  gradientNoise,
  simplexNoise,
  valueNoise,
  cellularNoise,
  warpNoise: formula(['noise', 'by', 'amplitude'], (noise, { amplitude }) =>
    warpNoise(noise('noise'), { by: noise('by'), amplitude: amplitude! }),
  ),
  sumNoise: formula(['terms'], (_, { terms }, path) =>
    sumNoise(reviveTerms(`${path}.terms`, terms)),
  ),
  mixNoise: formula(['low', 'high', 'by'], (noise) =>
    mixNoise(noise('low'), noise('high'), { by: noise('by') }),
  ),
  mapNoise: formula(['noise', 'points'], (noise, { points }) => mapNoise(noise('noise'), points!)),
});

/** The field that was saved at `path`. */
export function reviveNoise(path: string, json: unknown): NoiseField {
  if (typeof json !== 'object' || !json) throw wrongType(where, path, json, 'a saved noise');
  const { version, kind = 'gradientNoise' } = json as SavedNoise;
  checkVersion(where, version);
  // Only a `GradientNoise` is saved with no kind, and it has none of these options.
  if (!(json as SavedNoise).kind && FRACTAL_OPTIONS.some((name) => name in json)) {
    throw new TypeError(`${where}: ${path}.kind is missing; the saved data is damaged`);
  }
  const all = makers();
  const make = all[checkChoice(where, `${path}.kind`, kind, Object.keys(all))]!;
  try {
    return make(json as never, path);
  } catch (error) {
    // The innermost noise gives its place. A formula may hold many of one kind.
    const thrown = error as Error;
    if (thrown.message.startsWith(kind)) thrown.message = `${where}: in ${path}, ${thrown.message}`;
    throw thrown;
  }
}

/**
 * Makes a noise or a formula again from its `toJSON()`, or from that as text or as the bytes of a file,
 * which it reads as `distributionFromJSON` does. It can make any field, so it brings all into a bundle.
 *
 * @example
 * const text = JSON.stringify(mapNoise(gradientNoise({ seed: 'land' }), [[-1, 0], [1, 900]]));
 * const height = noiseFromJSON(text).value([0.5, 2]);
 */
export function noiseFromJSON(
  json: SavedNoise | string | ArrayBuffer | ArrayBufferView,
): NoiseField {
  return reviveNoise('json', readJSON(where, json));
}
