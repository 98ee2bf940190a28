import * as library from 'webgpu-random';
import { expect, test } from 'vitest';
import * as makers from '../../src/catalogue/index.js';
import { PHONE, share, visit, warm } from './visit.js';

const settled = (demo) => demo.page.waitForSelector('.stage[aria-busy=false]', { timeout: 90_000 });
const options = (demo, name) =>
  demo.page.$$eval(`[name=${name}] option`, (all) => all.map(({ value }) => value));

test('the histogram and the figures are those of the samples that the code on show draws', async () => {
  const demo = await visit('lab?seed=42');
  await demo.paste('mean', '10');
  await demo.paste('stddev', '2');
  await demo.shows('stddev', /in theory 2$/);
  const values = library
    .cpuRandom({ seed: '42' })
    .sample(library.normal({ mean: 10, stddev: 2 }), 1e5);
  expect(await demo.number('mean')).toBe(
    +(values.reduce((sum, x) => sum + x) / 1e5).toPrecision(4),
  );
  expect(await demo.figure('fit')).toMatch(/^p = /);
  expect(await demo.figure('check')).toMatch(/^Agree\s+100,000 values/);
  expect(await demo.text('code')).toMatch(/seed: "42".*normal\({ mean: 10, stddev: 2 }\)/s);

  const pixels = await demo.pixels('.chart');
  const column = (at) =>
    share(
      pixels.filter((_, i) => Math.abs((i % pixels.width) / pixels.width - at) < 0.03),
      warm,
    );
  expect(column(0.54)).toBeGreaterThan(0.35);
  expect(column(0.95)).toBeLessThan(0.02);
  expect(share(pixels, ([r, g]) => g > r + 60)).toBeGreaterThan(0.003);
});

test('every distribution and every engine fits and agrees with the CPU', async () => {
  const demo = await visit('lab?count=10000');
  const engines = await options(demo, 'engine');
  const names = await options(demo, 'distribution');
  expect([engines.length, names.length > 40]).toEqual([5, true]);
  // A struct has no one law to be held against.
  const laws = Object.keys(makers).filter((name) => name !== 'struct');
  expect(names).toEqual(expect.arrayContaining(laws));
  async function expectRight(name) {
    await settled(demo);
    expect(await demo.text('.problem'), name).toBe('');
    expect(await demo.figure('fit'), name).toMatch(/^p = /);
    expect(await demo.figure('check'), name).toMatch(
      name.includes('exact') ? /^Identical/ : /^(Identical|Agree)/,
    );
  }
  for (const name of names) {
    await demo.choose('distribution', name);
    await expectRight(name);
  }
  await demo.choose('distribution', 'poisson');
  const fits = new Set();
  for (const engine of engines) {
    await demo.choose('engine', engine);
    await expectRight(engine);
    fits.add(await demo.figure('fit'));
  }
  expect(fits.size).toBe(engines.length);
});

test('pasted weights are drawn from, and bad ones get a message that goes when they do', async () => {
  const demo = await visit('lab?distribution=discrete');
  for (const [text, message] of [
    ['0,5;1,5', /"0,5" is ambiguous.*decimal comma/],
    ['1, -2', /weights\[1\] is -2/],
  ]) {
    await demo.paste('weights', text);
    await expect.poll(() => demo.text('.problem')).toMatch(message);
    expect(await demo.page.$('.bars')).toBeNull();
  }
  await demo.paste('weights', '1\t4\n5');
  await demo.shows('mean', /in theory 1\.4$/);
  expect(await demo.text('.problem')).toBe('');
  const heights = await demo.page.$$eval('.bars rect', (bars) =>
    bars.map((bar) => bar.height.baseVal.value),
  );
  expect(heights.map((height) => Math.round((5 * height) / heights[2]))).toEqual([1, 4, 5]);
  await expect.poll(demo.hash).toContain('weights=1%094%0A5');
});

test('a mixture has the parts that were typed, and a link to an engine that cannot fill works', async () => {
  const demo = await visit('lab?distribution=mixture&engine=xoshiro128&count=10000&means=1+2');
  await expect.poll(() => demo.text('.problem')).toMatch(/have 3, 2 and 3 numbers/);
  await demo.paste('means', '-2 6 9');
  // (3 * -2 + 1 * 6 + 2 * 9) / 6
  await demo.shows('mean', /in theory 3$/);
  expect(await demo.figure('fit')).toMatch(/^p = /);
  expect(await demo.text('code')).toMatch(
    /mixture, normal }.*"philox".*{ weight: 2, distribution: normal\({ mean: 9, stddev: 1.5 }\) }/s,
  );
});

const REPORT = '#self-test textarea';
const reportOf = (demo) => demo.page.$eval(REPORT, ({ value }) => value);

test('the self-test shows progress, can be stopped, and ends in a report to copy', async () => {
  const demo = await visit('lab?count=1000', { viewport: PHONE });
  const context = demo.page.browserContext();
  const { origin } = new URL(demo.page.url());
  await context.overridePermissions(origin, ['clipboard-read', 'clipboard-sanitized-write']);
  await demo.press('Test this GPU');
  await expect.poll(() => demo.text('#test-status')).toMatch(/^\d+ of \d+: /);
  await demo.press('Stop');
  await expect.poll(() => demo.text('#test-status')).toBe('Stopped.');
  expect(await demo.page.$(REPORT)).toBeNull();

  await demo.press('Test this GPU');
  await demo.page.waitForSelector(REPORT, { timeout: 170_000 });
  expect(await demo.figure('result')).toMatch(/^Passed\s+(\d+) of \1 checks/);
  const report = await reportOf(demo);
  expect(report).toMatch(/^webgpu-random [\d.]+: PASSED\nAdapter: .+\nBrowser: .*Chrome/);
  expect(Number(/^normal, from philox: (.+)/m.exec(report)[1])).toBeGreaterThan(0);
  await demo.press('Copy the report');
  await expect.poll(() => demo.page.evaluate(() => navigator.clipboard.readText())).toBe(report);
  expect(await demo.page.evaluate(() => document.documentElement.scrollWidth)).toBe(PHONE.width);
});

test('the report of a GPU whose shaders fail says so first', async () => {
  const demo = await visit('lab?count=1000');
  await settled(demo);
  await demo.page.evaluate(() => {
    GPUDevice.prototype.createShaderModule = () => {
      throw new Error('no compiler');
    };
  });
  await demo.press('Test this GPU');
  await demo.shows('result', /^Failed/);
  expect(await reportOf(demo)).toMatch(/^.*: FAILED\n.*\n.*\nFAILED .*no compiler/);
});

test('a GPU that is slightly wrong fails both checks', async () => {
  const demo = await visit('lab?distribution=uniform', {
    fault: () => {
      const { createShaderModule } = GPUDevice.prototype;
      GPUDevice.prototype.createShaderModule = function ({ code }) {
        return createShaderModule.call(this, { code: code.replaceAll('0x1p-32f', '0x1.fcp-33f') });
      };
    },
  });
  await demo.shows('check', 'Different');
  expect(await demo.figure('fit')).toContain('p < 0.001');
});
