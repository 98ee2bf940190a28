// What an app downloads, as Vite builds it from the built package: minified, then gzipped. Chunks that
// are loaded on demand, as mt19937's is, do not count.
import { bundleApp, kilobytesOf } from '../scripts/bundle.js';
import { APPS, importsOf } from './apps.js';
import { buildBaseline } from './baseline.js';

export async function measureSizes() {
  const baseline = `${buildBaseline()}/dist`;
  const targets = [];
  for (const app of Object.values(APPS)) {
    const kilobytes = async (folder) =>
      kilobytesOf((await bundleApp(importsOf(app, folder, 'js'))).atStart);
    const name = `KB for ${Object.values(importsOf(app)).join(', ')}`;
    targets.push(
      { name, value: await kilobytes('dist'), atMost: app.atMost },
      { name: `${name}, in the last release`, value: await kilobytes(baseline) },
    );
  }
  return { adapter: 'minified and gzipped', rates: {}, targets };
}
