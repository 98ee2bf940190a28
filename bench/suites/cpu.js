// The CPU back end, against the last release.
import keystone from '@keystonehq/alias-sampling';
import * as today from 'webgpu-random';
import * as released from '/.cache/baseline/dist/index.js';
import { measure, ratio } from '../measure.js';

const COUNT = 2 ** 16;
const CALLS = 2 ** 11;
const weights = Array.from(today.cpuRandom({ seed: 1 }).sample(today.uniform(), 2 ** 10));

/** Each row's least ratio to the release, and what makes its case from either library. */
const ROWS = {
  bits: [5, (library) => sampling(library, library.bits())],
  uniform: [4, (library) => sampling(library, library.uniform())],
  normal: [1.8, (library) => sampling(library, library.normal())],
  '2^10 weights': [1, (library) => sampling(library, library.discrete(weights))],
  'bits, 2^20 at once': [1, (library) => sampling(library, library.bits(), 'philox', 2 ** 20)],
  'bits by threefry': [1, (library) => sampling(library, library.bits(), 'threefry')],
  'bits by threefry12': [1, (library) => sampling(library, library.bits(), 'threefry12')],
  'normal by xoshiro128': [1, (library) => sampling(library, library.normal(), 'xoshiro128')],
  'normal by next': [1, (library) => calling(library, (rng, bell) => rng.next(bell))],
  // These take no new path, so they are only watched.
  'samples of 16': [undefined, (library) => calling(library, (rng, bell) => rng.sample(bell, 16))],
  'split and next': [
    undefined,
    (library) => calling(library, (rng, bell, i) => rng.split(i).next(bell)),
  ],
  'cpuRandomAt and next': [
    undefined,
    (library) =>
      calling(library, (_, bell, i) => library.cpuRandomAt({ seed: 1, cell: [i, 0] }).next(bell)),
  ],
};

function sampling({ cpuRandom }, distribution, engine, count = COUNT) {
  const rng = cpuRandom({ seed: 1, engine });
  return { count, run: () => rng.sample(distribution, count) };
}

function calling({ cpuRandom, normal }, call) {
  const [rng, bell] = [cpuRandom({ seed: 1 }), normal()];
  return {
    count: CALLS,
    run() {
      for (let i = 0; i < CALLS; i++) call(rng, bell, i);
    },
  };
}

export default async function cpu() {
  const theirs = keystone(weights);
  const cases = {
    keystone: { count: COUNT, run: () => theirs.next(COUNT) },
    // No `sample` can be quicker than this, as it returns a new array.
    'a new array of ones': { count: COUNT, run: () => new Uint32Array(COUNT).fill(1) },
  };
  for (const [name, [, make]] of Object.entries(ROWS)) {
    cases[name] = make(today);
    cases[`${name} in 0.2.0`] = make(released);
  }
  const rates = await measure(cases);
  const targets = [
    ...Object.entries(ROWS).map(([name, [least]]) => ratio(rates, name, `${name} in 0.2.0`, least)),
    ratio(rates, '2^10 weights', 'keystone', 1),
    ratio(rates, 'a new array of ones', 'bits in 0.2.0'),
  ];
  return { rates, targets };
}
