import { checkChoice, checkOptions, checkVersion, wrongType } from '../core/check.js';
import type { Distribution, SavedDistribution } from '../core/distribution.js';
import * as makers from './index.js';

/** Makes a distribution again from its `toJSON()`, or from that as text. */
export function distributionFromJSON(json: SavedDistribution | string): Distribution {
  const where = 'distributionFromJSON';
  const saved = typeof json === 'string' ? parse(json) : json;
  if (typeof saved !== 'object' || !saved)
    throw wrongType(where, 'json', saved, 'a saved distribution');
  checkVersion(where, saved.version);
  checkOptions(where, saved, ['version', 'name', 'parameters']);
  const name = checkChoice(where, 'name', saved.name, Object.keys(makers));
  const { parameters } = saved;
  if (typeof parameters !== 'object' || !parameters) {
    throw wrongType(where, 'parameters', parameters, 'an object');
  }
  const make = (makers as unknown as Record<string, (options: object) => Distribution>)[name]!;
  // Sobol's parameters hold another saved distribution.
  const inner = name === 'sobol' && (parameters.distribution as SavedDistribution | undefined);
  const distribution = make(
    inner ? { ...parameters, distribution: distributionFromJSON(inner) } : parameters,
  );
  // A default must not stand in for a parameter that was lost.
  for (const key of Object.keys(distribution.parameters)) {
    if (parameters[key] === undefined) {
      throw new TypeError(`${where}: parameters.${key} is missing; the saved data is damaged`);
    }
  }
  return distribution;
}

function parse(text: string): SavedDistribution {
  try {
    return JSON.parse(text) as SavedDistribution;
  } catch (cause) {
    throw new SyntaxError('distributionFromJSON: json is not valid JSON; the text is damaged', {
      cause,
    });
  }
}
