// The recipe for Babylon.js in Chromium, on the package as it is installed from the tarball.
import { cpSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { afterAll, afterEach, beforeAll, expect, test } from 'vitest';
import { colours } from '../support/colours.js';
import { expectPicture, expectSparks, readSparks, twinSparks } from '../support/sparks.js';
import { installApp, openApp } from './installed.js';

let root, app;
beforeAll(async () => {
  root = await installApp('recipes/babylon');
  cpSync('test/package/babylon', root, { recursive: true });
  app = await openApp(root);
});
afterEach(() => expect(app.complaints.splice(0)).toEqual([]));
afterAll(() => app?.close());

const installed = (file) =>
  import(pathToFileURL(join(root, '../node_modules/webgpu-random/dist', file)));

test('the recipe uses no private member', () => {
  expect(readFileSync('recipes/babylon/main.js', 'utf8')).not.toMatch(/\b_\w/);
});

test('it computes the sparks of the twin, shows them, and fetches nothing from elsewhere', async () => {
  const twin = twinSparks(await installed('index.js'));
  await app.page.evaluate("import('./main.js').then(() => {})");
  expectPicture(await colours(app.page, 2), twin);
  expectSparks(await readSparks(app.page), twin);
  const hosts = await app.page.evaluate(() =>
    performance.getEntriesByType('resource').map(({ name }) => new URL(name).host),
  );
  expect(new Set(hosts)).toEqual(new Set([new URL(app.page.url()).host]));
});

test("Babylon's preprocessor changes nothing but the white space of the whole library", async () => {
  const { wgsl } = await installed('wgsl/index.js');
  const kinds = ['discrete', 'inverseCdf', 'multivariateNormal', 'onImage', 'onMesh', 'sobolTable'];
  const tables = Object.fromEntries(kinds.map((name, binding) => [name, { group: 0, binding }]));
  const code = wgsl({ tables }) + wgsl({ engine: 'xoshiro128', prefix: 'quick', include: [] });
  const compiled = await app.page.evaluate(
    `import('./preprocess.js').then(({ preprocess }) => preprocess(${JSON.stringify(code)}))`,
  );
  const bare = (text) => text.replace(/\s/g, '');
  expect(bare(compiled).includes(bare(code))).toBe(true);
});

test('onImage reads a DynamicTexture as sRGB, the way up that Babylon.js shows it', async () => {
  const shares = await app.page.evaluate(
    `import('./dynamicTexture.js').then(({ sharesOfTop }) => sharesOfTop())`,
  );
  const [white, grey] = [0.822, 0.178].map((share) => expect.closeTo(share, 2));
  expect(shares).toEqual([
    [white, white],
    [white, grey],
  ]);
});
