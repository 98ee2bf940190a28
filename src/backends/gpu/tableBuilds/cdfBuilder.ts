import sum from '../../../../shaders/kernels/aliasSum.wgsl';
import lists from '../../../../shaders/kernels/cdf/lists.wgsl';
import shares from '../../../../shaders/kernels/cdf/shares.wgsl';
import { WORKGROUP } from '../fillKernels.js';
import type { KernelSpec } from '../kernels.js';
import { PrefixSum, prefixSumKernels } from '../prefixSum.js';
import type { Recorder } from '../recorder.js';
import type { Target } from '../target.js';
import { buildKernel, runParts, SUMS_BYTES } from './builder.js';
import type { LiveTable } from './liveTable.js';

/** The items of one invocation, which first has to work out a scale. */
const EACH = 16;

type Pass = 'starts' | 'guides' | 'totals' | 'chances' | 'pixels';
/** The fields of RngCdfJob. */
type Job = readonly [length: number, lists: number, columns: number, at: number];

const kernelOf = (pass: Pass): KernelSpec => buildKernel(`CDF ${pass}`, lists, `rng_cdf_${pass}`);
const shareKernels = (): KernelSpec[] => [
  buildKernel('sum', sum),
  buildKernel('CDF shares', shares),
];
const workgroupsFor = (items: number): number => Math.ceil(items / (EACH * WORKGROUP));

/** The kernels that build a stratified table of `count` weights, or of an image with so many rows. */
export function cdfKernels(count: number, height?: number): KernelSpec[] {
  const last: Pass[] = height ? ['totals', 'pixels'] : ['chances'];
  const passes: Pass[] = ['starts', 'guides', ...last];
  return [...shareKernels(), ...prefixSumKernels(count), ...passes.map(kernelOf)];
}

/** Records builds of one stratified table, and has their working buffers. */
export class CdfBuilder {
  /** RngAliasSums. */
  readonly sums: GPUBuffer;
  readonly #count: number;
  readonly #height?: number;
  readonly #table: GPUBuffer;
  readonly #status: GPUBuffer;
  readonly #shares: PrefixSum;
  /** Of an image's rows. */
  readonly #totals?: PrefixSum;
  readonly #results: GPUBuffer;

  /** Weights have a buffer for their probabilities, and an image has a height. */
  constructor(
    live: LiveTable,
    count: number,
    status: GPUBuffer,
    kind: { probabilities: GPUBuffer } | { height: number },
  ) {
    const create = (size: number): GPUBuffer => live.create('shares', size);
    this.sums = live.create('sums', SUMS_BYTES);
    this.#count = count;
    this.#table = live.shared.buffer;
    this.#status = status;
    if ('height' in kind) {
      this.#height = kind.height;
      this.#totals = new PrefixSum(create, kind.height, 2);
      this.#results = this.#totals.buffer;
    } else this.#results = kind.probabilities;
    this.#shares = new PrefixSum(create, count, this.#height ? 2 : 1);
  }

  record(recorder: Recorder, weights: Target): void {
    const [count, height] = [this.#count, this.#height];
    const job: Job = height ? [count / height, height, 2, 0] : [count, 1, 1, 0];
    this.#writeShares(recorder, weights, job[2]);
    this.#accumulate(recorder, this.#shares, job);
    if (height) {
      this.#dispatch(recorder, 'totals', this.#shares, job, Math.ceil(height / WORKGROUP));
      this.#accumulate(recorder, this.#totals!, [height, 1, 2, 3 * count]);
    }
    this.#dispatch(recorder, height ? 'pixels' : 'chances', this.#shares, job);
    recorder.encoder.clearBuffer(this.sums);
  }

  /** These are an alias table's shares, so the kernels have its bindings. They read none from 3 to 6. */
  #writeShares(recorder: Recorder, source: Target, columns: number): void {
    const rows = { buffer: this.#shares.buffer };
    const others = [rows, rows, rows, rows, { buffer: this.#status }, { buffer: this.sums }];
    const parts = runParts(recorder.device, source, this.#count);
    for (const kernel of shareKernels()) {
      for (const { start, end, first, stride, weights } of parts) {
        const job = Uint32Array.of(this.#count, start, end, first, stride, columns);
        recorder.dispatch(
          kernel,
          job,
          [rows, weights, ...others],
          Math.ceil((end - start) / WORKGROUP),
        );
      }
    }
  }

  #accumulate(recorder: Recorder, sums: PrefixSum, job: Job): void {
    sums.record(recorder);
    this.#dispatch(recorder, 'starts', sums, job);
    this.#dispatch(recorder, 'guides', sums, job);
  }

  #dispatch(recorder: Recorder, pass: Pass, sums: PrefixSum, job: Job, workgroups?: number): void {
    const resources = [sums.buffer, this.#table, this.#results].map((buffer) => ({ buffer }));
    const grid = workgroups ?? ([workgroupsFor(job[0]), job[1]] as const);
    recorder.dispatch(kernelOf(pass), Uint32Array.from(job), resources, grid);
  }
}
