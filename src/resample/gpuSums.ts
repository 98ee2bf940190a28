import passes from '../../shaders/resample/kernels/sums.wgsl';
import { WORKGROUP } from '../backends/gpu/fillKernels.js';
import type { KernelSpec } from '../backends/gpu/kernels.js';
import type { Recorder } from '../backends/gpu/recorder.js';
import { link, type Shader } from '../core/shader/link.js';

/** The bytes of an `RngSurvey` before its `tops`. */
const SURVEY_HEADER = 16;

/** The kernel of an entry point. `more` has the constants that its shader leaves to the host. */
export function passKernel(shader: Shader, entry: string, log: boolean, more: object): KernelSpec {
  const code = Object.entries({ RNG_WORKGROUP: `${WORKGROUP}u`, RNG_LOGS: log, ...more })
    .map(([name, value]) => `const ${name} = ${value};`)
    .join('\n');
  return {
    label: `${entry.replaceAll('_', ' ')}, ${[log, ...Object.values(more)].join(' ')}`,
    code: () => link([{ code, imports: [] }, shader], [`rng_${entry}`]),
  };
}

/** The passes that give the total of each run, and for resampling the one that gives running sums. */
export function sumsKernels(log: boolean, resamples: boolean): KernelSpec[] {
  const entries = ['sums_top', 'sums_totals', ...(resamples ? ['sums_running'] : [])];
  return entries.map((entry) => passKernel(passes, entry, log, { RNG_RESAMPLES: resamples }));
}

/** Where some rows of weights are, in words. */
export interface WeightRows {
  readonly binding: GPUBufferBinding;
  readonly rows: number;
  readonly columns: number;
  /** The columns in a run. */
  readonly run: number;
  readonly first: number;
  readonly rowStride: number;
  readonly columnStride: number;
}

export const surveyBytes = (rows: number): number => SURVEY_HEADER + 4 * rows;

/** How many of `rng_totals` a row has. */
export const totalsOfRow = (columns: number, run: number): number => Math.ceil(columns / run) + 1;

/** Records some of `sumsKernels`. The buffers are those of sums.wgsl, in order. */
export function recordSums(
  recorder: Recorder,
  kernels: readonly KernelSpec[],
  weights: WeightRows,
  [survey, ...sums]: readonly [GPUBuffer, ...GPUBuffer[]],
): void {
  const { binding, rows, columns, run, first, rowStride, columnStride } = weights;
  const runs = Math.ceil(columns / run);
  const job = Uint32Array.of(rows, columns, run, runs, first, rowStride, columnStride);
  const resources = [{ buffer: survey }, binding, ...sums.map((buffer) => ({ buffer }))];
  const workgroups = Math.ceil((rows * runs) / WORKGROUP);
  for (const kernel of kernels) recorder.dispatch(kernel, job, resources, workgroups);
}
