// The built package, loaded by Chrome as plain ES modules.
import { rmSync } from 'node:fs';
import { build, preview } from 'vite';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { launchChrome } from '../../scripts/chrome.js';
import { engineVectors } from '../support/vectors.js';

const config = { logLevel: 'error', build: { outDir: '.cache/built' }, preview: { port: 0 } };
let server, browser, page;

beforeAll(async () => {
  await build(config);
  [server, browser] = await Promise.all([preview(config), launchChrome()]);
  page = await browser.newPage();
  await page.goto(`${server.resolvedUrls.local[0]}index.js`);
  await page.evaluate("import('/index.js').then((exported) => void (window.library = exported))");
});

afterAll(async () => {
  await Promise.all([browser?.close(), server?.close()]);
  rmSync(config.build.outDir, { recursive: true });
});

test.each(['philox', 'threefry', 'threefry12', 'mt19937'])(
  '%s gives its known words',
  async (engine) => {
    const [{ options, words }] = engineVectors(engine);
    const found = await page.evaluate(
      async (engine, seed, stream, offset) => {
        const { bits, createRandom } = window.library;
        const rng = await createRandom({ engine, seed, stream, offset, backend: 'gpu' });
        return [...(await rng.sample(bits(), 8).finally(() => rng.destroy()))];
      },
      engine,
      options.seed,
      options.stream,
      options.offset,
    );
    expect(found).toEqual(words);
  },
);

test('a generator finds its own device, and a million values agree with the twin', async () => {
  const reports = await page.evaluate(async () => {
    const { createRandom, discrete, normal } = window.library;
    const rng = await createRandom({ seed: 42 });
    return Promise.all([normal(), discrete([1, 4, 5])].map((each) => rng.verify(each, 1e6)));
  });
  for (const report of reports) expect(report).toMatchObject({ ok: true, compared: 1e6 });
});
