import type { Shape } from './kernels.js';
import type { Workspace } from './workspace.js';

/** Consecutive words, and where they go. */
export interface Stretch {
  readonly offset: bigint;
  readonly count: number;
  /** Whether it carries on from the stretch before it, in the same fill. */
  readonly follows: boolean;
  readonly output: GPUBufferBinding;
  /** The quad of `output` that gets the first word. */
  readonly first: number;
}

/** One of the two ways in which the GPU makes mt19937's words. */
export interface Order {
  /** The most words in a stretch. */
  readonly limit: number;
  /** The words before the first one that would be written along with it, to make whole quads. */
  lead(offset: bigint): number;
  /** Whether these words may take jumps on the GPU. It is asked before they are recorded. */
  jumps(shape: Shape, offset: bigint, count: number): boolean;
  /** Records work that writes whole quads. */
  record(workspace: Workspace, stretch: Stretch): void;
  /** Gives up what it keeps on the GPU. */
  release?(): void;
}
