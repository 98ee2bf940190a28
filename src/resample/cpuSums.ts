// Twin of shares.wgsl, search.wgsl and kernels/sums.wgsl in shaders/resample. Products by powers of
// two are exact in doubles, so they stand in for the shifts.
import { exactWeight } from '../core/math/exactDecay.js';
import { mulHigh, scaleWhole } from '../core/math/wide.js';

const WORD = 2 ** 32;
const view = /* @__PURE__ */ new DataView(/* @__PURE__ */ new ArrayBuffer(8));

/** The largest power of two that is at most a positive x. */
function powerBelow(x: number): number {
  view.setFloat64(0, x);
  view.setUint32(0, view.getUint32(0) & 0x7ff00000);
  view.setUint32(4, 0);
  return view.getFloat64(0);
}

/** A sum of 64 bits, of whole numbers that doubles hold exactly. */
export class Sum64 {
  high = 0;
  low = 0;

  add(whole: number): this {
    const high = Math.floor(whole / WORD);
    const low = this.low + (whole - high * WORD);
    this.high += high + Number(low >= WORD);
    this.low = low >>> 0;
    return this;
  }

  set(high: number, low: number): this {
    this.high = high;
    this.low = low;
    return this;
  }

  /** Adds `whole` times the fraction (first * 2^32 + second) / 2^64, as `rng_portion` rounds it. */
  addPortion({ high, low }: Sum64, first: number, second: number): this {
    this.high += scaleWhole(first, second, high) >>> 0;
    const middle = (Math.imul(first, high) + mulHigh(second, high)) >>> 0;
    return this.add(middle + (mulHigh(first, low) >>> 0));
  }

  get value(): bigint {
    return (BigInt(this.high) << 32n) + BigInt(this.low);
  }
}

/** The running sums of the shares of one row of weights. */
export class CpuSums {
  readonly headroom: number;
  readonly total = new Sum64();
  readonly squares = new Sum64();
  /** The largest good weight or log-weight. */
  top = 0;
  /** The shares in a weight of 1. */
  scale = 0;
  badWeights = 0;
  firstBad = -1;
  /** The least share of a largest weight. */
  readonly #unit: number;
  readonly #sums: Uint32Array;
  readonly #goal = new Sum64();

  constructor(
    readonly count: number,
    readonly log: boolean,
  ) {
    this.headroom = 32 - Math.clz32(count - 1);
    this.#unit = Number(1n << BigInt(63 - this.headroom));
    this.#sums = new Uint32Array(2 * count);
  }

  get allZero(): boolean {
    return this.total.high === 0;
  }

  /** Takes the weights from `first` on, in place of those that it had. */
  load(weights: Float32Array, first = 0): this {
    const { count, log, total, squares } = this;
    const zero = log ? -Infinity : 0;
    const top = this.#survey(weights, first, zero);
    const scale = (this.scale = this.#unit / (log || top === 0 ? 1 : powerBelow(top)));
    const squareScale = 1 / (2 * this.#unit);
    const sums = this.#sums;
    total.set(0, 0);
    squares.set(0, 0);
    for (let i = 0; i < count; i++) {
      const weight = weights[first + i]!;
      if (weight > zero && weight < Infinity) {
        const share = scale * (log ? exactWeight(weight, top) : weight);
        total.add(Math.floor(share));
        squares.add(Math.floor(share * share * squareScale));
      }
      sums[2 * i] = total.low;
      sums[2 * i + 1] = total.high;
    }
    return this;
  }

  /** Whether the sum up to and with this item is above `goal`. */
  passes(item: number, goal: Sum64): boolean {
    const high = this.#sums[2 * item + 1]!;
    return high === goal.high ? this.#sums[2 * item]! > goal.low : high > goal.high;
  }

  /** The item that two words choose. */
  draw(first: number, second: number): number {
    if (this.allZero) return scaleWhole(first, second, this.count);
    const goal = this.#goal.set(0, 0).addPortion(this.total, first, second);
    let low = 0;
    for (let high = this.count - 1; low < high;) {
      const middle = (low + high) >> 1;
      if (this.passes(middle, goal)) high = middle;
      else low = middle + 1;
    }
    return low;
  }

  #survey(weights: Float32Array, first: number, zero: number): number {
    let top = zero;
    this.badWeights = 0;
    this.firstBad = -1;
    for (let i = 0; i < this.count; i++) {
      const weight = weights[first + i]!;
      if (weight >= zero && weight < Infinity) top = Math.max(top, weight);
      else if (this.badWeights++ === 0) this.firstBad = i;
    }
    return (this.top = top);
  }
}
