// The twin of shaders/noise/bases/value.wgsl.
import shader from '../../../shaders/noise/bases/value.wgsl';
import { mul } from '../../core/math/exact.js';
import type { ExactBasis } from '../basis.js';
import { fractionOf, slopes } from '../cpu/cursor.js';
import { type Lattice, mixHash } from '../lattice.js';
import { fade, fadeRate } from './blend.js';
import { heightOf, wordOf } from './sites.js';

/** The corners of the cell, with x changing first. */
const heights = /* @__PURE__ */ new Int32Array(16);
/** For each of them, the slopes along the axes that have been blended. */
const tilts = /* @__PURE__ */ new Int32Array(4 * 16);

function loadHeights(lattice: Lattice, layer: number, size: number): void {
  heights[0] = 0;
  for (let axis = 0, count = 1; axis < size; axis++, count *= 2) {
    const low = wordOf(lattice, layer, axis, 0);
    const high = wordOf(lattice, layer, axis, 1);
    for (let i = 0; i < count; i++) {
      heights[count + i] = heights[i]! ^ high;
      heights[i]! ^= low;
    }
  }
  for (let i = 0; i < 1 << size; i++) heights[i] = heightOf(mixHash(heights[i]!));
}

function blend(lattice: Lattice, layer: number, size: number, sloped: boolean): number {
  loadHeights(lattice, layer, size);
  for (let axis = 0; axis < size; axis++) {
    const weight = fade(fractionOf(axis));
    for (let to = 0; to < 1 << (size - 1 - axis); to++) {
      const rise = heights[2 * to + 1]! - heights[2 * to]!;
      heights[to] = heights[2 * to]! + mul(rise, weight);
      if (!sloped) continue;
      for (let i = 0; i < axis; i++) {
        const low = tilts[8 * to + i]!;
        tilts[4 * to + i] = low + mul(tilts[8 * to + 4 + i]! - low, weight);
      }
      tilts[4 * to + axis] = mul(rise, fadeRate(fractionOf(axis)));
    }
  }
  return heights[0]!;
}

export const valueBasis: ExactBasis = {
  name: 'value',
  shader,
  sizes: [1, 2, 3, 4],
  unit: 128,
  exact: true,
  value: (lattice, layer, size) => blend(lattice, layer, size, false),
  slopes(lattice, layer, size) {
    blend(lattice, layer, size, true);
    for (let axis = 0; axis < size; axis++) slopes[axis] = tilts[axis]!;
  },
};
