import type { SobolSource } from '../../catalogue/quasi/points.js';
import type { Draw } from '../../core/draw.js';
import { indices } from '../../engines/counting.js';
import type { Driver } from './driver.js';
import { fillKernels, packJob, WORKGROUP } from './fillKernels.js';
import type { Recorder } from './recorder.js';
import { bindableBytes, bindValues, type Target } from './target.js';

/** The most words in one submit. It keeps clear of watchdogs and of 65,535 workgroups. */
const SLICE = 2 ** 22;

/** Runs kernels/sobol.wgsl. The fill kernels would hold four whole points in each invocation. */
export function sobolDriver({ warp, kernel: plan }: SobolSource): Driver {
  const warpKernels = fillKernels(indices.engine, warp);
  const kernel = plan.around(warpKernels.any);

  function record(
    recorder: Recorder,
    { sampler, offset, count: total }: Draw,
    target: Target,
  ): void {
    const { byteStride } = target;
    const bindable = Math.max(bindableBytes(recorder.device) / byteStride, 1);
    const step = Math.floor(Math.min(SLICE / sampler.words, bindable));
    for (let done = 0; done < total; done += step) {
      if (done > 0) recorder.flush();
      const count = Math.min(step, total - done);
      const [output, skipped] = bindValues(target, done, count, sampler.dimensions);
      const start = Number(offset) / sampler.words + done;
      const [header, invocations] = plan.job(start, count, skipped / 4, byteStride / 4);
      const resources = [output, ...sampler.tables.map(({ data }) => recorder.table(data))];
      const workgroups = Math.ceil(invocations / WORKGROUP);
      recorder.dispatch(kernel, packJob(warpKernels, warp, header), resources, workgroups);
    }
  }

  return { kernels: () => [kernel], record };
}
