// Twin of shaders/three/skin.wgsl.
import { Vector3 } from 'three/webgpu';
import { barycentric } from '../../catalogue/geometry/inTriangle.js';
import { aliasMask, pickAlias } from '../../catalogue/tables/alias/alias.js';
import type { Transform } from '../../core/sampler.js';
import { MOTION } from './pose.js';
import type { Surface } from './surface.js';

/** What is known at a point of an animated mesh. */
export type SkinPart = 'position' | 'normal' | 'velocity';

class Point {
  readonly position = new Vector3();
  readonly normal = new Vector3();
  readonly velocity = new Vector3();

  add(weight: number, more: Point): void {
    this.position.addScaledVector(more.position, weight);
    this.normal.addScaledVector(more.normal, weight);
    this.velocity.addScaledVector(more.velocity, weight);
  }
}

function rows(pose: Float32Array, item: number, { x, y, z }: Vector3, w: number): Vector3 {
  const row = (at: number): number =>
    pose[at]! * x + pose[at + 1]! * y + pose[at + 2]! * z + pose[at + 3]! * w;
  return new Vector3(row(4 * item), row(4 * item + 4), row(4 * item + 8));
}

function move(pose: Float32Array, point: Point, motion: number, normals: number): Point {
  const moved = new Point();
  const earlier = point.position.clone().addScaledVector(point.velocity, -pose[0]!);
  moved.position.copy(rows(pose, motion, point.position, 1));
  moved.normal.copy(rows(pose, normals, point.normal, 0));
  moved.velocity
    .copy(rows(pose, motion, point.velocity, 0))
    .add(rows(pose, motion + 3, earlier, 1));
  return moved;
}

export function skinTransform(
  { words: table, entries }: Surface,
  parts: readonly SkinPart[],
): Transform<Uint32Array> {
  const floats = new Float32Array(table.buffer);
  const mask = aliasMask(entries.length / 2);
  const vectorAt = (at: number): Vector3 => new Vector3().fromArray(floats, at);

  function vertexAt(pose: Float32Array, at: number): Point {
    const [rest, bent] = [new Point(), new Point()];
    rest.position.fromArray(floats, at);
    rest.normal.fromArray(floats, at + 4);
    for (let i = 0, morph = at + 16; i < table[at + 3]!; i++, morph += 8) {
      const influence = 4 * table[morph + 3]!;
      rest.position.addScaledVector(vectorAt(morph), pose[influence]!);
      rest.normal.addScaledVector(vectorAt(morph + 4), pose[influence]!);
      rest.velocity.addScaledVector(vectorAt(morph), pose[influence + 1]!);
    }
    for (let i = at + 8; i < at + 12; i++) {
      if (floats[i + 4]) bent.add(floats[i + 4]!, move(pose, rest, table[i]!, table[i]!));
    }
    const placed = move(pose, bent, table[at + 7]!, table[at + 7]! + MOTION);
    placed.normal.normalize();
    return placed;
  }

  return (words, at, end, out, to, tables) => {
    const pose = tables[1]!.data as Float32Array;
    const values = new Float32Array(out.buffer, out.byteOffset, out.length);
    for (; at < end; at += 4) {
      const triangle = pickAlias(entries, mask, words[at]! | 0, words[at + 1]! | 0);
      const [a, b, c] = [4, 5, 6].map((k) => vertexAt(pose, 4 * table[8 * triangle + k]!));
      const first = barycentric(words[at + 2]!, words[at + 3]!);
      const second = barycentric(words[at + 3]!, words[at + 2]!);
      const point = new Point();
      point.add(first, a!);
      point.add(second, b!);
      point.add(1 - first - second, c!);
      if (point.normal.lengthSq() === 0) {
        point.normal.crossVectors(b!.position.sub(a!.position), c!.position.sub(a!.position));
      }
      point.normal.normalize();
      for (const part of parts) point[part].toArray(values, (to += 3) - 3);
    }
  };
}
