// A GPUTexture does not tell whether its colours are premultiplied, so a table looks at its first
// float texture, and warns if that matters.
import shader from '../../../../shaders/kernels/alphaShare.wgsl';
import { noLight, warnIfDimmed } from '../../../catalogue/tables/image/alpha.js';
import { rowWeights } from '../../../catalogue/tables/image/brightness.js';
import type { ImageShape } from '../../../catalogue/tables/image/imageShape.js';
import { WORKGROUP } from '../fillKernels.js';
import type { KernelSpec } from '../kernels.js';
import { buildKernel } from './builder.js';
import type { LiveTable } from './liveTable.js';

/** A row of such colours has a finite sum. */
const BRIGHTEST = 1e30;

export const alphaKernel = (): KernelSpec => buildKernel('alpha share', shader);

/** Reads the texture as it is now, in a submit of its own. Nothing waits for the answer. */
export function checkAlpha(
  live: LiveTable,
  view: GPUTextureView,
  { width, height, equirectangular }: ImageShape,
  ceiling = BRIGHTEST,
): void {
  const buffer = live.create('alpha', 16 * height);
  const job = Uint32Array.of(width, height, 0);
  new Float32Array(job.buffer)[2] = Math.min(ceiling, BRIGHTEST);
  live.build(undefined, (recorder) =>
    recorder.dispatch(alphaKernel(), job, [{ buffer }, view], Math.ceil(height / WORKGROUP)),
  );
  const report = (words: Uint32Array): void => {
    const sums = new Float32Array(words.buffer);
    const light = noLight();
    rowWeights(height, equirectangular).forEach((weight, y) => {
      light.all += weight * sums[4 * y]!;
      light.shown += weight * sums[4 * y + 1]!;
      light.opaque = Math.max(light.opaque, sums[4 * y + 2]!);
    });
    warnIfDimmed('createImageTable', light);
  };
  // A table that was destroyed, or whose device was lost, needs no warning.
  live.read('build', buffer).then(report, () => undefined);
}
