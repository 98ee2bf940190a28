import jumpFile from '../../../../shaders/kernels/mtJump.wgsl';
import softwareRing from '../../../../shaders/kernels/mtSoftwareRing.wgsl';
import wordsFile from '../../../../shaders/kernels/mtWords.wgsl';
import { jumpPolynomials } from '../../../engines/mt19937/twister.js';
import { link, type Shader } from '../../../core/shader/link.js';
import { unroll } from '../../../core/shader/unroll.js';
import { isSoftware } from '../adapter.js';
import type { KernelSpec } from '../kernels.js';

/** The size of RngLane: a state, and its position. */
export const LANE_BYTES = 2512;
/**
 * The most words that a lane makes in one dispatch. That is at most 18,000 turns of its loops, and
 * lavapipe stops at 65,535.
 */
export const LANE_BUDGET = 2 ** 18;
/** The steps of the twist that pass all terms of a jump polynomial. */
const JUMP_STEPS = 90;
/** The most jumps in one dispatch. */
export const JUMP_BATCH = 128;

/** How work is cut up for a kind of adapter. It has no effect on the words. */
export interface Shape {
  readonly words: KernelSpec;
  readonly jump: KernelSpec;
  /** The workgroups that share one jump. */
  readonly shares: number;
  /** What a workgroup needs of a storage buffer for its ring: 0 if that is in workgroup memory. */
  readonly ringBytes: number;
  /** A fill in the standard order is cut into at most so many parts, of at least so many words. */
  readonly maxParts: number;
  readonly minPart: number;
}

function kernel(label: string, files: Shader[], constant: string): KernelSpec {
  const shaders = [{ code: `const ${constant}u;`, imports: [] }, ...files];
  const unrolled = { RNG_JUMP_QUADS: 4, RNG_JUMP_NIBBLES: 4 };
  return { label: `mt19937 ${label}`, code: () => unroll(link(shaders, ['rng_main']), unrolled) };
}

/** Many workgroups, each as wide as a step of the twist. */
function hardware(): Shape {
  const shares = 15;
  return {
    words: kernel('words, wide', [wordsFile], 'RNG_WORKGROUP = 56'),
    jump: kernel('jump, shared', [jumpFile], `RNG_SHARE = ${JUMP_STEPS / shares}`),
    shares,
    ringBytes: 0,
    maxParts: 64,
    minPart: 2 ** 17,
  };
}

/** There are few cores, and a barrier switches between invocations: so few, narrow workgroups. */
function software(): Shape {
  return {
    words: kernel('words, narrow', [softwareRing, wordsFile], 'RNG_WORKGROUP = 4'),
    jump: kernel('jump, whole', [softwareRing, jumpFile], `RNG_SHARE = ${JUMP_STEPS}`),
    shares: 1,
    ringBytes: 4096,
    maxParts: 4,
    minPart: 2 ** 20,
  };
}

export function shapeFor(device: GPUDevice): Shape {
  return isSoftware(device) ? software() : hardware();
}

/** A `Recorder`, or what stands in for one. */
export interface Dispatcher {
  table(data: ArrayBufferView): GPUBufferBinding;
  dispatch(
    spec: KernelSpec,
    job: Uint32Array<ArrayBuffer>,
    buffers: readonly GPUBufferBinding[],
    workgroups: number | readonly [number, number],
  ): void;
}

/** States in a buffer, from number `root` on, that lie 2^`bits` words apart in the sequence. */
export interface Row {
  readonly buffer: GPUBuffer;
  /** Has `ringBytes` for each jump of a dispatch. */
  readonly rings: GPUBufferBinding;
  readonly byteStride: number;
  readonly root: number;
  readonly bits: number;
}

/**
 * Makes states `made` to `count` - 1 of a row, which must hold zeros, from those before them. Each
 * doubling of the row takes one polynomial.
 */
export function extendRow(
  dispatcher: Dispatcher,
  { jump, shares }: Shape,
  { buffer, rings, byteStride, root, bits }: Row,
  made: number,
  count: number,
): void {
  const stride = byteStride / 4;
  for (let next = made; next < count;) {
    const back = 2 ** (31 - Math.clz32(next));
    const jumps = Math.min(count - next, 2 * back - next, JUMP_BATCH);
    const polynomial = dispatcher.table(jumpPolynomials.get(BigInt(back) << BigInt(bits)));
    const job = Uint32Array.of((root + next - back) * stride, (root + next) * stride, stride);
    // The rings are binding 4, and there is no binding 3.
    dispatcher.dispatch(jump, job, [{ buffer }, polynomial, rings, rings], [jumps, shares]);
    next += jumps;
  }
}

/** The fields of RngWordsJob. */
export interface WordsJob {
  readonly lanes: number;
  readonly run: number;
  readonly base: number;
  readonly start: number;
  readonly end: number;
  readonly keep: number;
  readonly done?: number;
  readonly budget?: number;
  readonly first: number;
}

export function packJob(job: WordsJob): Uint32Array<ArrayBuffer> {
  const { lanes, run, base, start, end, keep, done = 0, budget = LANE_BUDGET / 4, first } = job;
  return Uint32Array.of(lanes, run, base, start, end, keep, done, budget, first);
}
