// A fill in the format 'f16': any fill into the scratch buffer, and a kernel that rounds and packs it.
import shader from '../../../shaders/kernels/fillHalves.wgsl';
import type { SobolSource } from '../../catalogue/quasi/points.js';
import { type Draw, slice, valuesWithin } from '../../core/draw.js';
import { link } from '../../core/shader/link.js';
import type { Driver } from './driver.js';
import type { KernelSpec } from './kernels.js';
import { narrowingJob } from './narrowing.js';
import { type Recorder, SCRATCH_WORDS } from './recorder.js';
import { bindValues, type Target, valuesBindable } from './target.js';

export const halvesKernel: KernelSpec = { label: 'f16', code: () => link([shader], ['rng_main']) };

/** `record` makes the f32 values. */
export function recordHalves(
  recorder: Recorder,
  draw: Draw,
  target: Target,
  record: Driver['record'],
): void {
  const { sampler } = draw;
  const { dimensions } = sampler;
  const { byteStride } = target;
  // A Sobol point has the ranges of its warp, over and over.
  const { ranges, bounds, dimensions: own } = (draw.source as SobolSource).warp ?? sampler;
  const period = (ranges ?? bounds) ? own : 1;
  const bindable = valuesBindable(recorder.device, sampler, target);
  const step = Math.min(valuesWithin(sampler, SCRATCH_WORDS), bindable);
  for (let start = 0; start < draw.count; start += step) {
    if (start > 0) recorder.flush();
    const piece = slice(draw, start, step);
    const { buffer } = recorder.scratch;
    record(recorder, piece, { buffer, byteOffset: 0, byteStride: 4 * dimensions });
    const [output, skipped] = bindValues(target, start, piece.count, dimensions / 2);
    const runs = byteStride > 2 * dimensions ? piece.count : 1;
    const size = (piece.count * dimensions) / runs;
    const workgroups = Math.ceil((runs * ((size >> 1) + 1)) / 128);
    for (let base = 0; base < period; base += 4) {
      const header = [skipped / 2, byteStride / 2, size, runs, period, base];
      const job = narrowingJob(sampler, 16, header, base);
      recorder.dispatch(halvesKernel, job, [{ buffer }, output], workgroups);
    }
  }
}
