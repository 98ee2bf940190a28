import { isObject } from '../catalogue/tables/parts/storedNumbers.js';
import { checkVersion, wrongType } from '../core/check.js';
import { readJSON } from '../core/json.js';
import { reviveNoise } from '../noise/json.js';
import { PoissonDisk, type SavedPoissonDisk } from './poissonDisk.js';
import { checkSettings } from './settings.js';

/**
 * Makes a set of points again from its `toJSON()`, or from that as text or as the bytes of a file. Its
 * density may be any noise, so this brings every kind into a bundle; `poissonDisk` opens all other sets.
 *
 * @example
 * const density = simplexNoise({ seed: 'rain', frequency: 1 / 64 });
 * const text = JSON.stringify(poissonDisk({ seed: 1, spacing: [2, 10], density }));
 * const forest = poissonDiskFromJSON(text);
 */
export function poissonDiskFromJSON(
  json: SavedPoissonDisk | string | ArrayBuffer | ArrayBufferView,
): PoissonDisk {
  const where = 'poissonDiskFromJSON';
  const saved = readJSON(where, json);
  if (!isObject(saved)) throw wrongType(where, 'json', saved, 'a saved set of points');
  checkVersion(where, saved.version);
  const isNoise = isObject(saved.density) && !('image' in saved.density);
  const density: unknown = isNoise ? reviveNoise('json.density', saved.density) : saved.density;
  return new PoissonDisk(checkSettings(where, { ...saved, density }));
}
