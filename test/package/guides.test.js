// The guides' samples that need a browser, on the package as it is installed from the tarball.
import { appendFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { samples } from '../support/samples.js';
import { installApp, openApp } from './installed.js';

const inBrowser = samples.filter(({ needsBrowser }) => needsBrowser);
let app;
beforeAll(async () => {
  const root = await installApp('test/package/guides');
  for (const { file, code } of inBrowser) writeFileSync(join(root, file), code);
  // Vite finds what to bundle from the page's own scripts.
  const loaders = inBrowser.map(({ file }) => `'${file}': () => import('./${file}')`);
  appendFileSync(
    join(root, 'index.html'),
    `<script type="module">globalThis.run = { ${loaders} };</script>`,
  );
  app = await openApp(root);
});
afterAll(() => app?.close());

test.each(inBrowser)('$page, sample $index', async ({ file, promised }) => {
  const printed = await app.page.evaluate(async (file) => {
    const lines = [];
    console.log = (...values) => lines.push(values.join(' '));
    await globalThis.run[file]();
    return lines;
  }, file);
  expect(printed.slice(-promised.length)).toEqual(promised);
  expect(app.complaints).toEqual([]);
});
