// Today's source and the last release side by side, for the suites that time a compiler.
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { withSource } from '../scripts/shaders/load.js';
import { recordingDevice } from '../scripts/shaders/recordingDevice.js';
import { buildBaseline } from './baseline.js';

/** A version's root and WGSL entries, as one object. */
const libraryOf = async (load, folder, extension) => ({
  ...(await load(`${folder}/index.${extension}`)),
  ...(await load(`${folder}/wgsl/index.${extension}`)),
});

/** Runs `use({ ours, baseline })`. */
export function withVersions(use) {
  const dist = pathToFileURL(join(buildBaseline(), 'dist'));
  return withSource(async (load) =>
    use({
      ours: await libraryOf(load, '/src', 'ts'),
      baseline: await libraryOf((path) => import(path), dist, 'js'),
    }),
  );
}

/** `{ label, code }` for each kernel that a 'hardware' or a 'software' adapter is given for a fill. */
export async function kernelsOfFill(form, { createRandom }, distribution, layout, sequence) {
  const made = [];
  const device = recordingDevice(form, (module) => made.push(module));
  const rng = await createRandom({ seed: 1, device, backend: 'gpu', ...sequence });
  rng.fill(distribution, device.createBuffer({ size: 2 ** 26, usage: 0x80 }), layout);
  rng.destroy();
  return made;
}
