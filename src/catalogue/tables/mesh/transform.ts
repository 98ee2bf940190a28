// Twin of shaders/distributions/onMesh.wgsl.
import type { Transform } from '../../../core/sampler.js';
import { barycentric } from '../../geometry/inTriangle.js';
import { aliasMask, pickAlias } from '../alias/alias.js';
import { pickCdf } from '../cdf/search.js';
import type { ValueLayout } from './output.js';
import type { MeshTable } from './table.js';

const mix = (a: number, b: number, c: number, first: number, second: number): number =>
  c + (first * (a - c) + second * (b - c));

function writeUnit(x: number, y: number, z: number, out: Float32Array, to: number): void {
  const scale = 1 / Math.sqrt(x * x + y * y + z * z);
  out[to] = x * scale;
  out[to + 1] = y * scale;
  out[to + 2] = z * scale;
}

/** For the triangle whose corners start at `at`. One that is drawn has area. */
function writeFaceNormal(floats: Float32Array, at: number, out: Float32Array, to: number): void {
  const bx = floats[at + 3]! - floats[at]!;
  const by = floats[at + 4]! - floats[at + 1]!;
  const bz = floats[at + 5]! - floats[at + 2]!;
  const cx = floats[at + 6]! - floats[at]!;
  const cy = floats[at + 7]! - floats[at + 1]!;
  const cz = floats[at + 8]! - floats[at + 2]!;
  writeUnit(by * cz - bz * cy, bz * cx - bx * cz, bx * cy - by * cx, out, to);
}

export function meshTransform(
  { words: table, floats, count, method, starts: [normals, uvs, colors] }: MeshTable,
  { dimensions, gaps, places }: ValueLayout,
): Transform<Float32Array> {
  const { position, normal, uv, color, triangle: place, mesh } = places;
  const entries = table.subarray(0, 2 * count);
  const mask = aliasMask(count);
  const blended = (normal >= 0 && normals > 0) || uv >= 0 || color >= 0;

  return (words, at, end, out, to) => {
    for (; at < end; at += 4, to += dimensions) {
      const triangle = method
        ? pickCdf(entries, 0, count, words[at]!)
        : pickAlias(entries, mask, words[at]! | 0, words[at + 1]! | 0);
      const first = barycentric(words[at + 2]!, words[at + 3]!);
      const second = barycentric(words[at + 3]!, words[at + 2]!);
      const corners = 2 * count + 9 * triangle;
      for (let d = 0, p = corners; position >= 0 && d < 3; d++, p++) {
        out[to + position + d] = mix(floats[p]!, floats[p + 3]!, floats[p + 6]!, first, second);
      }
      if (place >= 0) {
        out[to + place] = triangle;
        out[to + place + 1] = first;
        out[to + place + 2] = second;
        out[to + place + 3] = 1 - first - second;
      }
      if (mesh >= 0) {
        out[to + mesh] = floats[14 * count + 2 * triangle]!;
        out[to + mesh + 1] = floats[14 * count + 2 * triangle + 1]!;
      }
      for (let i = 0; i < gaps.length; i++) out[to + gaps[i]!] = 0;
      if (normal >= 0 && !normals) writeFaceNormal(floats, corners, out, to + normal);
      if (!blended) continue;

      const vertices = 11 * count + 3 * triangle;
      const a = table[vertices]! | 0;
      const b = table[vertices + 1]! | 0;
      const c = table[vertices + 2]! | 0;
      for (let d = 0, p = uvs; uv >= 0 && d < 2; d++, p++) {
        out[to + uv + d] = mix(
          floats[p + 2 * a]!,
          floats[p + 2 * b]!,
          floats[p + 2 * c]!,
          first,
          second,
        );
      }
      for (let d = 0, p = colors; color >= 0 && d < 3; d++, p++) {
        out[to + color + d] = mix(
          floats[p + 3 * a]!,
          floats[p + 3 * b]!,
          floats[p + 3 * c]!,
          first,
          second,
        );
      }
      if (normal < 0 || !normals) continue;
      const i = normals + 3 * a;
      const j = normals + 3 * b;
      const k = normals + 3 * c;
      const x = mix(floats[i]!, floats[j]!, floats[k]!, first, second);
      const y = mix(floats[i + 1]!, floats[j + 1]!, floats[k + 1]!, first, second);
      const z = mix(floats[i + 2]!, floats[j + 2]!, floats[k + 2]!, first, second);
      if (x * x + y * y + z * z > 1e-60) writeUnit(x, y, z, out, to + normal);
      else writeFaceNormal(floats, corners, out, to + normal);
    }
  };
}
