// What apps download at the start, minified and gzipped. `npm run bench size` shows the figures.
import { describe, expect, test } from 'vitest';
import { APPS, importsOf } from '../bench/apps.js';
import { bundleApp, kilobytesOf } from '../scripts/bundle.js';
import { wgslPlugin } from '../scripts/wgsl-plugin.ts';

/** Source files that must wait until they are asked for, or stay out altogether. */
const ABSENT = {
  fill: /mt19937|threefry(12)?\.|swiftShader|gpu\/reader|readBack|verify|\.wat/,
  noise: /mt19937|shaders\/distributions|catalogue\/|gpu\/reader|generators\//,
  scene: /mt19937|cpuRandom|distributions\/sobol|swiftShader|gpu\/reader|\.wat|glsl\/|states\//,
};

describe.each(Object.keys(ABSENT))('the %s app', (name) => {
  const { atMost, heldAt = atMost } = APPS[name];
  let bundled;
  const atStart = async () =>
    (await (bundled ??= bundleApp(importsOf(APPS[name], 'src', 'ts'), [wgslPlugin()]))).atStart;

  test(`is at most ${heldAt} KB`, async () => {
    expect(kilobytesOf(await atStart())).toBeLessThanOrEqual(heldAt);
  });

  test('holds nothing that it cannot use', async () => {
    const files = [...(await atStart())]
      .flatMap(({ modules }) => Object.entries(modules))
      .flatMap(([id, { renderedLength }]) => (renderedLength ? [id] : []));
    expect(files.filter((id) => id.endsWith('.wgsl')).length).toBeGreaterThan(3);
    expect(files.filter((id) => ABSENT[name].test(id))).toEqual([]);
  });
});
