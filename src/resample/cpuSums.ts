// Twin of shares.wgsl, rows.wgsl and kernels/sums.wgsl in shaders/resample. Products by powers of
// two are exact in doubles, so they stand in for sums of exponents.
import { mulHigh, scaleWhole } from '../core/math/wide.js';

const WORD = 2 ** 32;
const LOG_ONE = 2 ** 23;
const view = /* @__PURE__ */ new DataView(/* @__PURE__ */ new ArrayBuffer(8));

/** The largest power of two that is at most a positive x. */
function powerBelow(x: number): number {
  view.setFloat64(0, x);
  view.setUint32(0, view.getUint32(0) & 0x7ff00000);
  view.setUint32(4, 0);
  return view.getFloat64(0);
}

/** `rng_log_fixed`. */
const fixedLog = (x: number, base: number): number => (Math.max(x - base, -200) * LOG_ONE) | 0;

/** `rng_short_decay`: exp(-d / 2^23), and 0 from 43 * 2^23 on. */
export function shortDecay(d: number): number {
  if (d >= 43 * LOG_ONE) return 0;
  const halvings = (Math.imul((d + 4095) >>> 12, 47275) + 0x3ffffff) >>> 26;
  const rest = halvings * 5814540 - d;
  const high = rest >>> 16;
  const low = rest & 0xffff;
  let p = ((6 * high + 2553) * high + 1406203) * high + 536708635;
  p = (p >>> 6) * high + 2147500681;
  p = (p >>> 8) * high + 0x40000000;
  p += Math.imul(p >>> 15, low + (Math.imul(low, low) >>> 24)) >>> 8;
  view.setUint32(0, (1023 - 22 - halvings) << 20);
  view.setUint32(4, 0);
  return ((p + 128) >>> 8) * view.getFloat64(0);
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
  /** The largest good weight or log-weight. */
  top = 0;
  /** What weights that are not logs are multiplied by, so that the largest is from 1 up to 2. */
  scale = 1;
  badWeights = 0;
  firstBad = -1;
  /** The share of a `weight` of 1. */
  readonly unit: number;
  #base = 0;
  readonly #sums: Uint32Array;
  readonly #goal = new Sum64();

  /** With `short`, shares keep only their high words. */
  constructor(
    readonly count: number,
    readonly log: boolean,
    readonly short = false,
  ) {
    this.headroom = 32 - Math.clz32(count - 1);
    this.unit = Number(1n << BigInt(63 - this.headroom));
    this.#sums = new Uint32Array(2 * count);
  }

  get allZero(): boolean {
    return this.total.high === 0;
  }

  /** `rng_weight`, of one of the weights that were loaded. */
  weight(given: number): number {
    if (!Number.isFinite(given)) return 0;
    if (!this.log) return Math.max(given, 0) * this.scale;
    return shortDecay(fixedLog(this.top, this.#base) - fixedLog(given, this.#base));
  }

  /** Takes the weights from `first` on, in place of those that it had. */
  load(weights: Float32Array, first = 0): this {
    const { count, log, short, total, unit } = this;
    const top = this.#survey(weights, first, log ? -Infinity : 0);
    this.scale = log || top === 0 ? 1 : 1 / powerBelow(top);
    this.#base = Math.abs(top) >= 128 ? top : 0;
    const sums = this.#sums;
    total.set(0, 0);
    for (let i = 0; i < count; i++) {
      total.add(Math.floor(unit * this.weight(weights[first + i]!)));
      if (short) total.low = 0;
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
    const goal = this.#goal.set(0, 0).addPortion(this.total, first, this.short ? 0 : second);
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
