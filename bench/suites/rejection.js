import { fillCase } from '../cases.js';
import { byRejection, examplesWhere } from '../laws.js';
import { measure } from '../measure.js';

const COUNT = 2 ** 20;

/** A law's first example is the typical one. The rest hold each method's cheapest and dearest. */
export default async function rejection(bench) {
  const examples = examplesWhere(byRejection);
  const cases = {};
  for (const { title, make } of examples) cases[title] = await fillCase(bench, make(), COUNT);
  const rates = await measure(cases);
  const targets = ['gamma', 'poisson', 'binomial'].flatMap((name) => {
    const own = examples
      .filter((example) => example.name === name)
      .map(({ title }) => rates[title]);
    const dearest = Math.min(...own);
    return [
      { name: `${name}: dearest cost / typical`, value: own[0] / dearest, atMost: 3 },
      { name: `${name}: dearest cost / cheapest`, value: Math.max(...own) / dearest },
    ];
  });
  return { rates, targets };
}
