import pack from '../../../../shaders/kernels/aliasPack.wgsl';
import small from '../../../../shaders/kernels/aliasSmall.wgsl';
import sum from '../../../../shaders/kernels/aliasSum.wgsl';
import sweep from '../../../../shaders/kernels/aliasSweep.wgsl';
import tally from '../../../../shaders/kernels/aliasTally.wgsl';
import { WORKGROUP } from '../fillKernels.js';
import type { KernelSpec } from '../kernels.js';
import { PrefixSum, prefixSumKernels } from '../prefixSum.js';
import type { Recorder } from '../recorder.js';
import type { Target } from '../target.js';
import { type AliasTuning, tuningFor } from './tuning.js';
import { RUN } from '../../../catalogue/tables/alias/shares.js';
import { link, type Shader } from '../../../core/shader/link.js';
import { unroll } from '../../../core/shader/unroll.js';
import type { LiveTable } from './liveTable.js';
import { type WeightPart, weightParts } from './weightParts.js';

// Sizes from shaders/kernels/aliasWork.wgsl and aliasSums.wgsl.
const TALLY_COLUMNS = 3;
export const SUMS_BYTES = 52;

export function buildKernel(name: string, shader: Shader, entry = 'rng_main'): KernelSpec {
  const code = `const RNG_RUN = ${RUN}u; const RNG_WORKGROUP = ${WORKGROUP}u;`;
  return {
    label: `alias ${name}`,
    code: () => unroll(link([{ code, imports: [] }, shader], [entry]), { RNG_RUN: RUN }),
  };
}

const PASSES = { small, sum, tally, pack, sweep };
type Pass = keyof typeof PASSES;

const kernelOf = (pass: Pass): KernelSpec => buildKernel(pass, PASSES[pass]);

/** The kernels that build a table of `count` weights. */
export function builderKernels(device: GPUDevice, count: number): KernelSpec[] {
  if (count <= tuningFor(device).small) return [kernelOf('small'), kernelOf('sweep')];
  const passes: Pass[] = ['sum', 'tally', 'pack', 'sweep'];
  return [...passes.map(kernelOf), ...prefixSumKernels(Math.ceil(count / RUN) + 1)];
}

/** The runs of `count` weights, in as many parts as the limit on a binding needs. */
export function runParts(device: GPUDevice, source: Target, count: number): WeightPart[] {
  return weightParts(device, source, count, RUN).map((part) => ({
    ...part,
    start: part.start / RUN,
    end: Math.ceil(part.end / RUN),
  }));
}

/** The fields of RngAliasJob that differ between dispatches, and the weights if they are read. */
interface Part {
  start?: number;
  end: number;
  first?: number;
  stride?: number;
  step?: number;
  weights?: GPUBufferBinding;
}

/** Records builds of one table, and has their working buffers. aliasWork.wgsl lists the passes. */
export class Builder {
  /** RngAliasSums. */
  readonly sums: GPUBuffer;
  readonly #count: number;
  readonly #tuning: AliasTuning;
  readonly #runs: number;
  readonly #job = new Uint32Array(6);
  readonly #tallies: PrefixSum;
  /** Bindings 3 and up, which are the same for every pass. */
  readonly #others: GPUBufferBinding[];
  /** Puts the probabilities after the entries, if that is their place. */
  readonly #copyProbabilities?: (encoder: GPUCommandEncoder) => void;

  /** The entries go at the start of the table. Probabilities follow them, unless they have a buffer. */
  constructor(live: LiveTable, count: number, status: GPUBuffer, probabilities?: GPUBuffer) {
    this.#count = count;
    this.#tuning = tuningFor(live.device);
    this.#runs = Math.ceil(count / RUN);
    const create = (size: number): GPUBuffer => live.create('tallies', size);
    this.#tallies = new PrefixSum(create, this.#runs + 1, TALLY_COLUMNS);
    const bytes = 4 * count;
    const entries = live.shared.buffer;
    const items = live.create('items', 4 * RUN * this.#runs);
    // One buffer cannot be bound for writing twice, so probabilities that follow the entries are
    // copied. A large build has them out of the items' buffer before it needs that.
    const written =
      probabilities ?? (count <= this.#tuning.small ? live.create('probabilities', bytes) : items);
    if (!probabilities) {
      this.#copyProbabilities = (encoder) =>
        encoder.copyBufferToBuffer(written, 0, entries, 2 * bytes, bytes);
    }
    const prefixes = live.create('prefixes', 2 * bytes);
    this.sums = live.create('sums', SUMS_BYTES);
    const others = [entries, items, prefixes, written, status, this.sums];
    this.#others = others.map((buffer) => ({ buffer }));
  }

  record(recorder: Recorder, weights: Target): void {
    const { small, talliers, segments, minSegment, maxSegment } = this.#tuning;
    const parts = runParts(recorder.device, weights, this.#count);
    if (this.#count <= small && parts.length === 1) {
      this.#dispatch(recorder, 'small', parts[0]!, 1);
      this.#copyProbabilities?.(recorder.encoder);
    } else {
      for (const part of parts) this.#dispatch(recorder, 'sum', part);
      for (const part of parts) {
        this.#dispatch(recorder, 'tally', part, Math.min(part.end - part.start, talliers));
      }
      this.#copyProbabilities?.(recorder.encoder);
      this.#tallies.record(recorder);
      this.#dispatch(recorder, 'pack', { end: this.#runs });
    }
    const step = Math.min(Math.max(Math.ceil(this.#count / segments), minSegment), maxSegment) | 1;
    this.#dispatch(recorder, 'sweep', { end: Math.ceil(this.#count / step), step });
  }

  #dispatch(recorder: Recorder, pass: Pass, part: Part, invocations?: number): void {
    const tallies = { buffer: this.#tallies.buffer };
    const { start = 0, end, first = 0, stride = 0, step = 0, weights = tallies } = part;
    this.#job.set([this.#count, start, end, first, stride, step]);
    const workgroups = Math.ceil((invocations ?? end - start) / WORKGROUP);
    recorder.dispatch(kernelOf(pass), this.#job, [tallies, weights, ...this.#others], workgroups);
  }
}
