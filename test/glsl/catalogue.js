// What the library ships, found and not listed, so that a new sampler or field is tested on WebGL2 too.
import * as library from 'webgpu-random';
import { listLaws } from '../../src/catalogue/definitions.ts';
import { samplerOf } from '../../src/core/distribution.ts';
import { publicFunctions } from '../../src/wgsl/signatures.ts';

export const ENGINES = ['philox', 'threefry', 'threefry12', 'xoshiro128'];

/** `{ title, distribution }` for each example that a node can draw, or only for those with a new shader. */
export function examples(all) {
  const seen = new Set();
  return listLaws()
    .flatMap((law) => law.examples.map(({ title, make }) => ({ title, distribution: make() })))
    .filter(({ distribution }) => {
      const { points, elements, entry } = samplerOf('examples', distribution);
      return !points && !elements && (all || (!seen.has(entry) && seen.add(entry)));
    });
}

/** Each key of `tables`. */
export const tableNames = () => [
  ...new Set(publicFunctions().flatMap(({ table, include }) => (table ? [include] : []))),
];

/** `{ title, noise, exact }` for each kind of noise. */
export function fields() {
  const options = { seed: 'fields', octaves: 3, frequency: 0.7 };
  const exact = library.gradientNoise({ ...options, exact: true });
  return [
    { title: 'gradientNoise', noise: library.gradientNoise(options), exact: false },
    { title: 'gradientNoise, exact', noise: exact, exact: true },
  ];
}
