// Walker's alias method. shaders/math/alias.wgsl describes an entry.
import { normalise } from './weights.js';
import { mulHigh, scaleWhole } from '../../../core/math/wide.js';

/** The bits of an entry that hold the alias, in a table of `size` entries. */
export function aliasMask(size: number): number {
  return (1 << (32 - Math.clz32(size - 1))) - 1;
}

/** Small builds share one list, since a browser can take longer to allocate it than to use it. */
const SHARED_ORDER = 2 ** 14;
let sharedOrder: Int32Array | undefined;

/** Room for the indices of `size` items, to be used until the next call. */
export function orderFor(size: number): Int32Array {
  return size > SHARED_ORDER
    ? new Int32Array(size)
    : (sharedOrder ??= new Int32Array(SHARED_ORDER));
}

/**
 * Builds the table in one sweep (Hübschle-Schneider and Sanders, arXiv:1903.00227): the current
 * heavy item tops up light ones until it is light itself, and then the next heavy one tops it up.
 */
export function buildAliasTable(weights: Float64Array): Uint32Array {
  const size = weights.length;
  const mask = aliasMask(size);
  const table = new Uint32Array(2 * size);
  // An entry takes the place of its share, which has been read by then.
  const shares = normalise(weights, size, new Float64Array(table.buffer));
  const put = (bin: number, share: number, alias: number): void => {
    const scaled = share * 2 ** 32;
    const high = Math.floor(scaled);
    table[2 * bin] = high;
    table[2 * bin + 1] = (((scaled - high) * 2 ** 32) & ~mask) | alias;
  };

  // Light items fill `order` from the front and heavy ones from the back, with no branch to mispredict.
  const order = orderFor(size);
  let lights = 0;
  for (let i = 0, back = size - 1; i < size; i++) {
    const isLight = Number(shares[i]! < 1);
    order[lights] = order[back] = i;
    lights += isLight;
    back -= 1 - isLight;
  }
  // Rounding can leave equal weights all just short of 1; any of them will then do as the heavy one.
  if (lights === size) lights--;

  // What the heavy item has left is whole + part. Apart, the two lose no precision to a large share.
  let next = size - 1;
  let heavy = order[next]!;
  let whole = Math.floor(shares[heavy]!);
  let part = shares[heavy]! - whole;
  for (let light = 0; light < lights || (whole < 1 && next > lights);) {
    if (whole < 1 && next > lights) {
      const spent = heavy;
      heavy = order[--next]!;
      put(spent, part, heavy);
      whole = Math.floor(shares[heavy]!);
      part += shares[heavy]! - whole;
    } else {
      const bin = order[light++]!;
      const share = shares[bin]!;
      put(bin, share, heavy);
      part += share;
    }
    const carry = Number(part >= 1);
    part -= carry;
    whole += carry - 1;
  }
  // The bins that remain are full, and are their own alias.
  for (; next >= lights; next--) put(order[next]!, 0, order[next]!);
  return table;
}

/** The whole part of u * size picks the bin, and the rest decides between it and its alias. */
export function pickAlias(table: Uint32Array, mask: number, high: number, low: number): number {
  const size = table.length >>> 1;
  // The low word adds less than `size` to this rest, which seldom changes anything.
  const rest = Math.imul(high, size) >>> 0;
  const bin = mulHigh(high, size);
  const threshold = table[2 * bin]! | 0;
  if ((threshold - rest) >>> 0 <= size || ~rest >>> 0 < size) {
    return pickClosely(table, mask, high, low);
  }
  const alias = table[2 * bin + 1]! & mask;
  // V8 turns a comparison into a branch, which the processor cannot predict here.
  const stays = ((rest >>> 1) - (threshold >>> 1)) >> 31;
  return alias ^ ((alias ^ bin) & stays);
}

function pickClosely(table: Uint32Array, mask: number, high: number, low: number): number {
  const size = table.length >>> 1;
  const bin = scaleWhole(high, low, size);
  const restHigh = (Math.imul(high, size) + mulHigh(low, size)) >>> 0;
  const entryHigh = table[2 * bin]!;
  const entryLow = table[2 * bin + 1]!;
  const stays =
    restHigh === entryHigh
      ? Number((Math.imul(low, size) | mask) >>> 0 < entryLow)
      : Number(restHigh < entryHigh);
  const alias = entryLow & mask;
  return alias ^ ((alias ^ bin) & -stays);
}
