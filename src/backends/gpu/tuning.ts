// How work is shaped for each kind of adapter. Nothing here has any effect on the values.
import softwareFill from '../../../shaders/kernels/softwareFill.wgsl';
import swiftShaderFill from '../../../shaders/kernels/swiftShaderFill.wgsl';
import type { Shader } from '../../core/shader/link.js';
import { adapterKind, type AdapterKind } from './adapter.js';

/** Past `busy` invocations, which are enough to keep the adapter busy, each takes up to `turns` turns. */
export interface Runs {
  readonly busy: number;
  readonly turns: number;
}

export interface FillTuning {
  /** Ends the labels of its kernels, and so differs for each tuning. */
  readonly form: string;
  /** The tiles that an invocation of a packed fill makes, if its function is short. */
  readonly turns: number;
  /** Whether those turns stay a loop. */
  readonly loop?: boolean;
  /** For the `rng_fill` of kernels/softwareFill.wgsl, whose turns must be fewer than 256. */
  readonly serial?: Runs;
  /** A sampler of more words does without `serial`, which SwiftShader would take minutes to compile. */
  readonly serialWords?: number;
  /** With `serial`, their functions replace those of the same names. The first listed wins. */
  readonly overrides?: readonly Shader[];
  /** In a fill that is not packed, more blocks a tile than this stay a loop, which compiles sooner. */
  readonly maxBlocks?: number;
}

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
  /** What a workgroup needs of a storage buffer for its ring: 0 if that is in workgroup memory. */
  readonly ringBytes: number;
  /** For parts whose states the CPU passes on its way. */
  readonly stepped: Cut;
  /** For parts to which the GPU jumps. One jump is about the work of 2^20 words. */
  readonly jumped: Cut;
}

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

export interface Tuning {
  readonly fill: FillTuning;
  readonly sobol: Runs;
  readonly mt19937: Mt19937Tuning;
  readonly alias: AliasTuning;
}

export const hardware: Tuning = {
  fill: { form: '', turns: 4 },
  sobol: { busy: 2 ** 16, turns: 16 },
  // Many workgroups, each as wide as a step of the twist.
  mt19937: {
    workgroup: 56,
    shares: 15,
    ringBytes: 0,
    stepped: { maxParts: 128, minPart: 2 ** 13 },
    jumped: { maxParts: 64, minPart: 2 ** 16 },
  },
  alias: { small: 2 ** 14, talliers: 2 ** 17, segments: 8192, minSegment: 16, maxSegment: 256 },
};

const serial = { busy: 512, turns: 32 };

const software: Tuning = {
  fill: {
    form: ' software',
    turns: 4,
    serial,
    serialWords: 16,
    overrides: [softwareFill],
    maxBlocks: 4,
  },
  sobol: hardware.sobol,
  // There are few cores, and a barrier switches between invocations: so few, narrow workgroups.
  mt19937: {
    workgroup: 4,
    shares: 1,
    ringBytes: 4096,
    stepped: { maxParts: 4, minPart: 2 ** 17 },
    jumped: { maxParts: 4, minPart: 2 ** 20 },
  },
  alias: { small: 2 ** 12, talliers: 2048, segments: 2048, minSegment: 16, maxSegment: 1024 },
};

const TUNINGS: Record<AdapterKind, Tuning> = {
  hardware,
  software,
  swiftshader: {
    ...software,
    fill: {
      ...software.fill,
      form: ' swiftshader',
      turns: 8,
      loop: true,
      overrides: [swiftShaderFill, softwareFill],
    },
  },
};

export const tuningFor = (device: GPUDevice): Tuning => TUNINGS[adapterKind(device)];
