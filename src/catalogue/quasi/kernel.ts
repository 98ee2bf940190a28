// What the GPU needs to run kernels/sobol.wgsl. It is here so that it comes only with `sobol`.
import shader from '../../../shaders/kernels/sobol.wgsl';
import type { Sampler } from '../../core/sampler.js';
import { link, scopeOf } from '../../core/shader/link.js';
import { unroll } from '../../core/shader/unroll.js';

/** Which points: each has the words for `copies` values of `warp`. */
export interface SobolPoints {
  readonly warp: Sampler;
  readonly copies: number;
  readonly scramble: boolean;
  readonly set: number;
}

interface Kernel {
  readonly label: string;
  code(): string;
}

export interface SobolKernel {
  /** It borrows the parameters, the tables and the `rng_group` of the warp's own fill kernel. */
  around(warp: Kernel): Kernel;
  /** A dispatch of `count` points from `start` on, into the words `first`, `first + stride` and so on. */
  job(
    start: number,
    count: number,
    first: number,
    stride: number,
  ): [header: number[], invocations: number];
}

/** This many invocations keep a GPU busy. Past that, each takes up to so many turns. */
const BUSY = 2 ** 16;
const TURNS = 16;

export function sobolKernel(
  { warp, copies, scramble, set }: SobolPoints,
  key: number[],
): SobolKernel {
  // The fewest copies that take whole groups of four dimensions, or that make the whole point.
  const chunkCopies = [1, 2, 4].find((n) => (n * warp.words) % 4 === 0 || n >= copies)!;
  const chunks = Math.ceil(copies / chunkCopies);
  const sizes = {
    RNG_SOBOL_SCRAMBLES: Number(scramble),
    RNG_SOBOL_GROUPS: Math.ceil((chunkCopies * warp.words) / 4),
    RNG_SOBOL_COPIES: chunkCopies,
    RNG_WORDS: warp.words,
    RNG_SCALARS: warp.dimensions,
  };

  function codeAround(borrowed: string): string {
    const lines = [
      ...Object.entries(sizes).map(([name, size]) => `const ${name} = ${size}u;`),
      `@group(0) @binding(${2 + warp.tables.length}) ${scopeOf([shader]).get('rng_sobol_table')!.text}`,
    ];
    const [own, theirs] = [lines.join('\n'), borrowed].map((code) => ({ code, imports: [] }));
    return unroll(link([own!, shader, theirs!], ['rng_main']), sizes);
  }

  return {
    around: (kernel) => ({
      label: `sobol ${scramble ? 'scrambled' : 'plain'} ${chunkCopies} of ${kernel.label}`,
      code: () => codeAround(kernel.code()),
    }),
    job(start, count, first, stride) {
      const span = Math.ceil(count / Math.min(Math.ceil((count * chunks) / BUSY), TURNS));
      return [[...key, set, start, count, copies, chunks, first, stride, span], span * chunks];
    },
  };
}
