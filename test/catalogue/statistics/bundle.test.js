import { expect, test } from 'vitest';
import { bundle } from '../../../scripts/bundle.js';
import { wgslPlugin } from '../../../scripts/wgsl-plugin.ts';

/** The source files that leave code in a bundle of these exports. */
async function bundled(names) {
  const { chunks } = await bundle(names, 'src/index.ts', [wgslPlugin()]);
  return chunks.flatMap(({ modules = {} }) =>
    Object.keys(modules).filter((id) => modules[id].renderedLength),
  );
}

test('a bundle that only samples has none of statistics, and statistics has no shaders', async () => {
  const sampling = await bundled('createRandom, truncatedNormal, gamma, poisson');
  expect(sampling).toContainEqual(expect.stringContaining('gamma.wgsl'));
  expect(sampling.filter((id) => id.includes('src/statistics'))).toEqual([]);
  const formulas = await bundled('statistics');
  expect(formulas).toContainEqual(expect.stringContaining('src/statistics/special'));
  expect(formulas.filter((id) => id.endsWith('.wgsl'))).toEqual([]);
});
