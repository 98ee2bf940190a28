import jumpFile from '../../../../shaders/kernels/mtJump.wgsl';
import wordsFile from '../../../../shaders/kernels/mtWords.wgsl';
import { jumpPolynomials, STATE_WORDS } from '../../../engines/mt19937/twister.js';
import { link, type Shader } from '../../../core/shader/link.js';
import { unroll } from '../../../core/shader/unroll.js';
import type { KernelSpec } from '../kernels.js';
import { type Mt19937Tuning, tuningFor } from './tuning.js';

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
const JUMP_BATCH = 128;

/** An adapter's tuning, and the kernels that go with it. */
export interface Shape extends Mt19937Tuning {
  readonly words: KernelSpec;
  readonly jump: KernelSpec;
}

function kernel(label: string, file: Shader, constant: string): KernelSpec {
  const shaders = [{ code: `const ${constant}u;`, imports: [] }, file];
  const unrolled = { RNG_JUMP_QUADS: 4, RNG_JUMP_NIBBLES: 4 };
  return { label: `mt19937 ${label}`, code: () => unroll(link(shaders, ['rng_main']), unrolled) };
}

export function shapeFor(device: GPUDevice): Shape {
  const tuning = tuningFor(device);
  const { workgroup, shares } = tuning;
  return {
    ...tuning,
    words: kernel(
      `words, ${workgroup > 4 ? 'wide' : 'narrow'}`,
      wordsFile,
      `RNG_WORKGROUP = ${workgroup}`,
    ),
    jump: kernel(
      `jump, ${shares > 1 ? 'shared' : 'whole'}`,
      jumpFile,
      `RNG_SHARE = ${JUMP_STEPS / shares}`,
    ),
  };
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
  { buffer, byteStride, root, bits }: Row,
  made: number,
  count: number,
): void {
  const stride = byteStride / 4;
  for (let next = made; next < count;) {
    const back = 2 ** (31 - Math.clz32(next));
    const jumps = Math.min(count - next, 2 * back - next, JUMP_BATCH);
    const polynomial = dispatcher.table(jumpPolynomials.get(BigInt(back) << BigInt(bits)));
    const job = Uint32Array.of((root + next - back) * stride, (root + next) * stride, stride, 0);
    dispatcher.dispatch(jump, job, [{ buffer }, polynomial], [jumps, shares]);
    next += jumps;
  }
}

/** A few for each kind of adapter, of at most 157 KB. */
const fans = new Map<string, Int32Array>();

/** The polynomials that jump by 1 to `count` times 2^`bits` words, one after another. */
function fanPolynomials(bits: number, count: number): Int32Array {
  const key = `${bits} ${count}`;
  if (!fans.has(key)) {
    const fan = new Int32Array(count * STATE_WORDS);
    for (let i = 0; i < count; i++) {
      fan.set(jumpPolynomials.get(BigInt(i + 1) << BigInt(bits)), i * STATE_WORDS);
    }
    fans.set(key, fan);
  }
  return fans.get(key)!;
}

/** Makes states 1 to `count` - 1 of a row, which must hold zeros, from state 0 in one dispatch. */
export function fanOut(
  dispatcher: Dispatcher,
  { jump, shares, jumped }: Shape,
  { buffer, byteStride, root, bits }: Row,
  count: number,
): void {
  const stride = byteStride / 4;
  const polynomials = dispatcher.table(fanPolynomials(bits, jumped.maxParts - 1));
  const job = Uint32Array.of(root * stride, (root + 1) * stride, stride, 1);
  dispatcher.dispatch(jump, job, [{ buffer }, polynomials], [count - 1, shares]);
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
