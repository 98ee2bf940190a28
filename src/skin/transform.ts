// Twin of shaders/skin/skin.wgsl.
import { barycentric } from '../catalogue/geometry/inTriangle.js';
import { aliasMask, pickAlias } from '../catalogue/tables/alias/alias.js';
import type { Transform } from '../core/sampler.js';
import { MOTION } from './pose.js';
import type { Surface } from './surface.js';

/** What is known at a point of an animated mesh. */
export type SkinPart = 'position' | 'normal' | 'velocity';
export const PARTS: readonly SkinPart[] = ['position', 'normal', 'velocity'];

/** The three numbers of each part in turn. */
type Point = Float64Array;
const [NORMAL, VELOCITY] = [3, 6];
const newPoint = (): Point => new Float64Array(9);

/** Adds `weight` times the moved `point` to `sum`. */
function addMoved(
  sum: Point,
  weight: number,
  point: Point,
  pose: Float32Array,
  motion: number,
  normals: number,
): void {
  for (let row = 0; row < 3; row++) {
    const at = 4 * (motion + row);
    sum[row]! += weight * pose[at + 3]!;
    sum[VELOCITY + row]! += weight * pose[at + 15]!;
    for (let d = 0; d < 3; d++) {
      const speed = point[VELOCITY + d]!;
      const earlier = point[d]! - pose[0]! * speed;
      sum[row]! += weight * pose[at + d]! * point[d]!;
      sum[NORMAL + row]! += weight * pose[4 * (normals + row) + d]! * point[NORMAL + d]!;
      sum[VELOCITY + row]! += weight * (pose[at + d]! * speed + pose[at + 12 + d]! * earlier);
    }
  }
}

/** Brings a point's normal to length 1. Tells whether it had a length. */
function normalise(point: Point): boolean {
  const length = Math.hypot(point[NORMAL]!, point[NORMAL + 1]!, point[NORMAL + 2]!);
  for (let d = NORMAL; d < VELOCITY; d++) point[d]! /= length || 1;
  return length > 0;
}

function setFaceNormal(point: Point, a: Point, b: Point, c: Point): void {
  const edge = (to: Point, d: number): number => to[d % 3]! - a[d % 3]!;
  for (let d = 0; d < 3; d++) {
    point[NORMAL + d] = edge(b, d + 1) * edge(c, d + 2) - edge(b, d + 2) * edge(c, d + 1);
  }
  normalise(point);
}

export function skinTransform(
  { words: table, entries }: Surface,
  parts: readonly SkinPart[],
): Transform<Uint32Array> {
  const floats = new Float32Array(table.buffer);
  const mask = aliasMask(entries.length / 2);
  const places = parts.flatMap((part) => [0, 1, 2].map((d) => 3 * PARTS.indexOf(part) + d));
  const [rest, bent, point] = [newPoint(), newPoint(), newPoint()];
  const [a, b, c] = [newPoint(), newPoint(), newPoint()];

  function place(vertex: Point, item: number, pose: Float32Array): void {
    const at = 4 * item;
    for (let d = 0; d < 3; d++) {
      rest[d] = floats[at + d]!;
      rest[NORMAL + d] = floats[at + 4 + d]!;
      rest[VELOCITY + d] = 0;
      for (let i = 0, morph = at + 16; i < table[at + 3]!; i++, morph += 8) {
        const influence = 4 * table[morph + 3]!;
        rest[d]! += pose[influence]! * floats[morph + d]!;
        rest[NORMAL + d]! += pose[influence]! * floats[morph + 4 + d]!;
        rest[VELOCITY + d]! += pose[influence + 1]! * floats[morph + d]!;
      }
    }
    bent.fill(0);
    for (let i = at + 8; i < at + 12; i++) {
      if (floats[i + 4]) addMoved(bent, floats[i + 4]!, rest, pose, table[i]!, table[i]!);
    }
    addMoved(vertex.fill(0), 1, bent, pose, table[at + 7]!, table[at + 7]! + MOTION);
    normalise(vertex);
  }

  return (words, at, end, out, to, tables) => {
    const pose = tables[1]!.data as Float32Array;
    const values = new Float32Array(out.buffer, out.byteOffset, out.length);
    for (; at < end; at += 4) {
      const corners = 8 * pickAlias(entries, mask, words[at]! | 0, words[at + 1]! | 0) + 4;
      place(a, table[corners]!, pose);
      place(b, table[corners + 1]!, pose);
      place(c, table[corners + 2]!, pose);
      const first = barycentric(words[at + 2]!, words[at + 3]!);
      const second = barycentric(words[at + 3]!, words[at + 2]!);
      for (let i = 0; i < point.length; i++) {
        point[i] = first * a[i]! + second * b[i]! + (1 - first - second) * c[i]!;
      }
      if (!normalise(point)) setFaceNormal(point, a, b, c);
      for (const i of places) values[to++] = point[i]!;
    }
  };
}
