import { checkChoice, checkOptions, checkVersion, wrongType } from './core/check.js';
import type { Distribution, SavedDistribution } from './core/distribution.js';
import { readJSON } from './core/json.js';
import { reviveMixture } from './catalogue/composite/mixture.js';
import { reviveStruct } from './catalogue/composite/struct.js';
import { revivePerElement } from './catalogue/elements/distribution.js';
import * as makers from './catalogue/index.js';
import { reviveDiscreteRows } from './resample/discreteRows.js';

const where = 'distributionFromJSON';

/**
 * Opens a saved distribution, from its `toJSON()`, or from that as text or as the bytes of a file.
 * A byte-order mark may come first. Bytes are UTF-8, or UTF-16 as Windows writes it. An error in
 * the text is reported by line and column. Arrays and objects may nest 100 deep.
 *
 * It can make any distribution, so it brings all of them into a bundle.
 *
 * @example
 * const text = JSON.stringify(normal({ mean: 170, stddev: 8 }));
 * console.log(distributionFromJSON(text).parameters.mean); // 170
 */
export function distributionFromJSON(
  json: SavedDistribution | string | ArrayBuffer | ArrayBufferView,
): Distribution {
  return revive('json', readJSON(where, json));
}

/** The distribution that was saved at `path`. */
function revive(path: string, json: unknown): Distribution {
  if (typeof json !== 'object' || !json) throw wrongType(where, path, json, 'a saved distribution');
  const saved = json as SavedDistribution;
  checkVersion(where, saved.version);
  checkOptions(where, saved, ['version', 'name', 'parameters']);
  const name = checkChoice(where, 'name', saved.name, [
    ...Object.keys(makers),
    'perElement',
    'discreteRows',
  ]);
  const { parameters } = saved;
  if (typeof parameters !== 'object' || !parameters) {
    throw wrongType(where, 'parameters', parameters, 'an object');
  }
  if (name === 'struct') return reviveStruct(parameters, revive);
  if (name === 'perElement') return revivePerElement(parameters, makers);
  if (name === 'discreteRows') return reviveDiscreteRows(parameters);
  if (name === 'mixture') return reviveMixture(parameters, revive);
  const make = (makers as unknown as Record<string, (options: object) => Distribution>)[name]!;
  // Sobol's parameters hold another saved distribution.
  const inner = name === 'sobol' && (parameters.distribution as SavedDistribution | undefined);
  const distribution = make(
    inner ? { ...parameters, distribution: distributionFromJSON(inner) } : parameters,
  );
  // A default must not stand in for a parameter that was lost.
  for (const [key, value] of Object.entries(distribution.parameters)) {
    const given = parameters[key];
    const emptied = Array.isArray(given) && !given.length && Array.isArray(value) && value.length;
    if (given === undefined || emptied) {
      throw new TypeError(`${where}: parameters.${key} is missing; the saved data is damaged`);
    }
  }
  return distribution;
}
