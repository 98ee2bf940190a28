// The twin of shaders/noise/bases/directions.wgsl.
import { mixHash } from '../lattice.js';

export const signed = (size: number, bit: number): number => (bit ? -size : size);

function direction2(pick: number): number[] {
  const turn = 2 * (pick & 7) - 7;
  const middle = 219 - turn * turn;
  return [signed(middle + 20 * turn, pick & 8), signed(middle - 20 * turn, pick & 16), 0, 0];
}

function direction3(pick: number): number[] {
  const lesser = pick & 8 ? 68 : 108;
  const x = pick < 16 ? 222 : lesser;
  const z = pick >= 32 ? 222 : 176 - lesser;
  return [signed(x, pick & 1), signed(398 - x - z, pick & 2), signed(z, pick & 4), 0];
}

export const tabulate = (length: number, direction: (pick: number) => number[]): Float64Array =>
  Float64Array.from(Array.from({ length }, (_, pick) => direction(pick)).flat());

/** The directions that a shader computes, four numbers apart. A pick is where one starts. */
export const DIRECTIONS_2D = /* @__PURE__ */ tabulate(32, direction2);
export const DIRECTIONS_3D = /* @__PURE__ */ tabulate(48, direction3);

export const pick2 = (corner: number): number => (mixHash(corner) >>> 27) << 2;
export const pick3 = (corner: number): number => (((mixHash(corner) >>> 8) * 3) >> 20) << 2;
