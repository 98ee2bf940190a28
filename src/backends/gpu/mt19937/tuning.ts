// How mt19937's work is shaped for each kind of adapter. It has no effect on the values.
import { isSoftware } from '../adapter.js';

/** A fill in the standard order is cut into at most so many parts, of at least so many words. */
export interface Cut {
  readonly maxParts: number;
  readonly minPart: number;
}

export interface Mt19937Tuning {
  /** The invocations that share one state. */
  readonly workgroup: number;
  /** The workgroups that share one jump. */
  readonly shares: number;
  /** For parts whose states the CPU passes on its way. */
  readonly stepped: Cut;
  /** For parts to which the GPU jumps. One jump is about the work of 2^20 words. */
  readonly jumped: Cut;
}

/** Many workgroups, each as wide as a step of the twist. */
const HARDWARE: Mt19937Tuning = {
  workgroup: 56,
  shares: 15,
  stepped: { maxParts: 128, minPart: 2 ** 13 },
  jumped: { maxParts: 64, minPart: 2 ** 16 },
};

/** There are few cores, and a barrier switches between invocations: so few, narrow workgroups. */
const SOFTWARE: Mt19937Tuning = {
  workgroup: 4,
  shares: 1,
  stepped: { maxParts: 4, minPart: 2 ** 17 },
  jumped: { maxParts: 4, minPart: 2 ** 20 },
};

export const tuningFor = (device: GPUDevice): Mt19937Tuning =>
  isSoftware(device) ? SOFTWARE : HARDWARE;
