import pack from '../../../../shaders/kernels/aliasPack.wgsl';
import scale from '../../../../shaders/kernels/aliasScale.wgsl';
import scan from '../../../../shaders/kernels/aliasScan.wgsl';
import sum from '../../../../shaders/kernels/aliasSum.wgsl';
import sweep from '../../../../shaders/kernels/aliasSweep.wgsl';
import tally from '../../../../shaders/kernels/aliasTally.wgsl';
import { WORKGROUP } from '../fillKernels.js';
import type { KernelSpec } from '../kernels.js';
import type { Recorder } from '../recorder.js';
import { bindableBytes, bindValues, type Target } from '../target.js';
import { RUN } from '../../../catalogue/tables/alias/shares.js';
import { link, type Shader } from '../../../core/shader/link.js';
import { unroll } from '../../../core/shader/unroll.js';
import type { LiveTable } from './liveTable.js';

// Sizes from shaders/kernels/aliasWork.wgsl and aliasSums.wgsl.
const LEVELS = 4;
const SCALE_BYTES = 16;
const TALLY_BYTES = 24;
const SUMS_BYTES = 8 + 8 * 352;

export function buildKernel(name: string, shader: Shader): KernelSpec {
  const code = `const RNG_RUN = ${RUN}u; const RNG_WORKGROUP = ${WORKGROUP}u;`;
  return {
    label: `alias ${name}`,
    code: () => unroll(link([{ code, imports: [] }, shader], ['rng_main']), { RNG_RUN: RUN }),
  };
}

export function builderKernels(): Record<
  'sum' | 'scale' | 'tally' | 'scan' | 'pack' | 'sweep',
  KernelSpec
> {
  return {
    sum: buildKernel('sum', sum),
    scale: buildKernel('scale', scale),
    tally: buildKernel('tally', tally),
    scan: buildKernel('scan', scan),
    pack: buildKernel('pack', pack),
    sweep: buildKernel('sweep', sweep),
  };
}

/** Records builds of one table, and has their working buffers. aliasWork.wgsl lists the passes. */
export class Builder {
  readonly #kernels = builderKernels();
  readonly #count: number;
  readonly #outputs: {
    entries: GPUBufferBinding;
    status: GPUBufferBinding;
    probabilities?: GPUBufferBinding;
  };
  /** How many tallies each level has. */
  readonly #sizes: number[];
  readonly #job = new Uint32Array(16);
  readonly #scratch: Record<'work' | 'sums' | 'items' | 'prefixes', GPUBufferBinding>;

  /** The entries go at the start of the table. Probabilities follow them, unless they have a buffer. */
  constructor(live: LiveTable, count: number, status: GPUBuffer, probabilities?: GPUBuffer) {
    this.#count = count;
    this.#outputs = {
      entries: { buffer: live.shared.buffer },
      status: { buffer: status },
      probabilities: probabilities && { buffer: probabilities },
    };
    this.#sizes = Array.from({ length: LEVELS + 1 }, (_, i) => Math.ceil(count / RUN ** (i + 1)));
    let tallies = 0;
    this.#sizes.forEach((size, level) => {
      this.#job[8 + level] = tallies;
      tallies += size;
    });
    this.#scratch = {
      work: { buffer: live.create('tallies', SCALE_BYTES + TALLY_BYTES * tallies) },
      sums: { buffer: live.create('sums', SUMS_BYTES) },
      items: { buffer: live.create('items', 4 * count) },
      prefixes: { buffer: live.create('prefixes', 8 * count) },
    };
  }

  record(recorder: Recorder, weights: Target): void {
    const kernels = this.#kernels;
    const { work, sums, items, prefixes } = this.#scratch;
    const { entries, probabilities, status } = this.#outputs;
    this.#overWeights(recorder, kernels.sum, weights, [sums]);
    this.#dispatch(recorder, kernels.scale, [work, status, sums], { end: 1 });
    // One buffer cannot be bound for writing twice, so probabilities that follow the entries are copied.
    this.#overWeights(recorder, kernels.tally, weights, [probabilities ?? items, entries]);
    if (!probabilities) {
      const bytes = 4 * this.#count;
      recorder.encoder.copyBufferToBuffer(items.buffer, 0, entries.buffer, 2 * bytes, bytes);
    }
    for (let step = 0; step < LEVELS; step++) {
      this.#dispatch(recorder, kernels.scan, [work], { end: this.#sizes[step + 1]!, step });
    }
    const bindings = [work, entries, items, prefixes];
    this.#dispatch(recorder, kernels.pack, bindings, { end: this.#sizes[0]! });

    // Long segments pay for their search, and short ones keep a wide GPU busy. Any give one table.
    const step = Math.min(Math.max(Math.ceil(this.#count / 8192), 16), 256) | 1;
    const end = Math.ceil(this.#count / step);
    this.#dispatch(recorder, kernels.sweep, bindings, { end, step });
  }

  /** Runs a kernel on every run of weights, in as many parts as the limit on a binding needs. */
  #overWeights(
    recorder: Recorder,
    kernel: KernelSpec,
    weights: Target,
    others: readonly GPUBufferBinding[],
  ): void {
    const runs = this.#sizes[0]!;
    const bindable = Math.floor(bindableBytes(recorder.device) / (RUN * weights.byteStride));
    for (let start = 0; start < runs; start += bindable) {
      const end = Math.min(start + bindable, runs);
      const count = Math.min(end * RUN, this.#count) - start * RUN;
      const [input, skipped] = bindValues(weights, start * RUN, count, 1);
      const bindings = [this.#scratch.work, input, ...others];
      const part = { start, end, first: skipped / 4, stride: weights.byteStride / 4 };
      this.#dispatch(recorder, kernel, bindings, part);
    }
  }

  #dispatch(
    recorder: Recorder,
    kernel: KernelSpec,
    bindings: readonly GPUBufferBinding[],
    part: { start?: number; end: number; first?: number; stride?: number; step?: number },
  ): void {
    const { start = 0, end, first = 0, stride = 0, step = 0 } = part;
    this.#job.set([this.#count, start, end, first, stride, step]);
    recorder.dispatch(kernel, this.#job, bindings, Math.ceil((end - start) / WORKGROUP));
  }
}
