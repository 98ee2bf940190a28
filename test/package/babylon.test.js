// The recipe for Babylon.js as the tarball has it, in Chromium.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { expectSparks, readSparks, twinSparks } from '../support/sparks.js';
import { installApp, openApp } from './installed.js';

test('the recipe uses no private member', () => {
  expect(readFileSync('recipes/babylon/main.js', 'utf8')).not.toMatch(/\b_\w/);
});

test('it computes the sparks of the twin, and fetches nothing from elsewhere', async () => {
  const root = await installApp('recipes/babylon');
  const library = await import(
    pathToFileURL(join(root, '../node_modules/webgpu-random/dist/index.js'))
  );
  const { page, complaints, close } = await openApp(root);
  try {
    expectSparks(await readSparks(page), twinSparks(library));
    const hosts = await page.evaluate(() =>
      performance.getEntriesByType('resource').map(({ name }) => new URL(name).host),
    );
    expect(new Set(hosts)).toEqual(new Set([new URL(page.url()).host]));
    expect(complaints).toEqual([]);
  } finally {
    await close();
  }
});
