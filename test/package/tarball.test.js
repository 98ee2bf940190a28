// What is in the tarball, as a registry or a CDN would serve it.
import { execFileSync, spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { preview } from 'vite';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { launchChrome } from '../../scripts/chrome.js';
import { engineVectors } from '../support/vectors.js';
import { packed } from './installed.js';
import { brokenLinks, pagesIn } from './links.js';
import { PEERS } from './versions.js';

const scratch = mkdtempSync(join(tmpdir(), 'tarball-'));
const root = join(scratch, 'package');
let tarball, server, browser;

beforeAll(async () => {
  tarball = await packed();
  execFileSync('tar', ['-xzf', tarball], { cwd: scratch });
  const settings = { build: { outDir: '.' }, preview: { host: '127.0.0.1', port: 0 } };
  server = await preview({
    root: scratch,
    configFile: false,
    logLevel: 'error',
    ...settings,
  });
  browser = await launchChrome();
});
afterAll(async () => {
  await Promise.all([browser?.close(), server?.close()]);
  rmSync(scratch, { recursive: true });
});

test.each([
  ['publint', '--strict'],
  // The package is ES modules only.
  ['attw', '--profile=esm-only'],
])('%s passes', (tool, flag) => {
  const { status, stdout, stderr } = spawnSync(`node_modules/.bin/${tool}`, [tarball, flag]);
  expect(status, `${stdout}${stderr}`).toBe(0);
});

test('it has every page of the manual, and their links work there', () => {
  expect(pagesIn(join(root, 'docs'))).toEqual(pagesIn('docs'));
  expect(brokenLinks(root)).toEqual([]);
});

test('the check of links finds missing files, missing anchors and ways out', () => {
  const folder = join(scratch, 'links');
  mkdirSync(folder);
  const bad = ['gone.md', 'a.md#gone', '#gone', '../package/README.md'];
  const links = ['a.md', '#a-title', 'a.md#a-title-1', ...bad].map((to) => `[text](${to})`);
  writeFileSync(join(folder, 'a.md'), `# A \`title\`\n## A title\n${links.join('\n')}`);
  expect(brokenLinks(folder)).toEqual(bad.map((target) => `a.md: ${target}`));
});

test('the range of each peer starts at the oldest version that is tested', () => {
  const { peerDependencies } = JSON.parse(readFileSync(join(root, 'package.json')));
  const ranges = Object.entries(PEERS).map(([name, [oldest]]) => [name, `>=${oldest}`]);
  expect(peerDependencies).toEqual(Object.fromEntries(ranges));
});

test('a page with a script tag gets the whole library in one request', async () => {
  const { unpkg } = JSON.parse(readFileSync(join(root, 'package.json')));
  writeFileSync(
    join(scratch, 'index.html'),
    `<!doctype html><link rel="icon" href="data:,"><script type="module">
      import * as library from './package/${unpkg}';
      window.library = library;
    </script>`,
  );
  const page = await browser.newPage();
  const requests = [];
  page.on('request', (request) => requests.push(new URL(request.url())));
  await page.goto(server.resolvedUrls.local[0]);

  // As text, since Vitest would rewrite a function.
  const found = await page.evaluate(`(async () => {
    const { bits, createRandom, normal, stdEngine, wgsl } = library;
    const rng = await createRandom({ seed: 20111115, offset: 9999, backend: 'gpu' });
    const { device } = rng;
    const twister = await createRandom({ engine: 'mt19937', seed: 5489, offset: 9999, device });
    const { messages } = await device.createShaderModule({ code: wgsl() }).getCompilationInfo();
    return {
      philox: (await rng.sample(bits(), 1))[0],
      twister: (await twister.sample(bits(), 1))[0],
      minstd: stdEngine('minstd', 1).next(),
      ok: (await rng.verify(normal())).ok,
      messages: messages.length,
    };
  })()`);
  // The numbers are those that the C++ standard requires.
  const known = { philox: 1955073260, twister: 4123659995, minstd: 48271 };
  expect(found).toEqual({ ...known, ok: true, messages: 0 });
  const paths = requests.filter((url) => url.protocol === 'http:').map((url) => url.pathname);
  expect(paths).toEqual(['/', join('/package', unpkg)]);

  const names = await page.evaluate(`Promise.all(
    ['index', 'wgsl/index', 'std/index'].map((entry) => import('/package/dist/' + entry + '.js')),
  ).then((entries) => entries.flatMap(Object.keys))`);
  expect(await page.evaluate('Object.keys(library)')).toEqual([...new Set(names)].sort());
});

describe('dist/, loaded by Chrome as plain ES modules', () => {
  let page;
  beforeAll(async () => {
    page = await browser.newPage();
    await page.goto(`${server.resolvedUrls.local[0]}package/dist/index.js`);
    await page.evaluate(
      'import(location.href).then((exported) => void (window.library = exported))',
    );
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
});
