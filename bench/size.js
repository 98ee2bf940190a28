// What an app downloads, as Vite builds it from the built package: minified, then gzipped.
import { gzipSync } from 'node:zlib';
import { bundle } from '../scripts/bundle.js';

const APPS = [
  { names: 'createRandom, normal', atMost: 18 },
  { names: 'createRandom, uniform' },
  { names: 'cpuRandom, normal' },
  { names: 'wgsl', entry: 'wgsl/index.js' },
];

/** Chunks that are loaded on demand, as mt19937's is, do not count. */
async function kilobytes({ names, entry = 'index.js' }) {
  const { atStart } = await bundle(names, `dist/${entry}`);
  return (
    [...atStart].reduce((sum, { code }) => sum + gzipSync(code, { level: 9 }).length, 0) / 1000
  );
}

export async function measureSizes() {
  const targets = [];
  for (const app of APPS) {
    targets.push({ name: `KB for ${app.names}`, value: await kilobytes(app), atMost: app.atMost });
  }
  return { adapter: 'minified and gzipped', rates: {}, targets };
}
