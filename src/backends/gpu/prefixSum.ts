import passes from '../../../shaders/kernels/prefixSum/passes.wgsl';
import { link } from '../../core/shader/link.js';
import type { KernelSpec } from './kernels.js';
import type { Recorder } from './recorder.js';

/** RNG_PREFIX_RUN. */
const RUN = 32;
const MAX_COLUMNS = 4;
const WORKGROUP = RUN * MAX_COLUMNS;
/** One workgroup sums up to so many rows. */
const TOP_ROWS = 2048;

const kernelOf = (pass: string): KernelSpec => ({
  label: `prefix sum, ${pass}`,
  code: () =>
    link(
      [{ code: `const RNG_WORKGROUP = ${WORKGROUP}u;`, imports: [] }, passes],
      [`rng_prefix_${pass}`],
    ),
});

/** The kernels of a `PrefixSum` of so many rows. */
export const prefixSumKernels = (rows: number): KernelSpec[] =>
  (rows > TOP_ROWS ? ['up', 'top', 'down'] : ['top']).map(kernelOf);

/**
 * An inclusive prefix sum of 64-bit integers, in place and modulo 2^64, so exact on every device.
 * Each of up to four columns is summed apart. It takes 1 dispatch up to 2^11 rows, 3 up to 2^16, 5 up
 * to 2^21 and 7 up to 2^24, and a 31st more memory.
 */
export class PrefixSum {
  /** The rows one after another, each number a `vec2u` of (low, high). */
  readonly buffer: GPUBuffer;
  readonly #size: Uint32Array<ArrayBuffer>;
  /** That of the runs' totals, if one workgroup is not enough. */
  readonly #above?: PrefixSum;

  /** `create` makes a storage buffer of so many bytes, which its caller is to destroy. */
  constructor(create: (bytes: number) => GPUBuffer, rows: number, columns: 1 | 2 | 3 | 4 = 1) {
    this.buffer = create(8 * rows * columns);
    this.#size = Uint32Array.of(rows, columns);
    if (rows > TOP_ROWS) this.#above = new PrefixSum(create, Math.ceil(rows / RUN), columns);
  }

  record(recorder: Recorder): void {
    const rows = { buffer: this.buffer };
    if (!this.#above) return recorder.dispatch(kernelOf('top'), this.#size, [rows], 1);
    const { buffer } = this.#above;
    const workgroups = Math.ceil(buffer.size / 8 / WORKGROUP);
    recorder.dispatch(kernelOf('up'), this.#size, [rows, { buffer }], workgroups);
    this.#above.record(recorder);
    recorder.dispatch(kernelOf('down'), this.#size, [rows, { buffer }], workgroups);
  }
}
