// A released field never changes. The other tests of these kinds say that these values are right.
import { createHash } from 'node:crypto';
import { expect, test } from 'vitest';
import { cellularNoise, noiseFromJSON, simplexNoise, valueNoise } from 'webgpu-random';

const SETTINGS = { seed: 'pin', octaves: 2, frequency: 0.3, period: [0, 10, 0] };

const FIELDS = { simplex: simplexNoise(SETTINGS), value: valueNoise(SETTINGS) };
for (const metric of ['euclidean', 'manhattan', 'chebyshev']) {
  for (const output of ['nearest', 'second', 'edge', 'cell']) {
    FIELDS[`${metric} ${output}`] = cellularNoise({ ...SETTINGS, jitter: 0.9, metric, output });
  }
}

/** Of its values, gradients and nearest sites along a line, in each size. */
function digest(noise) {
  const hash = createHash('sha256');
  for (const size of noise.nearest ? [2, 3] : [1, 2, 3, 4]) {
    for (let i = -32; i < 32; i++) {
      const p = [1.25 * i, 3 - 0.75 * i, 0.5 * i, 7].slice(0, size);
      hash.update(JSON.stringify([noise.value(p), noise.gradient(p), noise.nearest?.(p)]));
    }
  }
  return hash.digest('hex').slice(0, 16);
}

test('simplex, value and cellular noise keep their values, and keep them through JSON', () => {
  const digests = (open) =>
    Object.fromEntries(Object.entries(FIELDS).map(([name, noise]) => [name, digest(open(noise))]));
  const found = digests((noise) => noise);
  expect(digests((noise) => noiseFromJSON(JSON.stringify(noise)))).toEqual(found);
  expect(found).toMatchInlineSnapshot(`
    {
      "chebyshev cell": "2aa966c977b24f19",
      "chebyshev edge": "263e440acbfbec03",
      "chebyshev nearest": "421aff84de57b17d",
      "chebyshev second": "b7d3b7f674d3a92c",
      "euclidean cell": "63bfde7671e8db17",
      "euclidean edge": "235bebed2f10477e",
      "euclidean nearest": "804e0ddc01c67ccc",
      "euclidean second": "c74139948ba6fe75",
      "manhattan cell": "1d56199bb159052b",
      "manhattan edge": "345e525cd9466a67",
      "manhattan nearest": "3f4b516602fd6c02",
      "manhattan second": "d38e7ebc20379021",
      "simplex": "738ce5b057fc2432",
      "value": "4b80f61b0fdeb426",
    }
  `);
});
