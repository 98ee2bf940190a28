import { toF32 } from './f32.js';

export type Vec2 = [number, number];
export type Vec3 = [number, number, number];

/** u = (word + 1/2) / 2^32. In f64, 1 - u is exact too. */
export function share(word: number): number {
  return (word + 0.5) * 2 ** -32;
}

export function dot(a: Vec3, b: Vec3): number {
  return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
}

/** A vector that is not 0, at length 1. Dividing by the largest part first avoids underflow. */
export function unitVector(vector: readonly number[]): Vec3 {
  const largest = Math.max(...vector.map(Math.abs));
  const scaled = vector.map((x) => x / largest);
  const length = Math.sqrt(scaled.reduce((sum, x) => sum + x * x, 0));
  return scaled.map((x) => x / length) as Vec3;
}

/** The unit vector that a GPU is given for this direction. */
export function unitF32(vector: readonly number[]): Vec3 {
  return unitVector(vector).map(toF32) as Vec3;
}

type Place = (x: number, y: number, z: number, out: Float32Array, to: number) => void;

/** What writes (x, y, z), turned so that +z goes to the unit vector `axis`. */
export function aboutAxis([ax, ay, az]: Vec3): Place {
  const side = az >= 0 ? 1 : -1;
  const bend = -1 / (side + az);
  const mixed = ax * ay * bend;
  const [tx, ty, tz] = [1 + side * ax * ax * bend, side * mixed, -side * ax];
  const [bx, by, bz] = [mixed, side + ay * ay * bend, -ay];
  return (x, y, z, out, to) => {
    out[to] = x * tx + y * bx + z * ax;
    out[to + 1] = x * ty + y * by + z * ay;
    out[to + 2] = x * tz + y * bz + z * az;
  };
}

/** A direction at least this high stays above its surface when it is rounded. */
export const LEAST_HEIGHT = 2 ** -19;
