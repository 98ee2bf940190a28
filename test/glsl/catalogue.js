// What the library ships, found and not listed, so that a new sampler or field is tested on WebGL2 too.
import * as library from 'webgpu-random';
import { listLaws } from '../../src/catalogue/definitions.ts';
import { samplerOf } from '../../src/core/distribution.ts';
import { link } from '../../src/core/shader/link.ts';
import { fieldOf } from '../../src/noise/field.ts';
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

/** The WGSL of a distribution's sampler, and the name of its function. */
export function shaderOf(distribution) {
  const { shader, entry, words, values, dimensions } = samplerOf('test', distribution);
  const code = `const RNG_WORDS = ${words}u; const RNG_DIMENSIONS = ${dimensions}u;
    const RNG_SCALARS = ${values * dimensions}u;`;
  return { wgsl: link([{ code, imports: [shader] }], [entry]), entry };
}

/** Each key of `tables`. */
export const tableNames = () => [
  ...new Set(publicFunctions().flatMap(({ table, include }) => (table ? [include] : []))),
];

/** `{ title, noise, sizes }` for each kind of noise and formula. All but the first are exact. */
export function fields() {
  const options = { seed: 'fields', octaves: 3, frequency: 0.7 };
  const exact = library.gradientNoise({ ...options, exact: true });
  const other = library.gradientNoise({
    seed: 2,
    exact: true,
    fractal: 'ridged',
    period: [8, 8, 8],
  });
  const formulas = {
    mapNoise: [
      exact,
      [
        [-1, 0],
        [0.2, 0],
        [1, 900],
      ],
    ],
    mixNoise: [exact, other, { by: other }],
    sumNoise: [
      [
        { weight: 1, noise: exact },
        { weight: 0.1, noise: other },
      ],
    ],
    warpNoise: [exact, { by: other, amplitude: 0.5 }],
  };
  const kinds = Object.keys(library).filter((name) => /^(?!gradient)\w+Noise$/.test(name));
  return [
    ['gradientNoise', library.gradientNoise(options)],
    ['gradientNoise, exact', exact],
    ...kinds.map((name) => [name, library[name](...(formulas[name] ?? [options]))]),
  ].map(([title, noise]) => ({ title, noise, sizes: fieldOf('test', 'noise', noise).sizes }));
}
