// The library on WebGL2: ANGLE on SwiftShader in Chromium, and Mesa in Firefox.
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { launchChrome } from '../../scripts/chrome.js';
import { launchFirefox } from '../../scripts/firefox.js';
import { serve } from '../../scripts/serve.js';

const all = import.meta.env.MODE === 'release';

/** The file, the job and its argument, and the fewest things that it must check. */
const JOBS = [
  ['text', 'language', null, 18],
  ['text', 'everything', null, 1],
  ['text', 'samplers', null, 60],
  ['text', 'engines', null, 4],
  ['nodes', 'material', null, 1],
  ['nodes', 'threads', null, 2],
  ['nodes', 'sobolPoints', null, 2],
  ['nodes', 'noises', all, 4],
  ['nodes', 'distributions', all, all ? 100 : 5],
  ['nodes', 'functions', all ? 1 : 16, all ? 150 : 8],
];

let server;
beforeAll(async () => void (server = await serve({ cacheDir: '.cache/webgl' })));
afterAll(() => server?.close());

describe.each([
  ['Chromium', launchChrome],
  ['Firefox', launchFirefox],
])('in %s', (_, launch) => {
  let browser, page;
  const errors = [];
  beforeAll(async () => {
    browser = await launch();
    page = await browser.newPage();
    page.on(
      'console',
      (line) => line.type() === 'error' && errors.push(line.text().slice(0, 2000)),
    );
    await page.goto(`${server.url}bench/index.html`);
  });
  afterAll(() => browser?.close());

  test.each(JOBS)('%s: %s', async (file, job, argument, least) => {
    const { checked, faults } = await page.evaluate(
      `import('/test/portability/webgl/${file}.js').then((jobs) => jobs.${job}(${argument}))`,
    );
    expect([...errors.splice(0), ...faults]).toEqual([]);
    expect(checked).toBeGreaterThanOrEqual(least);
  });
});
