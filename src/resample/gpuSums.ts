import passes from '../../shaders/resample/kernels/sums.wgsl';
import { WORKGROUP } from '../backends/gpu/fillKernels.js';
import type { KernelSpec } from '../backends/gpu/kernels.js';
import { PrefixSum, prefixSumKernels } from '../backends/gpu/prefixSum.js';
import type { Recorder } from '../backends/gpu/recorder.js';
import { link, type Shader } from '../core/shader/link.js';

// From sums.wgsl.
const LANES = 32;
const BLOCK = 1024;
const SURVEY_HEADER = 16;

/** The kernel of an entry point. `settings` are the declarations that its shader leaves to the host. */
export function passKernel(shader: Shader, entry: string, log: boolean, settings = ''): KernelSpec {
  const code = `const RNG_WORKGROUP = ${WORKGROUP}u; const RNG_LOGS = ${log}; ${settings}`;
  return {
    label: `${entry.replaceAll('_', ' ')}, of ${log ? 'logs' : 'weights'}`,
    code: () => link([{ code, imports: [] }, shader], [`rng_${entry}`]),
  };
}

const ownKernels = (log: boolean): KernelSpec[] =>
  ['sums_top', 'sums_share'].map((entry) => passKernel(passes, entry, log));

/** The kernels of `GpuSums` of so many weights in all. */
export const sumsKernels = (size: number, log: boolean): KernelSpec[] => [
  ...ownKernels(log),
  ...prefixSumKernels(size),
];

/** Where some rows of weights are, in words. */
export interface WeightRows {
  readonly binding: GPUBufferBinding;
  readonly rows: number;
  readonly first: number;
  readonly rowStride: number;
  readonly columnStride: number;
}

/** The running sums of the shares of up to `rows` rows of weights, as search.wgsl reads them. */
export class GpuSums {
  readonly buffer: GPUBuffer;
  /** An `RngSurvey`. */
  readonly survey: GPUBuffer;
  readonly #prefixSum: PrefixSum;
  readonly #kernels: KernelSpec[];

  /** `create` makes a storage buffer of so many bytes, with COPY_DST, which its caller is to destroy. */
  constructor(
    create: (bytes: number) => GPUBuffer,
    readonly rows: number,
    readonly columns: number,
    log: boolean,
  ) {
    this.#prefixSum = new PrefixSum(create, rows * columns);
    this.#kernels = ownKernels(log);
    this.buffer = this.#prefixSum.buffer;
    this.survey = create(SURVEY_HEADER + 4 * rows);
  }

  /** With `audits`, the survey also gets the squares and the bad weights. */
  record(recorder: Recorder, weights: WeightRows, audits: boolean): void {
    const { binding, rows, first, rowStride, columnStride } = weights;
    const job = Uint32Array.of(rows, this.columns, first, rowStride, columnStride, Number(audits));
    const resources = [{ buffer: this.survey }, binding, { buffer: this.buffer }];
    const workgroups = Math.ceil((rows * Math.ceil(this.columns / BLOCK) * LANES) / WORKGROUP);
    recorder.encoder.clearBuffer(this.survey);
    for (const kernel of this.#kernels) recorder.dispatch(kernel, job, resources, workgroups);
    this.#prefixSum.record(recorder);
  }
}
