// Runs the samples of the README and the guides as modules, with `device` and `navigator.gpu` at hand.
// Those that need a browser run in test/package, which also checks the links.
import { mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { afterAll, expect, test, vi } from 'vitest';
import { device } from '../support/gpu.js';
import { pages, samples } from '../support/samples.js';

const folder = resolve('test/.samples');
mkdirSync(folder, { recursive: true });
afterAll(() => rmSync(folder, { recursive: true }));
globalThis.device = device;

test.each(samples.filter(({ needsBrowser }) => !needsBrowser))(
  '$page, sample $index',
  async ({ language, code, file, promised }) => {
    expect(language, 'put WGSL inside a js sample, so that it runs').toBe('js');
    writeFileSync(resolve(folder, file), code);
    const log = vi.spyOn(console, 'log').mockImplementation(() => {});
    await import(resolve(folder, file));
    const printed = log.mock.calls.map((call) => call.join(' '));
    log.mockRestore();
    promised.forEach((text, i) => text && expect(printed[i]).toBe(text));
  },
);

test('the README and the guides are under 11,000 words', () => {
  const words = pages.flatMap((page) => readFileSync(page, 'utf8').match(/\S+/g));
  expect(words.length).toBeLessThan(11_000);
});

test("the README's install command names the file that npm pack makes", () => {
  const { name, version } = JSON.parse(readFileSync('package.json', 'utf8'));
  expect(readFileSync('README.md', 'utf8')).toContain(
    `npm install ../${name}/${name}-${version}.tgz`,
  );
});
