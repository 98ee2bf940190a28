// What holds for every scalar law.
import { describe, expect, test } from 'vitest';
import * as library from 'webgpu-random';
import { fillEngines } from '../../src/engines/sequence.js';
import { listLaws } from '../../src/catalogue/definitions.js';
import { formulasByName } from '../../src/catalogue/statistics/laws.js';
import { gpuRandom } from '../support/gpu.js';

const laws = listLaws();
const plotted = (name) => laws.find((law) => law.name === name).examples.find(({ plot }) => plot);
const names = [...formulasByName().keys()].filter(plotted);

test('every scalar law has a plot', () => {
  expect([...names, 'cpuAliasTable'].sort()).toEqual([...formulasByName().keys()].sort());
});

// Each pair would compile a kernel, so the engines after the default take turns.
const others = fillEngines.slice(1);
describe.each(names.map((name, i) => [name, others[i % others.length]]))('%s', (name, engine) => {
  const distribution = plotted(name).make();

  test('takes the words that the reference says', () => {
    const cpu = library.cpuRandom({ seed: 1 });
    cpu.sample(distribution, 10);
    expect(Number(cpu.offset)).toBe(10 * laws.find((law) => law.name === name).wordsPerValue);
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
