// Two shader compilers, two drivers and three JavaScript hosts must give the same bits.
import { build, preview } from 'vite';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { ensureChrome, launchChrome } from '../../scripts/chrome.js';
import { runInDeno } from '../../scripts/deno.js';
import { ensureFirefox, launchFirefox } from '../../scripts/firefox.js';

let server, library;

beforeAll(async () => {
  ensureChrome();
  ensureFirefox();
  await build({ logLevel: 'error', build: { emptyOutDir: false } });
  library = await import('../../dist/index.js');
  // The files as they are, with no bundler between them and the browser.
  const settings = { build: { outDir: '.' }, preview: { host: '127.0.0.1', port: 0 } };
  server = await preview({ configFile: false, logLevel: 'error', ...settings });
});

afterAll(() => server?.close());

/** Gives `use` a function that calls those of jobs.js in a page of a new browser. */
async function inBrowser(launch, use) {
  const browser = await launch();
  try {
    const page = await browser.newPage();
    await page.goto(`${server.resolvedUrls.local[0]}bench/index.html`);
    return await use((...call) =>
      page.evaluate(
        `import('/test/portability/jobs.js').then((jobs) => jobs.${call[0]}(...${JSON.stringify(call.slice(1))}))`,
      ),
    );
  } finally {
    await browser.close();
  }
}

const job = (launch, ...call) => inBrowser(launch, (run) => run(...call));
const COMPATIBLE = 'a Web Worker of Chromium, with compatibility limits';
// Between them these have both compilers, each with the kernels for GPUs, and lavapipe's own kernels.
// `npm test` runs SwiftShader's.
const ENVIRONMENTS = {
  [COMPATIBLE]: () =>
    job(launchChrome, 'inWorker', 'testDevice', { featureLevel: 'compatibility', disguised: true }),
  Firefox: () => job(launchFirefox, 'testDevice', { benchmark: true }),
  Deno: () => runInDeno('test/portability/deno.js', JSON.stringify({ disguised: true })),
  ...(import.meta.env.MODE === 'release' && {
    Chromium: () => job(launchChrome, 'testDevice', {}),
    'Firefox, with the kernels for GPUs': () =>
      job(launchFirefox, 'testDevice', { disguised: true }),
  }),
};
const reports = {};
const reportOf = (name) => (reports[name] ??= ENVIRONMENTS[name]());

test.concurrent.for(Object.keys(ENVIRONMENTS))(
  'selfTest passes in %s',
  async (name, { expect }) => {
    const { ok, checks, errors, invocations } = await reportOf(name);
    expect(checks.filter((check) => !check.ok)).toEqual([]);
    expect(errors).toEqual([]);
    expect(ok).toBe(true);
    expect(invocations).toBe(name === COMPATIBLE ? 128 : 256);
  },
);

test('its benchmark gives a rate for each fill', async () => {
  const rates = Object.values((await reportOf('Firefox')).rates);
  expect(rates.length).toBeGreaterThan(2);
  expect(rates.filter((rate) => !(rate > 0 && rate < Infinity))).toEqual([]);
});

test('whatever has the same bits on GPU and CPU has them in every environment', async () => {
  const digestsOf = async (name) =>
    (await reportOf(name)).checks.flatMap(({ name, digest }) => (digest ? [[name, digest]] : []));
  const expected = await digestsOf(COMPATIBLE);
  const covered = expected.map(([name]) => name.replace(/, from .*/, ''));
  const exact = ['uniform', 'normal', 'exponential', 'inverseCdf', 'inDisk', 'onSphere'];
  const same = ['bits', 'uniform', 'integer', 'bernoulli', 'discrete', 'permutation', 'sobol'];
  expect(covered).toEqual(expect.arrayContaining([...same, ...exact.map((x) => `${x}, exact`)]));
  for (const name of Object.keys(ENVIRONMENTS))
    expect(await digestsOf(name), name).toEqual(expected);
});

test("two workers with disjoint offsets make one generator's values", () =>
  inBrowser(launchChrome, async (run) => {
    for (const engine of ['philox', 'mt19937']) {
      const parts = await Promise.all([
        run('inWorker', 'drawPart', { engine, start: 0, count: 30_002 }),
        run('inWorker', 'drawPart', { engine, start: 30_002, count: 20_001 }),
      ]);
      const one = library.cpuRandom({ engine, seed: 42 });
      expect(parts.flat()).toEqual([...one.sample(library.normal({ exact: true }), 50_003)]);
    }
  }));
