// The form edits numbers, and a mixture's parts are distributions. So the lab mixes normals.
import { type Distribution, mixture, normal } from 'webgpu-random';
import type { Entry } from './entry.js';

type Lists = Record<'weights' | 'means' | 'stddevs', number[]>;

function partsOf(options: object): { weight: number; mean: number; stddev: number }[] {
  const { weights, means, stddevs } = options as Lists;
  if (means.length !== weights.length || stddevs.length !== weights.length) {
    throw new RangeError(
      `weights, means and stddevs have ${weights.length}, ${means.length} and ${stddevs.length} numbers; give each one number for every part`,
    );
  }
  return weights.map((weight, i) => ({ weight, mean: means[i]!, stddev: stddevs[i]! }));
}

function make(options: object): Distribution {
  return mixture(
    partsOf(options).map(({ weight, ...shape }) => ({ weight, distribution: normal(shape) })),
  );
}

function code(options: object): { imports: string; call: string } {
  const lines = partsOf(options).map(
    ({ weight, mean, stddev }) =>
      `  { weight: ${weight}, distribution: normal({ mean: ${mean}, stddev: ${stddev} }) },\n`,
  );
  return { imports: 'mixture, normal', call: `mixture([\n${lines.join('')}])` };
}

const DEFAULTS: Lists = { weights: [3, 1, 2], means: [-3, 0, 4], stddevs: [1, 0.3, 1.5] };

export const MIXTURE: Entry = {
  group: 'Your own data',
  law: {
    name: 'mixture',
    parameters: Object.keys(DEFAULTS).map((name) => ({
      name,
      limits: 'one number for each normal',
    })),
    make,
  },
  defaults: DEFAULTS,
  fixed: {},
  code,
};
