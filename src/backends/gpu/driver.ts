import type { Draw } from '../../core/draw.js';
import type { KernelSpec } from './kernels.js';
import type { Recorder } from './recorder.js';
import type { Target } from './target.js';

/** How the GPU makes the draws of one kind of source. */
export interface Driver {
  /** The kernels that a draw of this size may use. */
  kernels(device: GPUDevice, draw: Draw): KernelSpec[];
  /** Records the dispatches that write a draw to a target. The last of them is left unflushed. */
  record(recorder: Recorder, draw: Draw, target: Target): void;
  /** Frees what it keeps on the GPU, when its generator ends. */
  release?(): void;
}
