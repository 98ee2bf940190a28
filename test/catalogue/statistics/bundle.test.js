import { basename } from 'node:path';
import { expect, test } from 'vitest';
import { bundle } from '../../../scripts/bundle.js';
import { wgslPlugin } from '../../../scripts/wgsl-plugin.ts';

/** What each source file leaves in a bundle of these exports. */
async function bundled(names) {
  const { chunks } = await bundle(names, 'src/index.ts', [wgslPlugin()]);
  const modules = chunks.flatMap(({ modules = {} }) => Object.entries(modules));
  return modules
    .filter(([, { renderedLength }]) => renderedLength)
    .map(([id, { code }]) => ({ id, code }));
}
const named = (files, pattern) => files.map(({ id }) => id).filter((id) => pattern.test(id));
const declaring = (files, name) =>
  files
    .filter(({ code }) => code.includes(`function ${name}`))
    .map(({ id }) => basename(id, '.ts'));

test('a law brings no other law, and neither its own formulas nor its examples', async () => {
  const files = await bundled(
    'createRandom, truncatedNormal, rayleigh, chiSquared, poisson, inDisk',
  );
  expect(named(files, /gamma\.wgsl/)).toHaveLength(1);
  expect(named(files, /catalogue\/(statistics|definitions)|weibull|beta|onSphere/)).toEqual([]);
  expect(declaring(files, 'rayleigh')).toEqual(['rayleigh']);
  expect(declaring(files, 'formulas')).toEqual([]);
  expect(declaring(files, 'definition')).toEqual([]);
});

test('statistics brings the formulas, and no shader, maker or example', async () => {
  const files = await bundled('statistics');
  expect(declaring(files, 'formulas')).toContain('rayleigh');
  expect(named(files, /\.wgsl$/)).toEqual([]);
  expect(declaring(files, 'rayleigh')).toEqual([]);
  expect(declaring(files, 'definition')).toEqual([]);
});
