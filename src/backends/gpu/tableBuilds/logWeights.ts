import passes from '../../../../shaders/kernels/logWeights.wgsl';
import { link } from '../../../core/shader/link.js';
import { WORKGROUP } from '../fillKernels.js';
import type { KernelSpec } from '../kernels.js';
import type { Recorder } from '../recorder.js';
import type { Target } from '../target.js';
import { weightParts } from './weightParts.js';

/** The log-weights of one invocation. */
const EACH = 32;

/** The kernels of `LogWeights`, in their order. */
export const logWeightKernels = (): KernelSpec[] =>
  ['largest', 'raise'].map((pass) => ({
    label: `log-weights, ${pass}`,
    code: () =>
      link(
        [{ code: `const RNG_WORKGROUP = ${WORKGROUP}u;`, imports: [] }, passes],
        [`rng_log_${pass}`],
      ),
  }));

/**
 * Turns f32 log-weights into weights of which the largest is 1, with the bits of `weightsOfLogs`.
 * A NaN or +Infinity stays as it is, for the reader of the weights to report.
 */
export class LogWeights {
  /** One u32, from which `rng_log_unrank` gives the largest finite log-weight. */
  readonly largest: GPUBuffer;
  readonly #weights: GPUBuffer;

  /** `create` makes a storage buffer of so many bytes, with COPY_DST, which its caller is to destroy. */
  constructor(create: (bytes: number) => GPUBuffer, count: number) {
    this.largest = create(4);
    this.#weights = create(4 * count);
  }

  /** Gives where the weights will be. */
  record(recorder: Recorder, logs: Target): Target {
    const buffer = this.#weights;
    const parts = weightParts(recorder.device, logs, buffer.size / 4);
    recorder.encoder.clearBuffer(this.largest);
    for (const kernel of logWeightKernels()) {
      for (const { start, end, first, stride, weights } of parts) {
        recorder.dispatch(
          kernel,
          Uint32Array.of(start, end, first, stride),
          [weights, { buffer: this.largest }, { buffer }],
          Math.ceil((end - start) / (EACH * WORKGROUP)),
        );
      }
    }
    return { buffer, byteOffset: 0, byteStride: 4 };
  }
}
