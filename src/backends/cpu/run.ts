import type { Sampler, Values } from '../../core/sampler.js';

const MAX_VALUES = 256;
/** Room for that many groups of two values. */
const SCRATCH = 2 * MAX_VALUES;
const NONE = /* @__PURE__ */ new Float64Array(0);
let scratch: readonly [Float32Array, Uint32Array, Int32Array] | undefined;

function scratchFor({ array }: Sampler): Values {
  scratch ??= [new Float32Array(SCRATCH), new Uint32Array(SCRATCH), new Int32Array(SCRATCH)];
  return scratch[array === Float32Array ? 0 : array === Uint32Array ? 1 : 2];
}

/**
 * Scalars of one distribution that were made ahead of the calls that ask for them. A call to a
 * transform costs more than a quick value does, so the longer a caller has kept to one distribution,
 * the more are made at once. A caller that switches wastes fewer values than it has used.
 */
export class Run {
  distribution?: object;
  /** Where the words of the next value start, and how many it takes. */
  at = 0;
  words = 0;
  /** The next value is the last of the first `left`. */
  values = NONE;
  left = 0;
  #streak = 0;

  /** The value of the group at `at`. It may also make those of later groups, up to word `end`. */
  start(
    distribution: object,
    sampler: Sampler,
    window: Uint32Array,
    at: number,
    end: number,
  ): number {
    const { words, values: perGroup } = sampler;
    // A window that has been refilled starts again at 0.
    const unbroken =
      distribution === this.distribution && this.left === 0 && (at === this.at || at === 0);
    if (!unbroken) this.#streak = 0;
    const count =
      this.#streak < 8 ? 1 : Math.min(this.#streak >> 1, Math.floor((end - at) / words));
    this.#streak = Math.min(this.#streak + count, 2 * MAX_VALUES);

    const made = scratchFor(sampler);
    sampler.transform(window, at, at + count * words, made, 0, sampler.tables);
    const left = count - 1;
    if (left > this.values.length) this.values = new Float64Array(Math.min(4 * left, MAX_VALUES));
    for (let i = 0, { values } = this; i < left; i++) values[i] = made[(left - i) * perGroup]!;
    this.distribution = distribution;
    this.at = at + words;
    this.words = words;
    this.left = left;
    return made[0]!;
  }
}
