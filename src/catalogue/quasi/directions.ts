import { PACKED } from './data.js';

export const MAX_DIMENSIONS = 256;
/** The table's words for each four dimensions. */
export const GROUP_WORDS = 4096;

/** The 32 direction numbers of one dimension, each with its bits reversed. */
function directions(packed: string): number[] {
  let bits = BigInt(`0x${packed}`);
  const take = (count: number): number => {
    const field = Number(BigInt.asUintN(count, bits));
    bits >>= BigInt(count);
    return field;
  };
  const polynomial = take(12);
  const degree = 31 - Math.clz32(polynomial);
  const numbers: number[] = [];
  for (let k = 0; k < 32; k++) {
    // The first dimension has degree 0, and every m is 1.
    let number = 1 << k;
    if (k < degree) {
      for (let half = take(k), bit = k - 1; half > 0; half >>= 1) number |= (half & 1) << bit--;
    } else if (degree > 0) {
      number = numbers[k - degree]! << degree;
      for (let i = 0; i < degree; i++)
        if ((polynomial >> i) & 1) number ^= numbers[k - degree + i]!;
    }
    numbers.push(number);
  }
  return numbers;
}

let whole: Uint32Array | undefined;
/** Item g is the start of `whole` that holds g + 1 groups. A device uploads each view once. */
const views: Uint32Array[] = [];

/** The table of shaders/distributions/sobolTable.wgsl, for at least that many dimensions. */
export function sobolTable(dimensions: number): Uint32Array {
  whole ??= new Uint32Array((MAX_DIMENSIONS / 4) * GROUP_WORDS);
  for (let group = views.length; 4 * group < dimensions; group++) {
    const rows = PACKED.trim().split(/\s/);
    for (let lane = 0; lane < 4; lane++) {
      for (const [k, number] of directions(rows[4 * group + lane]!).entries()) {
        // The bytes with this top bit are those below it, and this number.
        const start = group * GROUP_WORDS + 1024 * (k >> 3) + lane;
        const span = 4 << (k & 7);
        for (let at = start; at < start + span; at += 4) whole[at + span] = whole[at]! ^ number;
      }
    }
    views.push(whole.subarray(0, (group + 1) * GROUP_WORDS));
  }
  return views[(dimensions - 1) >> 2]!;
}
