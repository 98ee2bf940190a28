// The lab's work without its page, on the CPU.
import { expect, test } from 'vitest';
import { CATALOGUE, makeDistribution, projectionOf } from '../../demo/lab/catalogue.ts';
import { runExperiment } from '../../demo/lab/experiment.ts';
import { asText, resultOf } from '../../demo/lab/reportText.ts';
import { snippetOf } from '../../demo/lab/snippet.ts';
import { run } from './runSnippet.js';

function experimentOf(name, changes, count = 20_000) {
  const entry = CATALOGUE[name];
  return {
    entry,
    options: { ...entry.defaults, ...changes },
    engine: 'threefry',
    seed: 'a"\\b',
    count,
  };
}

const tallyOf = async (experiment) =>
  (await runExperiment(experiment, undefined, new AbortController().signal)).tally;

test.each([
  ...Object.keys(CATALOGUE).map((name) => [name, {}]),
  ['discrete', { weights: Array.from({ length: 20 }, (_, i) => i / 3) }],
  ['discrete', { weights: [1, 2], labels: ['"]); throw 1; //', 'a\nb'] }],
])('the snippet of %s with %j draws the values of the page', async (name, changes) => {
  const experiment = experimentOf(name, changes, 100);
  const distribution = makeDistribution(experiment.entry, experiment.options);
  const { of = ([x]) => x } = projectionOf(experiment.entry, distribution) ?? {};
  const values = await run(snippetOf(experiment));
  const size = values.length / 100;
  const numbers = Array.from({ length: 100 }, (_, i) =>
    of([...values.slice(i * size, (i + 1) * size)]),
  );
  const { mean } = await tallyOf(experiment);
  expect(numbers.reduce((sum, x) => sum + x) / 100 / mean).toBeCloseTo(1, 10);
});

test.each([
  // A narrow lobe's angle is Rayleigh's, with a scale of 1 / sqrt(concentration).
  ['vonMisesFisher', { concentration: 1e4 }, Math.sqrt(Math.PI / 2) / 100],
  ['vonMisesFisher', { concentration: 1e8 }, Math.sqrt(Math.PI / 2) / 1e4],
  ['vonMisesFisher', { concentration: 0 }, Math.PI / 2],
  ['henyeyGreenstein', { g: 0 }, Math.PI / 2],
  // By the series of Legendre polynomials: π / 2 - (3π / 8) g - (7π / 128) g³ - …
  ['henyeyGreenstein', { g: -0.2 }, Math.PI * (1 / 2 + (3 / 8) * 0.2 + (7 / 128) * 0.008)],
  ['inBall', { radius: 8 }, 6],
  ['inBall, shell', { radius: 2, innerRadius: 1 }, 45 / 28],
  ['inDisk', { radius: 3, center: [5, -5] }, 2],
  ['inDisk, ring', { radius: 2, innerRadius: 1 }, 14 / 9],
])('the chart of %s shows %j', async (name, changes, mean) => {
  const tally = await tallyOf(experimentOf(name, changes));
  expect(tally.law.mean / mean).toBeCloseTo(1, 3);
  expect(tally.fit().p).toBeGreaterThan(1e-3);
});

test('every number that shapes a distribution of vectors moves its chart', async () => {
  const still = [];
  for (const [name, { law, defaults }] of Object.entries(CATALOGUE)) {
    for (const [key, value] of Object.entries(defaults)) {
      const shapes = typeof value === 'number' && !['sobol', 'onImage'].includes(law.name);
      if (!law.projection || !shapes) continue;
      const quantile = async (changes) =>
        (await tallyOf(experimentOf(name, changes, 1))).law.quantile(0.3);
      const { whole } = law.parameters.find((parameter) => parameter.name === key);
      const moved = whole ? 2 * value : 1.1 * value || 0.5;
      if ((await quantile({})) === (await quantile({ [key]: moved })))
        still.push(`${name}: ${key}`);
    }
  }
  expect(still).toEqual([]);
});

test.each([
  ['henyeyGreenstein', { g: 1 }],
  ['henyeyGreenstein', { g: -1 }],
  ['henyeyGreenstein', { g: 0.9999 }],
  ['henyeyGreenstein', { g: -0.9999 }],
  ['henyeyGreenstein', { g: 0.9999999 }],
  ['inBall', { radius: 0 }],
  ['inBall', { center: [1e6, 1e6, 1e6] }],
  ['inBall', { center: [1e4, 0, 0] }],
  ['inDisk, ring', { innerRadius: 1 }],
  ['inDisk, ring', { innerRadius: 0.99999 }],
  ['onCircle', { center: [1e7, 0] }],
  ['inCone', { angle: 1e-3 }],
  ['ggxVisibleNormal', { alpha: 0 }],
])('%s with %j, at the edge of what f32 can show, does not fail', async (name, changes) => {
  const tally = await tallyOf(experimentOf(name, changes));
  expect(tally.fit()?.p ?? 1).toBeGreaterThan(1e-3);
  expect(tally.bars.edges.every(Number.isFinite)).toBe(true);
});

test('a report with no failed check says that it passed', () => {
  const checks = [{ name: 'philox', ok: true, detail: '8 words', digest: 'ab12' }];
  const report = { ok: true, adapter: 'Radeon', software: false, checks, rates: { fill: 1234.5 } };
  expect(resultOf(report)).toEqual(['Passed', '1 of 1 checks passed on Radeon', 'good']);
  expect(asText(report, 'Chrome')).toMatch(
    /^webgpu-random [\d.]+: PASSED\nAdapter: Radeon\nBrowser: Chrome\n\n.*\nfill: 1230\n\nPassed:\nphilox: 8 words \(ab12\)$/,
  );
});
