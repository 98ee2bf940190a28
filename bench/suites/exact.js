import * as library from 'webgpu-random';
import { fillCase } from '../cases.js';
import { examplesWhere } from '../laws.js';
import { measure, ratio } from '../measure.js';

const { cpuRandom, normal } = library;
const COUNT = 2 ** 22;

function twinCase(distribution) {
  const [rng, count] = [cpuRandom({ seed: 1 }), 2 ** 18];
  return { count, run: () => rng.sample(distribution, count) };
}

export default async function exact(bench) {
  const cases = {};
  for (const { name, options, make } of examplesWhere((_, { options }) => options.exact)) {
    cases[name] = await fillCase(bench, library[name]({ ...options, exact: false }), COUNT);
    cases[`exact ${name}`] = await fillCase(bench, make(), COUNT);
  }
  cases['CPU normal'] = twinCase(normal());
  cases['CPU exact normal'] = twinCase(normal({ exact: true }));
  const rates = await measure(cases, 7);
  return { rates, targets: [ratio(rates, 'exact normal', 'normal', 0.35)] };
}
