import shader from '../../../shaders/kernels/sobol.wgsl';
import type { Sampler } from '../../core/sampler.js';
import type { Draw } from '../../core/draw.js';
import { indices } from '../../engines/counting.js';
import type { Driver } from '../../core/source.js';
import { sobolTable } from '../../catalogue/quasi/directions.js';
import { link, scopeOf } from '../../core/shader/link.js';
import { unroll } from '../../core/shader/unroll.js';
import { fillKernels, WORKGROUP } from './fillKernels.js';
import type { KernelSpec } from './kernels.js';
import type { Recorder } from './recorder.js';
import type { Target } from './target.js';

/** Which points a driver makes. */
export interface SobolPoints {
  readonly warp: Sampler;
  /** The warp's values in a point. */
  readonly copies: number;
  readonly scramble: boolean;
  readonly key: readonly number[];
  readonly set: number;
}

/** The most words in one submit. It keeps clear of watchdogs and of 65,535 workgroups. */
const SLICE = 2 ** 22;
/** Invocations enough to keep a GPU busy. Past them, each makes up to MAX_TURNS points. */
const BUSY = 2 ** 16;
const MAX_TURNS = 16;
/** The words of RngSobolJob before its parameters. */
const JOB_HEADER = 12;
const BINDING_ALIGNMENT = 256;

function kernelFor({ warp, scramble }: SobolPoints, chunkCopies: number): KernelSpec {
  // The warp's own fill kernel has its parameters, its tables and its rng_group.
  const { any } = fillKernels(indices.engine, warp);
  const sizes = {
    RNG_SOBOL_SCRAMBLES: Number(scramble),
    RNG_SOBOL_GROUPS: Math.ceil((chunkCopies * warp.words) / 4),
    RNG_SOBOL_COPIES: chunkCopies,
    RNG_WORDS: warp.words,
    RNG_SCALARS: warp.dimensions,
  };
  const binding = 2 + (warp.tables?.length ?? 0);
  const code = (): string => {
    const lines = [
      ...Object.entries(sizes).map(([name, size]) => `const ${name} = ${size}u;`),
      `@group(0) @binding(${binding}) ${scopeOf([shader]).get('rng_sobol_table')}`,
    ];
    const [own, borrowed] = [lines.join('\n'), any.code()].map((code) => ({ code, imports: [] }));
    return unroll(link([own!, shader, borrowed!], ['rng_main']), sizes);
  };
  return {
    label: `sobol ${scramble ? 'scrambled' : 'plain'} ${chunkCopies} of ${any.label}`,
    code,
  };
}

/** Runs kernels/sobol.wgsl. The fill kernels would hold four whole points in each invocation. */
export function sobolDriver(points: SobolPoints): Driver {
  const { warp, copies, key, set } = points;
  // The fewest copies that take whole groups of four dimensions, or that make the whole point.
  const chunkCopies = [1, 2, 4].find((n) => (n * warp.words) % 4 === 0 || n >= copies)!;
  const chunks = Math.ceil(copies / chunkCopies);
  const kernel = kernelFor(points, chunkCopies);
  const tables = [...(warp.tables ?? []).map(({ data }) => data), sobolTable(copies * warp.words)];

  const job = new Uint32Array(JOB_HEADER + 4 * Math.max(warp.args.length, 1));
  for (const [i, isFloat] of fillKernels(indices.engine, warp).floatArgs.entries()) {
    const view = isFloat ? new Float32Array(job.buffer) : job;
    view.set([warp.args[i]!].flat(), JOB_HEADER + 4 * i);
  }

  function record(recorder: Recorder, draw: Draw, { buffer, ...target }: Target): void {
    const { byteStride } = target;
    const room = recorder.device.limits.maxStorageBufferBindingSize - BINDING_ALIGNMENT;
    const step = Math.floor(
      Math.min(SLICE / (copies * warp.words), Math.max(room / byteStride, 1)),
    );
    for (let done = 0; done < draw.count; done += step) {
      if (done > 0) recorder.flush();
      const count = Math.min(step, draw.count - done);
      const byteOffset = target.byteOffset + done * byteStride;
      const skipped = byteOffset % BINDING_ALIGNMENT;
      const size = skipped + (count - 1) * byteStride + 4 * draw.sampler.dimensions;
      const start = Number(draw.offset) + done;
      const span = Math.ceil(count / Math.min(Math.ceil((count * chunks) / BUSY), MAX_TURNS));
      job.set([...key, set, start, count, copies, chunks, skipped / 4, byteStride / 4, span]);
      const output = { buffer, offset: byteOffset - skipped, size };
      const resources = [output, ...tables.map((data) => recorder.table(data))];
      recorder.dispatch(kernel, job, resources, Math.ceil((span * chunks) / WORKGROUP));
    }
  }

  return { prepare: ({ kernels }) => kernels.prepare(kernel), record, release() {} };
}
