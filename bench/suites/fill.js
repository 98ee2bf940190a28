import { discrete, normal, uniform } from 'webgpu-random';
import { fillCase, sampleCase, storeOnlyCase } from '../cases.js';
import { measure, ratio } from '../measure.js';
import { jaxCase, multinomialCase } from '../peers.js';

const COUNT = 2 ** 23;
/** As many as tfjs draws in under a second. */
const READ = 2 ** 17;

export default async function fill(bench) {
  const weights = Array.from({ length: 1024 }, (_, i) => 1 + (i % 7));
  const rates = await measure({
    'store only': await storeOnlyCase(bench, COUNT),
    uniform: await fillCase(bench, uniform(), COUNT),
    normal: await fillCase(bench, normal(), COUNT),
    'normal as f16': await fillCase(bench, normal(), COUNT, { format: 'f16' }),
    discrete: await fillCase(bench, discrete(weights), COUNT),
    'threefry12 normal': await fillCase(bench, normal(), COUNT, { engine: 'threefry12' }),
    'jax-js uniform': await jaxCase(COUNT / 2, (random, key) => random.uniform(key, [COUNT / 2])),
    'jax-js normal': await jaxCase(COUNT / 2, (random, key) => random.normal(key, [COUNT / 2])),
    'discrete, 2^17 read back': await sampleCase(bench, discrete(weights), READ),
    'tfjs multinomial': await multinomialCase(weights, READ),
  });
  const targets = [
    ratio(rates, 'uniform', 'jax-js uniform', 3.5),
    ratio(rates, 'normal', 'jax-js normal', 5),
    ratio(rates, 'normal as f16', 'normal'),
    // The first is the same task on both sides. The second is a large fill that stays on the GPU.
    ratio(rates, 'discrete, 2^17 read back', 'tfjs multinomial'),
    ratio(rates, 'discrete', 'tfjs multinomial', 75),
    ratio(rates, 'threefry12 normal', 'jax-js normal', 10),
  ];
  return { rates, targets };
}
