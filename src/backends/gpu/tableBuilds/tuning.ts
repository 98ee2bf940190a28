// How an alias build is shaped for each kind of adapter. It has no effect on the table.
import { isSoftware } from '../adapter.js';

export interface AliasTuning {
  /** One workgroup sorts up to this many weights. */
  readonly small: number;
  /** At most so many invocations tally, since each must first find the scale. */
  readonly talliers: number;
  /**
   * The sweep is cut into about so many segments, of a length between the other two. Long ones pay
   * for their search, and short ones keep a wide GPU busy.
   */
  readonly segments: number;
  readonly minSegment: number;
  readonly maxSegment: number;
}

export const tuningFor = (device: GPUDevice): AliasTuning =>
  isSoftware(device)
    ? { small: 2 ** 12, talliers: 2048, segments: 2048, minSegment: 16, maxSegment: 1024 }
    : { small: 2 ** 14, talliers: 2 ** 17, segments: 8192, minSegment: 16, maxSegment: 256 };
