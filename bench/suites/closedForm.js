import { multivariateNormal } from 'webgpu-random';
import { fillCase } from '../cases.js';
import { byRejection, examplesWhere } from '../laws.js';
import { measure, ratio } from '../measure.js';
import { jaxCase } from '../peers.js';

const COUNT = 2 ** 22;

const isClosedForm = (law) => ['continuous', 'counts'].includes(law.family) && !byRejection(law);

export default async function closedForm(bench) {
  const indices = Array.from({ length: 16 }, (_, i) => i);
  const covariance = indices.map((i) => indices.map((j) => 0.5 ** Math.abs(i - j)));
  const cases = {};
  const examples = examplesWhere(
    (law, { edge, options }) => isClosedForm(law) && !edge && !options.exact,
  );
  for (const { title, make } of examples) cases[title] = await fillCase(bench, make(), COUNT);
  const rates = await measure(
    {
      ...cases,
      'multivariateNormal, vectors of 16': await fillCase(
        bench,
        multivariateNormal({ covariance }),
        COUNT / 16,
      ),
      'jax-js exponential': await jaxCase(COUNT, (random, key) => random.exponential(key, [COUNT])),
      'jax-js cauchy': await jaxCase(COUNT, (random, key) => random.cauchy(key, [COUNT])),
    },
    7,
  );
  const targets = ['exponential', 'cauchy'].map((name) => ratio(rates, name, `jax-js ${name}`, 3));
  return { rates, targets };
}
