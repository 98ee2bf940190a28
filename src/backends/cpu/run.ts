import type { Sampler, Values } from '../../core/sampler.js';

const MAX_GROUPS = 512;
/** Calls in a row that each make one value, before any is made ahead. */
const PATIENCE = 8;

type Cells = readonly [Float32Array, Uint32Array, Int32Array];

/** Views of one buffer, with room for that many groups of two values. */
function cells(groups: number): Cells {
  const buffer = new ArrayBuffer(8 * groups);
  return [new Float32Array(buffer), new Uint32Array(buffer), new Int32Array(buffer)];
}

/** For a value that is returned at once. */
const SHARED = /* @__PURE__ */ cells(1);

/**
 * Scalars of one distribution that were made ahead of the calls that ask for them. A call to a
 * transform costs more than a quick value does, so the longer a caller has kept to one distribution,
 * the more are made at once. A caller that switches wastes fewer values than it has used.
 */
export class Run {
  distribution?: object;
  /** Where the words of the next value start, where those of the last end, and how many each takes. */
  at = 0;
  end = 0;
  words = 0;
  /** The next value is `step` further on than `index`. */
  values: Values = SHARED[0];
  index = 0;
  step = 0;
  #streak = 0;
  #own?: Cells;

  /** The value of the group at `at`. It may also make those of later groups, up to word `limit`. */
  start(
    distribution: object,
    sampler: Sampler,
    window: Uint32Array,
    at: number,
    limit: number,
  ): number {
    const { words, array } = sampler;
    // A window that has been refilled starts again at 0.
    const unbroken = distribution === this.distribution && (at === this.at || at === 0);
    const streak = unbroken ? this.#streak : 0;
    const count = streak < PATIENCE ? 1 : Math.min(streak >> 1, Math.floor((limit - at) / words));
    this.#streak = Math.min(streak + count, 2 * MAX_GROUPS);

    const room = count === 1 ? SHARED : (this.#own ??= cells(MAX_GROUPS));
    const values = room[array === Float32Array ? 0 : array === Uint32Array ? 1 : 2];
    this.end = at + count * words;
    sampler.transform(window, at, this.end, values, 0, sampler.tables, true);
    this.distribution = distribution;
    this.at = at + words;
    this.words = words;
    this.values = values;
    this.index = 0;
    this.step = sampler.values;
    return values[0]!;
  }
}
