// What holds for every row of the table in docs/distributions.md.
import { readdirSync, readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import * as library from 'webgpu-random';
import { plots } from '../../scripts/plots.js';
import { fillEngines } from '../../src/engines/sequence.js';
import { listLaws } from '../../src/catalogue/definitions.js';
import { formulasByName } from '../../src/catalogue/statistics/laws.js';
import { gpuRandom } from '../support/gpu.js';

const laws = listLaws();
const plotted = (name) => laws.find((law) => law.name === name).examples.find(({ plot }) => plot);
const names = [...formulasByName().keys()].filter(plotted);
const rows = readFileSync('docs/distributions.md', 'utf8')
  .split('\n')
  .map((line) => line.split(/ *\| */));

test('every scalar law has a plot', () => {
  expect([...names, 'cpuAliasTable'].sort()).toEqual([...formulasByName().keys()].sort());
});

test('the plots are those that scripts/plots.js draws', () => {
  const files = readdirSync('docs/plots').map((file) => [
    file.replace('.svg', ''),
    readFileSync(`docs/plots/${file}`, 'utf8'),
  ]);
  expect(Object.fromEntries(files)).toEqual(plots(library, laws));
});

// Each pair would compile a kernel, so the engines after the default take turns.
const others = fillEngines.slice(1);
describe.each(names.map((name, i) => [name, others[i % others.length]]))('%s', (name, engine) => {
  const distribution = plotted(name).make();

  test('takes the words that its row says', () => {
    const [, , , , words] = rows.find((cells) => cells[2]?.includes(`plots/${name}.svg`));
    expect(Number(words)).toBe(distribution.wordsPerGroup / distribution.valuesPerGroup);
  });

  test(`with ${engine}, agrees with the twin and has the median of its statistics`, async () => {
    const count = 10000;
    const rng = await gpuRandom({ engine, offset: 3 });
    expect(await rng.verify(distribution, count)).toMatchObject({ ok: true, compared: count });
    const { cdf, quantile } = library.statistics(distribution);
    const median = quantile(0.5);
    const below = (await rng.sample(distribution, count)).filter((x) => x <= median).length;
    // Four standard errors.
    expect(Math.abs(below / count - cdf(median))).toBeLessThan(0.02);
    rng.destroy();
  });
});
