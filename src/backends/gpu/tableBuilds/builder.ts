import pack from '../../../../shaders/kernels/aliasPack.wgsl';
import scan from '../../../../shaders/kernels/aliasScan.wgsl';
import small from '../../../../shaders/kernels/aliasSmall.wgsl';
import sum from '../../../../shaders/kernels/aliasSum.wgsl';
import sweep from '../../../../shaders/kernels/aliasSweep.wgsl';
import tally from '../../../../shaders/kernels/aliasTally.wgsl';
import { WORKGROUP } from '../fillKernels.js';
import type { KernelSpec } from '../kernels.js';
import type { Recorder } from '../recorder.js';
import type { Target } from '../target.js';
import { type AliasTuning, tuningFor } from './tuning.js';
import { RUN } from '../../../catalogue/tables/alias/shares.js';
import { link, type Shader } from '../../../core/shader/link.js';
import { unroll } from '../../../core/shader/unroll.js';
import type { LiveTable } from './liveTable.js';
import { weightParts } from './weightParts.js';

// Sizes from shaders/kernels/aliasWork.wgsl and aliasSums.wgsl.
const LEVELS = 4;
const TALLY_BYTES = 24;
const SUMS_BYTES = 56;

export function buildKernel(name: string, shader: Shader): KernelSpec {
  const code = `const RNG_RUN = ${RUN}u; const RNG_WORKGROUP = ${WORKGROUP}u;`;
  return {
    label: `alias ${name}`,
    code: () => unroll(link([{ code, imports: [] }, shader], ['rng_main']), { RNG_RUN: RUN }),
  };
}

const PASSES = { small, sum, tally, scan, pack, sweep };
type Pass = keyof typeof PASSES;

const kernelOf = (pass: Pass): KernelSpec => buildKernel(pass, PASSES[pass]);

/** The kernels that build a table of `count` weights. */
export function builderKernels(device: GPUDevice, count: number): KernelSpec[] {
  const passes: Pass[] =
    count <= tuningFor(device).small ? ['small'] : ['sum', 'tally', 'scan', 'pack'];
  return [...passes.map(kernelOf), kernelOf('sweep')];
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
  readonly #count: number;
  readonly #tuning: AliasTuning;
  /** How many tallies each level has. */
  readonly #sizes: number[];
  readonly #job = new Uint32Array(16);
  readonly #work: GPUBufferBinding;
  /** Bindings 3 and up, which are the same for every pass. */
  readonly #others: GPUBufferBinding[];
  /** Puts the probabilities after the entries, if that is their place. */
  readonly #copyProbabilities?: (encoder: GPUCommandEncoder) => void;

  /** The entries go at the start of the table. Probabilities follow them, unless they have a buffer. */
  constructor(live: LiveTable, count: number, status: GPUBuffer, probabilities?: GPUBuffer) {
    this.#count = count;
    this.#tuning = tuningFor(live.device);
    this.#sizes = Array.from({ length: LEVELS + 1 }, (_, i) => Math.ceil(count / RUN ** (i + 1)));
    let tallies = 0;
    this.#sizes.forEach((size, level) => {
      this.#job[8 + level] = tallies;
      tallies += size;
    });
    this.#work = { buffer: live.create('tallies', SUMS_BYTES + TALLY_BYTES * tallies) };
    const bytes = 4 * count;
    const entries = live.shared.buffer;
    const items = live.create('items', bytes);
    // One buffer cannot be bound for writing twice, so probabilities that follow the entries are
    // copied. A large build has them out of the items' buffer before it needs that.
    const written =
      probabilities ?? (count <= this.#tuning.small ? live.create('probabilities', bytes) : items);
    if (!probabilities) {
      this.#copyProbabilities = (encoder) =>
        encoder.copyBufferToBuffer(written, 0, entries, 2 * bytes, bytes);
    }
    const others = [entries, items, live.create('prefixes', 2 * bytes), written, status];
    this.#others = others.map((buffer) => ({ buffer }));
  }

  record(recorder: Recorder, weights: Target): void {
    const { small, talliers, segments, minSegment, maxSegment } = this.#tuning;
    const parts = this.#partsOf(recorder.device, weights);
    if (this.#count <= small && parts.length === 1) {
      this.#dispatch(recorder, 'small', parts[0]!, 1);
      this.#copyProbabilities?.(recorder.encoder);
    } else {
      for (const part of parts) this.#dispatch(recorder, 'sum', part);
      for (const part of parts) {
        this.#dispatch(recorder, 'tally', part, Math.min(part.end - part.start!, talliers));
      }
      this.#copyProbabilities?.(recorder.encoder);
      this.#scan(recorder);
      this.#dispatch(recorder, 'pack', { end: this.#sizes[0]! });
    }
    const step = Math.min(Math.max(Math.ceil(this.#count / segments), minSegment), maxSegment) | 1;
    this.#dispatch(recorder, 'sweep', { end: Math.ceil(this.#count / step), step });
  }

  /** One workgroup does all levels but a lowest one that has more groups than it has invocations. */
  #scan(recorder: Recorder): void {
    const groups = this.#sizes[1]!;
    const start = Number(groups > WORKGROUP);
    if (start > 0) this.#dispatch(recorder, 'scan', { end: start }, groups);
    this.#dispatch(recorder, 'scan', { start, end: LEVELS }, 1);
  }

  /** The runs of weights, in as many parts as the limit on a binding needs. */
  #partsOf(device: GPUDevice, source: Target): Part[] {
    return weightParts(device, source, this.#count, RUN).map((part) => ({
      ...part,
      start: part.start / RUN,
      end: Math.ceil(part.end / RUN),
    }));
  }

  #dispatch(recorder: Recorder, pass: Pass, part: Part, invocations?: number): void {
    const { start = 0, end, first = 0, stride = 0, step = 0, weights = this.#work } = part;
    this.#job.set([this.#count, start, end, first, stride, step]);
    const workgroups = Math.ceil((invocations ?? end - start) / WORKGROUP);
    recorder.dispatch(
      kernelOf(pass),
      this.#job,
      [this.#work, weights, ...this.#others],
      workgroups,
    );
  }
}
