// webgpu-random/typegpu, installed from the tarball: a TypeScript app, built and run in Chromium.
import { join } from 'node:path';
import typegpu from 'unplugin-typegpu/vite';
import { build } from 'vite';
import { beforeAll, describe, expect, test } from 'vitest';
import { installApp, openApp, typeCheck } from './installed.js';
import { versionsOf } from './versions.js';

const pairs = versionsOf('typegpu').flatMap((core) =>
  versionsOf('@typegpu/noise').map((noise) => [core, noise]),
);

describe.each(pairs)('TypeGPU %s with @typegpu/noise %s', (core, noise) => {
  let root;
  beforeAll(async () => {
    root = await installApp('test/package/typegpu', { typegpu: core, '@typegpu/noise': noise });
  });

  test('its types compile, and refuse wrong calls', () =>
    expect(typeCheck(root, 'main.ts')).resolves.toBe(''));

  test("'use gpu' functions, @typegpu/noise and fills compute what the twin does", async () => {
    await build({
      root,
      configFile: false,
      logLevel: 'error',
      plugins: [typegpu()],
      // TypeGPU 0.12.0 lets a bundler drop the operators of its vectors, which its own guarded pipelines call.
      build: { minify: false, rolldownOptions: { treeshake: core !== '0.12.0' } },
    });
    const { page, complaints, close } = await openApp(join(root, 'dist'));
    try {
      await expect
        .poll(async () => complaints.length > 0 || page.evaluate('"results" in window'), {
          timeout: 100_000,
        })
        .toBe(true);
      expect(complaints).toEqual([]);
      const results = Object.entries(await page.evaluate('results'));
      expect(results).toHaveLength(11);
      for (const [name, [gpu, twin]] of results) {
        expect(twin.length, name).toBeGreaterThan(5);
        expect(gpu, name).toEqual(twin.map((x) => expect.closeTo(x, 4)));
      }
    } finally {
      await close();
    }
  });
});
