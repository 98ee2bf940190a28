// How work is shaped for each kind of adapter. Nothing here has any effect on the values.
import { adapterKind, type AdapterKind } from './adapter.js';

export interface FillTuning {
  /** The tiles that an invocation of a packed fill makes, if its function is short. */
  readonly turns: number;
  /** Whether those turns stay a loop. */
  readonly loop?: boolean;
  /**
   * Asks for the forms of kernels/softwareFill.wgsl. Past `busy` invocations of a fill that is not
   * packed, each makes up to `turns` tiles.
   */
  readonly serial?: { readonly busy: number; readonly turns: number };
  /** Whether those forms should avoid shifts. */
  readonly slowShifts?: boolean;
}

export interface Tuning {
  readonly fill: FillTuning;
  readonly sobol: {
    /** Invocations enough to keep the adapter busy. Past them, each makes up to `turns` points. */
    readonly busy: number;
    readonly turns: number;
  };
  readonly mt19937: {
    /** The invocations that share one state. */
    readonly workgroup: number;
    /** The workgroups that share one jump. */
    readonly shares: number;
    /** What a workgroup needs of a storage buffer for its ring: 0 if that is in workgroup memory. */
    readonly ringBytes: number;
    /** A fill in the standard order is cut into at most so many parts, of at least so many words. */
    readonly maxParts: number;
    readonly minPart: number;
  };
  readonly alias: {
    /** The sweep of a build is cut into about so many segments, of a length between these. */
    readonly segments: number;
    readonly minSegment: number;
    readonly maxSegment: number;
  };
}

const hardware: Tuning = {
  fill: { turns: 4 },
  sobol: { busy: 2 ** 16, turns: 16 },
  // Many workgroups, each as wide as a step of the twist.
  mt19937: { workgroup: 56, shares: 15, ringBytes: 0, maxParts: 64, minPart: 2 ** 17 },
  // Long segments pay for their search, and short ones keep a wide GPU busy.
  alias: { segments: 8192, minSegment: 16, maxSegment: 256 },
};

const serial = { busy: 512, turns: 32 };

const software: Tuning = {
  ...hardware,
  fill: { turns: 4, serial },
  // There are few cores, and a barrier switches between invocations: so few, narrow workgroups.
  mt19937: { workgroup: 4, shares: 1, ringBytes: 4096, maxParts: 4, minPart: 2 ** 20 },
};

const TUNINGS: Record<AdapterKind, Tuning> = {
  hardware,
  software,
  swiftshader: { ...software, fill: { turns: 8, loop: true, serial, slowShifts: true } },
};

export const tuningFor = (device: GPUDevice): Tuning => TUNINGS[adapterKind(device)];
