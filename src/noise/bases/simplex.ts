// The twin of shaders/noise/bases/simplex.wgsl. With `sloped`, a function also adds to the cursor's slopes.
import shader from '../../../shaders/noise/bases/simplex.wgsl';
import type { ExactBasis } from '../basis.js';
import * as cursor from '../cpu/cursor.js';
import { type Lattice, mixHash } from '../lattice.js';
import { DIRECTIONS_2D, DIRECTIONS_3D, pick2, pick3, signed, tabulate } from './directions.js';
import { cellOf, wordOf } from './sites.js';

const ONE = 0x100000;
const HALF = 0x80000;
const CENTERS_SALT = 0x68e31da4;
/** Those of `rng_simplex_total`, by size. */
const FACTORS = [0, 76, 61, 151, 130];
/** 6 / r^2, by size. */
const FALLS = [0, 6, 6, 12, 9];

// As constants of this module, V8 need not check these at each use.
const imul = Math.imul;
const fractions = cursor.fractions;
const slopes = cursor.slopes;
const line = /* @__PURE__ */ tabulate(256, (pick) => [((pick << 24) >> 23) | 1, 0, 0, 0]);
const flat = DIRECTIONS_2D;
const solid = DIRECTIONS_3D;
const hyper = /* @__PURE__ */ tabulate(64, (pick) =>
  [0, 1, 2, 3].map((i) => signed([196, 140, 28, 84][(i + (pick >> 4)) & 3]!, pick & (1 << i))),
);

/** The offset from the point in hand. */
const offsets = /* @__PURE__ */ new Int32Array(4);

const fractionOf = (axis: number): number => (fractions[axis]! * ONE) | 0;
const times = (a: number, b: number): number => (imul(a >> 10, b) + (imul(a & 1023, b) >> 10)) | 0;
const square = (a: number): number => times(a, a) >> 10;
const kernel = (t: number, rise: number): number => times(times(square(t), t) >> 10, rise >> 8);

/** The point at `offsets`, whose slope starts at `pick`. */
function point(
  size: number,
  t: number,
  directions: Float64Array,
  pick: number,
  sloped: boolean,
): number {
  if (t <= 0) return 0;
  let rise = 0;
  for (let axis = 0; axis < size; axis++) rise += directions[pick + axis]! * offsets[axis]!;
  if (!sloped) return kernel(t, rise);
  const cube = times(square(t), t) >> 10;
  const pull = times(square(t), rise >> 8) >> 10;
  for (let axis = 0; axis < size; axis++) {
    const inward = times(pull, offsets[axis]!) >> 2;
    slopes[axis]! += directions[pick + axis]! * cube - inward * FALLS[size]!;
  }
  return 0;
}

function segment(lattice: Lattice, layer: number, sloped: boolean): number {
  let sum = 0;
  for (let step = 0; step < 2; step++) {
    const x = (offsets[0] = fractionOf(0) - step * ONE);
    const pick = (mixHash(wordOf(lattice, layer, 0, step)) >>> 24) << 2;
    sum += point(1, ONE - square(x), line, pick, sloped);
  }
  return sum;
}

function rows(lattice: Lattice, layer: number, sloped: boolean): number {
  let sum = 0;
  for (let row = 0; row < 2; row++) {
    const y = (offsets[1] = fractionOf(1) - row * ONE);
    const word = wordOf(lattice, layer, 1, row);
    const moved = fractionOf(0) + (cellOf(lattice, layer, 1, row) & 1) * HALF;
    const room = ONE - square(y);
    for (let end = 0; end < 2; end++) {
      const x = (offsets[0] = (moved & (ONE - 1)) - end * ONE);
      const t = room - square(x);
      if (t <= 0) continue;
      const pick = pick2(word ^ wordOf(lattice, layer, 0, (moved >> 20) + end));
      sum += point(2, t, flat, pick, sloped);
    }
  }
  return sum;
}

/** The step to the nearest corner along each axis, and its word. */
const steps = /* @__PURE__ */ new Int32Array(4);
const words = /* @__PURE__ */ new Int32Array(4);
/** That corner's words joined, its squared distance, and the axes of its two largest offsets. */
let corner = 0;
let squares = 0;
let first = 0;
let second = 0;

function findCorner(lattice: Lattice, layer: number, size: number, centers: number): void {
  let most = -1;
  let next = -1;
  corner = centers * CENTERS_SALT;
  squares = 0;
  for (let axis = 0; axis < size; axis++) {
    const moved = fractionOf(axis) + centers * HALF;
    const offset = (offsets[axis] = (moved << 12) >> 12);
    corner ^= words[axis] = wordOf(lattice, layer, axis, (steps[axis] = (moved + HALF) >> 20));
    squares += square(offset);
    const rank = Math.abs(offset) * 4 + axis;
    next = Math.max(next, Math.min(most, rank));
    most = Math.max(most, rank);
  }
  first = most & 3;
  second = next & 3;
}

/** Moves to the other end of an axis, and gives how much that adds to the squared distance. */
function flip(lattice: Lattice, layer: number, axis: number): number {
  const offset = offsets[axis]!;
  const step = offset < 0 ? -1 : 1;
  offsets[axis] = offset - step * ONE;
  corner ^= words[axis]!;
  corner ^= words[axis] = wordOf(lattice, layer, axis, (steps[axis]! += step));
  return ONE - 2 * Math.abs(offset);
}

function cubes(lattice: Lattice, layer: number, sloped: boolean): number {
  let sum = 0;
  for (let centers = 0; centers < 2; centers++) {
    findCorner(lattice, layer, 3, centers);
    const t = ONE - 2 * squares;
    sum += point(3, t, solid, pick3(corner), sloped);
    const rest = t - 2 * flip(lattice, layer, first);
    sum += point(3, rest, solid, pick3(corner), sloped);
  }
  return sum;
}

function tesseracts(lattice: Lattice, layer: number, sloped: boolean): number {
  let sum = 0;
  for (let centers = 0; centers < 2; centers++) {
    findCorner(lattice, layer, 4, centers);
    let t = ONE - ((3 * squares) >> 1);
    for (let side = 0; side < 4; side++) {
      if (side > 0) t -= 3 * (flip(lattice, layer, side & 1 ? first : second) >> 1);
      sum += point(4, t, hyper, (mixHash(corner) >>> 26) << 2, sloped);
    }
  }
  return sum;
}

function add(lattice: Lattice, layer: number, size: number, sloped: boolean): number {
  if (size === 2) return rows(lattice, layer, sloped);
  if (size === 3) return cubes(lattice, layer, sloped);
  return (size === 1 ? segment : tesseracts)(lattice, layer, sloped);
}

export const simplex: ExactBasis = {
  name: 'simplex',
  shader,
  sizes: [1, 2, 3, 4],
  unit: 128,
  exact: true,
  value: (lattice, layer, size) => imul(add(lattice, layer, size, false) >> 8, FACTORS[size]!),
  slopes(lattice, layer, size) {
    slopes.fill(0);
    add(lattice, layer, size, true);
    for (let axis = 0; axis < size; axis++) slopes[axis] = (slopes[axis]! >> 8) * FACTORS[size]!;
  },
};
