// The twin of shaders/distributions/reservoir.wgsl.
import { bits } from '../catalogue/basic/bits.js';
import { checkInteger, F32_MAX, F32_TINY, wrongNumber, wrongType } from '../core/check.js';
import { Opaque } from '../core/opaque.js';
import { addWeight, heldWeight, weightRatio, type WeightSum } from './weightSum.js';
import { CpuRandom } from '../generators/cpuRandom.js';

const U32_MAX = 0xffffffff;
const BYTE_STRIDE = 20;
let words: ReturnType<typeof bits> | undefined;

/** Any number will do, as in a shader, which cannot refuse one. */
function checkWeight(where: string, name: string, value: unknown): number {
  if (typeof value === 'number') return value;
  throw wrongType(where, name, value, 'a number');
}

function wordOf(where: string, random: CpuRandom | number): number {
  if (random instanceof CpuRandom) return random.next((words ??= bits()));
  if (typeof random === 'number' && random >>> 0 === random) return random;
  const wanted = 'a generator from cpuRandom(), or a word: an integer from 0 to 2^32-1';
  throw wrongNumber(where, 'random', random, wanted);
}

/** The bytes of reservoir `index` of an array. */
function slotOf(where: string, bytes: ArrayBufferLike | ArrayBufferView, index: number): DataView {
  const whole = /ArrayBuffer]$/.test(Object.prototype.toString.call(bytes));
  if (!whole && !ArrayBuffer.isView(bytes)) {
    const wanted = 'an ArrayBuffer or a typed array, such as a mapped range of a GPUBuffer';
    throw wrongType(where, 'bytes', bytes, wanted);
  }
  const start = BYTE_STRIDE * checkInteger(where, 'index', index);
  if (start + BYTE_STRIDE > bytes.byteLength) {
    throw new RangeError(
      `${where}: bytes has ${bytes.byteLength} bytes; index ${index} needs ${start + BYTE_STRIDE}`,
    );
  }
  return ArrayBuffer.isView(bytes)
    ? new DataView(bytes.buffer, bytes.byteOffset + start, BYTE_STRIDE)
    : new DataView(bytes, start, BYTE_STRIDE);
}

/**
 * Picks one of a stream of weighted candidates, as ReSTIR does with lights. It is the twin of
 * WGSL's `RngReservoir`. It starts empty.
 *
 * A weight or target value that is negative, NaN or under 2^-126 counts as 0. Sums and results are
 * clamped to the largest f32, and counts to 2^32-1; keep the sum under 3.4e38, or late candidates
 * are favoured. The sum has 56 bits, and each chance is right to 2^-33 plus 2^-30 of itself.
 *
 * From the same words and weights, `update` gives the same bits as every GPU. `merge`, `cap`, `scale`
 * and `weight` divide, so each may differ from a GPU's by a relative 1e-6, and that is also the most
 * that it adds to the chance of a different choice.
 *
 * @example
 * const cpu = cpuRandom({ seed: 42 });
 * const reservoir = new CpuReservoir();
 * [0, 5, 0].forEach((power, light) => reservoir.update(cpu, light, power, power));
 * console.log(reservoir.sample, reservoir.count); // 1 3
 */
export class CpuReservoir extends Opaque {
  /**
   * The bytes of one reservoir in a buffer: `sample` (u32) at 0, `target_value` (f32) at 4, `count`
   * (u32) at 8, `weight_sum` (f32) at 12 and `weight_rest` (u32) at 16. All zeros is the empty one.
   */
  static readonly byteStride: number = BYTE_STRIDE;

  #sample = 0;
  #targetValue = 0;
  #count = 0;
  #total: WeightSum = { sum: 0, rest: 0 };

  /** A copy of reservoir `index` of an `array<RngReservoir>`, or of what `write` wrote. */
  static read(bytes: ArrayBufferLike | ArrayBufferView, index = 0): CpuReservoir {
    const where = 'CpuReservoir.read';
    const slot = slotOf(where, bytes, index);
    const float = (name: string, at: number): number => {
      const value = slot.getFloat32(at, true);
      if (Object.is(value, 0) || (value >= F32_TINY && value <= F32_MAX)) return value;
      throw new RangeError(
        `${where}: bytes has the ${name} ${value} at index ${index}, which no reservoir has; pass an array of RngReservoir, ${BYTE_STRIDE} bytes each`,
      );
    };
    const reservoir = new CpuReservoir();
    reservoir.#sample = slot.getUint32(0, true);
    reservoir.#targetValue = float('target_value', 4);
    reservoir.#count = slot.getUint32(8, true);
    reservoir.#total = { sum: float('weight_sum', 12), rest: slot.getUint32(16, true) };
    return reservoir;
  }

  /** The id of the candidate that is held. It means nothing while `weightSum` is 0. */
  get sample(): number {
    return this.#sample;
  }

  /** The target function at `sample`. */
  get targetValue(): number {
    return this.#targetValue;
  }

  /** How many candidates it stands for: ReSTIR's M. */
  get count(): number {
    return this.#count;
  }

  /** The sum of their weights, rounded down to an f32. */
  get weightSum(): number {
    return this.#total.sum;
  }

  /** The contribution weight W: `f(sample) * weight` estimates the integral of `f`. 0 if empty. */
  get weight(): number {
    return weightRatio(this.weightSum, this.#count && 1 / this.#count, this.#targetValue);
  }

  /**
   * Offers a candidate, whose `weight` is usually `targetValue` over the density that it was drawn
   * with. `sample` is an id from 0 to 2^32-1. `random` is a generator, which gives one word, or a word.
   * True if the reservoir took it: then keep whatever else belongs to the candidate.
   */
  update(random: CpuRandom | number, sample: number, weight: number, targetValue: number): boolean {
    const where = 'update';
    checkInteger(where, 'sample', sample, 0, U32_MAX);
    checkWeight(where, 'weight', weight);
    checkWeight(where, 'targetValue', targetValue);
    return this.#offer(wordOf(where, random), sample, weight, targetValue, 1);
  }

  /**
   * Takes in all that `other` has seen. `targetValue` is this reservoir's target function at
   * `other.sample`. True if it took that sample. If the target function of `other` can be 0 where this
   * one's is not, finish with `scale`, or the estimate is too low.
   */
  merge(random: CpuRandom | number, other: CpuReservoir, targetValue: number): boolean {
    const where = 'merge';
    if (!(other instanceof CpuReservoir)) {
      throw wrongType(where, 'other', other, 'a CpuReservoir, as from CpuReservoir.read(bytes)');
    }
    checkWeight(where, 'targetValue', targetValue);
    const weight = weightRatio(other.weightSum, targetValue, other.targetValue);
    return this.#offer(wordOf(where, random), other.sample, weight, targetValue, other.count);
  }

  /**
   * Multiplies `weight` by `numerator / denominator`, or by 0 if either is 0. After merges, the
   * unbiased form is `count` over the summed counts of those inputs whose target function is positive
   * at `sample`. Before one, it applies a MIS weight or a Jacobian.
   */
  scale(numerator: number, denominator: number): void {
    checkWeight('scale', 'numerator', numerator);
    checkWeight('scale', 'denominator', denominator);
    this.#total = { sum: weightRatio(this.weightSum, numerator, denominator), rest: 0 };
  }

  /** Makes it stand for at most `maxCount` candidates. `sample` and `weight` stay. */
  cap(maxCount: number): void {
    if (this.#count <= checkInteger('cap', 'maxCount', maxCount, 0, U32_MAX)) return;
    this.scale(maxCount, this.#count);
    this.#count = maxCount;
  }

  /** Stores it as reservoir `index` of an `array<RngReservoir>`. */
  write(bytes: ArrayBufferLike | ArrayBufferView, index = 0): void {
    const slot = slotOf('write', bytes, index);
    slot.setUint32(0, this.#sample, true);
    slot.setFloat32(4, this.#targetValue, true);
    slot.setUint32(8, this.#count, true);
    slot.setFloat32(12, this.#total.sum, true);
    slot.setUint32(16, this.#total.rest, true);
  }

  /** The five words that `write` stores. `CpuReservoir.read(Uint32Array.from(words))` opens them. */
  toJSON(): number[] {
    const words = new Uint32Array(BYTE_STRIDE / 4);
    this.write(words);
    return [...words];
  }

  #offer(word: number, sample: number, weight: number, target: number, count: number): boolean {
    this.#count = Math.min(this.#count + count, U32_MAX);
    if (!addWeight(word, this.#total, weight)) return false;
    this.#sample = sample;
    this.#targetValue = heldWeight(target);
    return true;
  }
}
