// Twin of shaders/kernels/aliasPack.wgsl and aliasSweep.wgsl, which describes the method.
import { orderFor } from './alias.js';
import { BIN } from './shares.js';

/** The high word of a full bin. */
const FULL = BIN / 2 ** 32;

/** Turns the result of `sharesOf` into alias entries, in place. */
export function sweep<T extends Uint32Array>(table: T): T {
  const size = table.length / 2;
  // Light items fill `order` from the front and heavy ones from the back.
  const order = orderFor(size);
  let lights = 0;
  for (let i = 0, back = size - 1; i < size; i++) {
    const isLight = Number(table[2 * i]! < FULL);
    order[lights] = order[back] = i;
    lights += isLight;
    back -= 1 - isLight;
  }

  // What the heavy items so far have left to give, as a high and a low word.
  let spareHigh = 0;
  let spareLow = 0;
  let giver = 0;
  for (let light = 0, heavy = size - 1; light <= heavy;) {
    const isLight = spareHigh >= FULL || heavy < lights;
    const item = order[isLight ? light++ : heavy--]!;
    const high = table[2 * item]! | 0;
    const low = table[2 * item + 1]! | 0;
    if (isLight) {
      table[2 * item] = (high << 26) | (low >>> 6);
      table[2 * item + 1] = (low << 26) | giver;
    } else {
      // With nothing to spare this wraps round to 0, and the bin is its own alias.
      table[2 * item] = ((-spareHigh - Number(spareLow !== 0)) << 26) | (-spareLow >>> 6);
      table[2 * item + 1] = (-spareLow << 26) | (spareHigh | spareLow ? giver : item);
      giver = item;
    }
    spareLow = (spareLow + low) | 0;
    spareHigh += high - FULL + Number(spareLow >>> 0 < low >>> 0);
  }
  return table;
}
