import type { SobolSource } from '../../catalogue/quasi/points.js';
import type { Draw } from '../../core/draw.js';
import { link, scopeOf } from '../../core/shader/link.js';
import { unroll } from '../../core/shader/unroll.js';
import { indices } from '../../engines/counting.js';
import type { Driver } from './driver.js';
import { fillKernels, packJob, WORKGROUP } from './fillKernels.js';
import type { KernelSpec } from './kernels.js';
import type { Recorder } from './recorder.js';
import { bindableBytes, bindValues, type Target } from './target.js';

/** The most words in one submit. It keeps clear of watchdogs and of 65,535 workgroups. */
const SLICE = 2 ** 22;
/** This many invocations keep a GPU busy. Past that, each takes up to so many turns. */
const BUSY = 2 ** 16;
const TURNS = 16;

function kernelFor(
  { warp, scramble, kernel: shader }: SobolSource,
  chunkCopies: number,
): KernelSpec {
  // The warp's own fill kernel has its parameters, its tables and its rng_group.
  const { any } = fillKernels(indices.engine, warp);
  const sizes = {
    RNG_SOBOL_SCRAMBLES: Number(scramble),
    RNG_SOBOL_GROUPS: Math.ceil((chunkCopies * warp.words) / 4),
    RNG_SOBOL_COPIES: chunkCopies,
    RNG_WORDS: warp.words,
    RNG_SCALARS: warp.dimensions,
  };
  const binding = 2 + warp.tables.length;
  const code = (): string => {
    const lines = [
      ...Object.entries(sizes).map(([name, size]) => `const ${name} = ${size}u;`),
      `@group(0) @binding(${binding}) ${scopeOf([shader]).get('rng_sobol_table')!.text}`,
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
export function sobolDriver(points: SobolSource): Driver {
  const { warp, copies, key, set } = points;
  // The fewest copies that take whole groups of four dimensions, or that make the whole point.
  const chunkCopies = [1, 2, 4].find((n) => (n * warp.words) % 4 === 0 || n >= copies)!;
  const chunks = Math.ceil(copies / chunkCopies);
  const kernel = kernelFor(points, chunkCopies);
  const warpKernels = fillKernels(indices.engine, warp);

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
      const span = Math.ceil(count / Math.min(Math.ceil((count * chunks) / BUSY), TURNS));
      const header = [...key, set, start, count, copies, chunks, skipped / 4, byteStride / 4, span];
      const resources = [output, ...sampler.tables.map(({ data }) => recorder.table(data))];
      const workgroups = Math.ceil((span * chunks) / WORKGROUP);
      recorder.dispatch(kernel, packJob(warpKernels, warp, header), resources, workgroups);
    }
  }

  return { kernels: () => [kernel], record };
}
