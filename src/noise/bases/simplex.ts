// The twin of shaders/noise/bases/simplex.wgsl.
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
const abs = Math.abs;
const cells = cursor.cells;
const fractions = cursor.fractions;
const slopes = cursor.slopes;
const line = /* @__PURE__ */ tabulate(256, (pick) => [((pick << 24) >> 23) | 1, 0, 0, 0]);
const flat = DIRECTIONS_2D;
const solid = DIRECTIONS_3D;
const hyper = /* @__PURE__ */ tabulate(64, (pick) =>
  [0, 1, 2, 3].map((i) => signed([196, 140, 28, 84][(i + (pick >> 4)) & 3]!, pick & (1 << i))),
);

const fractionOf = (axis: number): number => (fractions[axis]! * ONE) | 0;
const times = (a: number, b: number): number => (imul(a >> 10, b) + (imul(a & 1023, b) >> 10)) | 0;
/** Of numbers with the same sign. */
const product = (a: number, b: number): number => (a * 2 ** -20 * b) | 0;

/** The point at that offset, whose slope starts at `pick`. Unless `fall` is 0, it adds to the slopes. */
function kernel(
  t: number,
  g: Float64Array,
  pick: number,
  x: number,
  y: number,
  z: number,
  w: number,
  fall: number,
): number {
  const rise = g[pick]! * x + g[pick + 1]! * y + g[pick + 2]! * z + g[pick + 3]! * w;
  const square = product(t, t);
  const cube = product(square, t);
  if (fall !== 0) tilt(g, pick, cube, times(square, rise >> 8) >> 10, [x, y, z, w], fall);
  return times(cube, rise >> 8);
}

function tilt(
  g: Float64Array,
  pick: number,
  cube: number,
  pull: number,
  d: number[],
  fall: number,
): void {
  for (let axis = 0; axis < 4; axis++) {
    slopes[axis]! += g[pick + axis]! * cube - (times(pull, d[axis]!) >> 2) * fall;
  }
}

function segment(lattice: Lattice, layer: number, fall: number): number {
  let sum = 0;
  for (let step = 0; step < 2; step++) {
    const x = fractionOf(0) - step * ONE;
    const pick = (mixHash(wordOf(lattice, layer, 0, step)) >>> 24) << 2;
    sum += kernel(ONE - product(x, x), line, pick, x, 0, 0, 0, fall);
  }
  return sum;
}

/**
 * Samples mostly come close together, so a layer's memory keeps what it hashed for the last. That holds
 * within a half of a cell along each axis. It starts with the cell, and then those halves and the size.
 */
function isKept({ memory }: Lattice, at: number, z: number, halves: number): boolean {
  if (
    memory[at] === cells[0] &&
    memory[at + 1] === cells[1] &&
    memory[at + 2] === z &&
    memory[at + 3] === halves
  )
    return true;
  memory[at] = cells[0]!;
  memory[at + 1] = cells[1]!;
  memory[at + 2] = z;
  memory[at + 3] = halves;
  return false;
}

/** For each row: where its first point in reach is, and the picks of that and the next. */
function loadRows(lattice: Lattice, layer: number, half: number, at: number): void {
  for (let row = 0; row < 2; row++, at += 3) {
    const word = wordOf(lattice, layer, 1, row);
    const odd = cellOf(lattice, layer, 1, row) & 1;
    const step = odd & half;
    lattice.memory[at] = step * ONE - odd * HALF;
    lattice.memory[at + 1] = pick2(word ^ wordOf(lattice, layer, 0, step));
    lattice.memory[at + 2] = pick2(word ^ wordOf(lattice, layer, 0, step + 1));
  }
}

function rows(lattice: Lattice, layer: number, fall: number): number {
  const { memory } = lattice;
  const across = fractionOf(0);
  let at = 32 * layer + 4;
  if (!isKept(lattice, at - 4, 0, 16 + (across >> 19))) loadRows(lattice, layer, across >> 19, at);
  let sum = 0;
  for (let y = fractionOf(1), row = 0; row < 2; row++, y -= ONE, at += 3) {
    const x = across - memory[at]!;
    const left = ONE - product(y, y) - product(x, x);
    const right = left + 2 * x - ONE;
    if (left > 0) sum += kernel(left, flat, memory[at + 1]!, x, y, 0, 0, fall);
    if (right > 0) sum += kernel(right, flat, memory[at + 2]!, x - ONE, y, 0, 0, fall);
  }
  return sum;
}

/** `kernel`'s value, for any t. */
function bump(room: number, rise: number): number {
  const t = room & ~(room >> 31);
  return times(product(product(t, t), t), rise >> 8);
}

/** `rows` for many samples of one y. What depends on y or on the cell is worked out once. */
function row2(lattice: Lattice, layer: number, columns: Float64Array, out: Int32Array): void {
  out.fill(0);
  for (let row = 0; row < 2; row++) {
    const y = fractionOf(1) - row * ONE;
    const room = ONE - product(y, y);
    const word = wordOf(lattice, layer, 1, row);
    const shift = (cellOf(lattice, layer, 1, row) & 1) * HALF;
    for (let i = 0; i < out.length;) {
      const cell = (cells[0] = columns[2 * i]!);
      let x = ((columns[2 * i + 1]! * ONE) | 0) + shift;
      const step = x >> 20;
      const first = pick2(word ^ wordOf(lattice, layer, 0, step));
      const next = pick2(word ^ wordOf(lattice, layer, 0, step + 1));
      const firstSlope = flat[first]! | 0;
      const nextSlope = flat[next]! | 0;
      const firstRise = imul(flat[first + 1]!, y);
      const nextRise = imul(flat[next + 1]!, y);
      // Samples between the same two points.
      do {
        x &= ONE - 1;
        const left = room - product(x, x);
        out[i]! +=
          bump(left, imul(firstSlope, x) + firstRise) +
          bump(left + 2 * x - ONE, imul(nextSlope, x - ONE) + nextRise);
        if (++i === out.length) break;
        x = ((columns[2 * i + 1]! * ONE) | 0) + shift;
      } while (columns[2 * i] === cell && x >> 20 === step);
    }
  }
  for (let i = 0; i < out.length; i++) out[i] = imul(out[i]! >> 8, FACTORS[2]!);
}

/** From the nearest point of the corners' lattice, or of the centres'. */
const offsetOf = (fraction: number, centers: number): number =>
  ((fraction + centers * HALF) << 12) >> 12;
const farOf = (offset: number): number => (offset < 0 ? offset + ONE : offset - ONE);

/** For each of those: that point's words joined, and then how a move along each axis changes them. */
function loadCubes(lattice: Lattice, layer: number, size: number, at: number): void {
  const { memory } = lattice;
  for (let centers = 0; centers < 2; centers++, at += 5) {
    memory[at] = centers * CENTERS_SALT;
    for (let axis = 0; axis < size; axis++) {
      const step = (fractionOf(axis) + centers * HALF + HALF) >> 20;
      const word = wordOf(lattice, layer, axis, step);
      const toward = offsetOf(fractionOf(axis), centers) < 0 ? -1 : 1;
      memory[at]! ^= word;
      memory[at + 1 + axis] = word ^ wordOf(lattice, layer, axis, step + toward);
    }
  }
}

function cubes(lattice: Lattice, layer: number, fall: number): number {
  const { memory } = lattice;
  const u = fractionOf(0);
  const v = fractionOf(1);
  const w = fractionOf(2);
  const halves = 24 + (u >> 19) + 2 * (v >> 19) + 4 * (w >> 19);
  let at = 32 * layer + 4;
  if (!isKept(lattice, at - 4, cells[2]!, halves)) loadCubes(lattice, layer, 3, at);
  let sum = 0;
  for (let centers = 0; centers < 2; centers++, at += 5) {
    let x = offsetOf(u, centers);
    let y = offsetOf(v, centers);
    let z = offsetOf(w, centers);
    let corner = memory[at]!;
    let t = ONE - 2 * (product(x, x) + product(y, y) + product(z, z));
    for (let far = 0; t > 0; far++) {
      sum += kernel(t, solid, pick3(corner), x, y, z, 0, fall);
      if (far === 1) break;
      const most = Math.max(abs(x), abs(y), abs(z));
      const axis = abs(x) === most ? 0 : abs(y) === most ? 1 : 2;
      if (axis === 0) x = farOf(x);
      else if (axis === 1) y = farOf(y);
      else z = farOf(z);
      corner ^= memory[at + 1 + axis]!;
      t += 4 * most - 2 * ONE;
    }
  }
  return sum;
}

const offsets = /* @__PURE__ */ new Int32Array(4);

function tesseracts(lattice: Lattice, layer: number, fall: number): number {
  const { memory } = lattice;
  // This part of the memory is not kept.
  let at = 32 * layer + 16;
  loadCubes(lattice, layer, 4, at);
  let sum = 0;
  for (let centers = 0; centers < 2; centers++, at += 5) {
    let squares = 0;
    let first = -1;
    let second = -1;
    for (let axis = 0; axis < 4; axis++) {
      const offset = (offsets[axis] = offsetOf(fractionOf(axis), centers));
      const rank = abs(offset) * 4 + axis;
      squares += product(offset, offset);
      second = Math.max(second, Math.min(first, rank));
      first = Math.max(first, rank);
    }
    let t = ONE - ((3 * squares) >> 1);
    // Round the square, along one of those two axes at a time.
    for (let side = 0, corner = memory[at]!; side < 4; side++) {
      const pick = (mixHash(corner) >>> 26) << 2;
      if (t > 0)
        sum += kernel(t, hyper, pick, offsets[0]!, offsets[1]!, offsets[2]!, offsets[3]!, fall);
      const axis = (side & 1 ? second : first) & 3;
      t -= 3 * (HALF - abs(offsets[axis]!));
      offsets[axis] = farOf(offsets[axis]!);
      corner ^= memory[at + 1 + axis]!;
    }
  }
  return sum;
}

function add(lattice: Lattice, layer: number, size: number, fall: number): number {
  if (size === 2) return rows(lattice, layer, fall);
  if (size === 3) return cubes(lattice, layer, fall);
  return (size === 1 ? segment : tesseracts)(lattice, layer, fall);
}

export const simplex: ExactBasis = {
  name: 'simplex',
  shader,
  sizes: [1, 2, 3, 4],
  unit: 128,
  exact: true,
  value: (lattice, layer, size) => imul(add(lattice, layer, size, 0) >> 8, FACTORS[size]!),
  row2,
  slopes(lattice, layer, size) {
    slopes.fill(0);
    add(lattice, layer, size, FALLS[size]!);
    for (let axis = 0; axis < size; axis++) slopes[axis] = (slopes[axis]! >> 8) * FACTORS[size]!;
  },
};
