import { describe, expect, test } from 'vitest';
import * as root from 'webgpu-random';
import { samplerOf } from '../../src/core/distribution.js';
import { boundsOf, isWider } from './bounds.js';
import { laws } from './laws.js';
import { releases } from './releases.js';

describe.each(releases.filter(({ has }) => has('bounds')))('the errors of $version', ({ json }) => {
  const record = json('bounds');

  test('bound those that each distribution states today', async () => {
    const wider = [];
    for (const [name, recorded] of Object.entries(record)) {
      const found = await boundsOf(root, samplerOf, laws[name](root));
      if (isWider(found, recorded)) wider.push({ name, recorded, found });
    }
    expect(wider).toEqual([]);
  });

  test.each([
    ['tolerance', ({ tolerance }) => ({ tolerance: 1.001 * tolerance })],
    ['scale', ({ scale }) => ({ scale: (x) => 1.001 * scale(x) })],
    ['share of flips', ({ flipRate }) => ({ flipRate: 1.1 * flipRate })],
  ])('the gate fails on a larger %s', async (_, widen) => {
    const name = 'gamma, scaled';
    const distribution = laws[name](root);
    const sampler = samplerOf('test', distribution);
    sampler.agreement = { ...sampler.agreement, ...widen(sampler.agreement) };
    expect(isWider(await boundsOf(root, samplerOf, distribution), record[name])).toBe(true);
  });
});
