import * as library from 'webgpu-random';
import { expect, test } from 'vitest';
import * as makers from '../../src/catalogue/index.js';
import { run } from './runSnippet.js';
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
    ['1,5', /weights is ambiguous, as a comma/],
    ['1, -2', /weights\[1\] is -2/],
  ]) {
    await demo.paste('weights', text);
    await expect.poll(() => demo.text('.problem')).toMatch(message);
    expect(await demo.page.$('.bars, code')).toBeNull();
  }
  await demo.paste('weights', 'Item\tWeight\r\nBow\t1\r\n<b>Axe</b>\t4\r\nMace\t5\r\n\t\r\n');
  await demo.shows('mean', /in theory 1\.4$/);
  expect(await demo.text('.problem')).toBe('');
  const heights = await demo.page.$$eval('.bars rect', (bars) =>
    bars.map((bar) => bar.height.baseVal.value),
  );
  expect(heights.map((height) => Math.round((5 * height) / heights[2]))).toEqual([1, 4, 5]);
  expect(await demo.text('.read')).toBe('Read 3 numbers: Bow 1, <b>Axe</b> 4, Mace 5 ("Weight")');
  expect(await demo.page.$eval('.chart', (chart) => chart.textContent)).toContain(
    'Bow<b>Axe</b>Mace',
  );
  await expect.poll(demo.hash).toContain('weights=Item%09Weight%0ABow%091');
});

test('of several columns the page asks which, keeps the answer in the URL, and asks again after a paste', async () => {
  const demo = await visit('lab?distribution=discrete&count=1000');
  const asks = () => expect.poll(() => demo.text('.problem')).toMatch(/several rows and columns/);
  await demo.paste('weights', '10\t5\n20\t3\n30\t2');
  await asks();
  await demo.choose('weights.use', 'column 2');
  await demo.shows('mean', /in theory 0\.7$/);
  await expect.poll(demo.hash).toContain('weights.use=');
  await demo.page.reload();
  await demo.shows('mean', /in theory 0\.7$/);

  await demo.paste('weights', '1\t10\n2\t\n3\t60');
  await asks();
  await demo.choose('weights.use', 'column 2');
  await expect.poll(() => demo.text('.problem')).toContain('row 2, column 2 is empty');

  await demo.paste('weights', Array.from({ length: 200 }, (_, i) => i + 1).join('\n'));
  await expect.poll(() => demo.text('.caveats')).toContain('Each bar merges 3 values');
  await demo.press('Copy the code');
  await expect.poll(demo.clipboard).toContain('199, 200]');
  const values = await run(await demo.clipboard());
  expect(await demo.number('mean')).toBe(
    +(values.reduce((sum, x) => sum + x) / 1000).toPrecision(4),
  );
});

test('a link may name a distribution in any case, and is told of one that there is not', async () => {
  const demo = await visit('lab?distribution=Poisson&count=1000');
  await expect.poll(() => demo.text('code')).toContain('poisson(');
  await demo.page.evaluate(() => (location.hash = 'lab?distribution=zipf&mean=1.7e9&stddev=60'));
  await expect.poll(() => demo.text('#notice')).toMatch(/distribution "zipf".*It shows normal/);
  await demo.shows('fit', /^Not tested\s+f32 cannot hold the detail/);
  expect(await demo.text('.caveats')).toContain('128 apart');
});

test('on a phone the chart, the field being edited and its error are seen together', async () => {
  const demo = await visit('lab?distribution=mixture&count=1000', { viewport: PHONE });
  const inView = (selector) =>
    demo.page.$eval(selector, (node) => {
      const { x, top, bottom, width } = node.getBoundingClientRect();
      return [top + 2, top + 0.8 * (bottom - top)].every((y) =>
        node.contains(document.elementFromPoint(x + width / 2, y)),
      );
    });
  await settled(demo);
  expect([await inView('.chart'), await inView('[name=weights]')]).toEqual([true, true]);
  for (const name of ['seed', 'stddevs', 'means', 'weights']) {
    await demo.page.focus(`[name=${name}]`);
    expect([await inView('.chart'), await inView(`[name=${name}]`)], name).toEqual([true, true]);
  }
  await demo.paste('stddevs', '1, x, 3');
  await expect.poll(() => demo.text('.problem')).toContain('"x"');
  expect([await inView('.problem'), await inView('[name=stddevs]')]).toEqual([true, true]);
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

/** Fails the compiler between the first checks and the last timing, so that a run takes a moment. */
function breakMostShaders() {
  const { createShaderModule } = GPUDevice.prototype;
  GPUDevice.prototype.createShaderModule = function (descriptor) {
    const { value, max } = document.querySelector('progress:not([hidden])') ?? {};
    if (value >= 2 && value < max - 1) throw new Error('no compiler');
    return createShaderModule.call(this, descriptor);
  };
}

test('the self-test shows progress, can be stopped, and ends in a report to copy, which stays', async () => {
  const demo = await visit('lab?count=1000&seed=kept', { viewport: PHONE });
  await demo.press('Test this GPU');
  await expect.poll(() => demo.text('#test-status')).toMatch(/^\d+ of \d+: /);
  await demo.press('Stop');
  await expect.poll(() => demo.text('#test-status')).toBe('Stopped.');
  expect(await demo.page.$(REPORT)).toBeNull();

  await demo.page.evaluate(breakMostShaders);
  await demo.press('Test this GPU');
  await demo.shows('result', /^Failed\s+[1-9]\d* of \d+ checks passed/);
  const report = await reportOf(demo);
  expect(report).toMatch(
    /^webgpu-random [\d.]+: FAILED\nAdapter: .+\nBrowser: .*Chrome.*\nFAILED .*no compiler/,
  );
  expect(Number(/a second:\n.*: (.+)/.exec(report)[1])).toBeGreaterThan(0);
  expect(report).toMatch(/\nPassed:\n\S/);
  await demo.press('Copy the report');
  await expect.poll(demo.clipboard).toBe(report);
  expect(await demo.page.evaluate(() => document.documentElement.scrollWidth)).toBe(PHONE.width);

  await demo.paste('mean', '7');
  for (const name of ['lab', 'world', 'lab']) await demo.go(name);
  await demo.shows('mean', /in theory 7$/);
  expect(await demo.text('code')).toContain('seed: "kept"');
  expect(await reportOf(demo)).toBe(report);
});

test.runIf(import.meta.env.MODE === 'release')('a whole self-test passes in the page', async () => {
  const demo = await visit('lab?count=1000');
  await demo.press('Test this GPU');
  await demo.page.waitForSelector(REPORT, { timeout: 170_000 });
  expect(await demo.figure('result')).toMatch(/^Passed\s+(\d+) of \1 checks/);
  expect(Number(/^normal, from philox: (.+)/m.exec(await reportOf(demo))[1])).toBeGreaterThan(0);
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
