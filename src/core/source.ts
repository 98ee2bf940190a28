import type { Draw } from './draw.js';
import type { Context } from '../backends/gpu/context.js';
import type { Recorder } from '../backends/gpu/recorder.js';
import type { Target } from '../backends/gpu/target.js';
import type { Shader } from './shader/link.js';

/** One stream of one seeded engine. It has no position: a word depends only on its offset. */
export interface Source {
  /** Fills `out` with the words from `offset` on. */
  read(offset: bigint, out: Uint32Array): void;
  /** How an engine with state runs on the GPU. A counter engine needs only the fill kernels. */
  readonly driver?: Driver;
}

/** Stands in for `prepareFill` and `recordFill`. */
export interface Driver {
  prepare(context: Context, draw: Draw): Promise<void>;
  record(recorder: Recorder, draw: Draw, target: Target): void;
  /** Frees the states on the GPU, when their generator ends. */
  release(): void;
}

/** A function from a key and a counter to a block of four words, in WGSL and in TypeScript. */
export interface CounterEngine {
  readonly name: string;
  /** Defines `rng_block`. */
  readonly shader: Shader;
  /** Replaces each four words of `blocks`, a counter, with their block. */
  encrypt(keyLow: number, keyHigh: number, blocks: Uint32Array): void;
}
