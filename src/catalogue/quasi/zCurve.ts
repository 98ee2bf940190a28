// The twin of shaders/math/zCurve.wgsl.
import { shuffleIndex } from './points.js';

/** The place of a pixel, under 256 each way, on a Z curve whose squares are transposed at random. */
export function zCurve(x: number, y: number, key: number, salt: number): number {
  let spread = x | (y << 16);
  spread = (spread | (spread << 4)) & 0x0f0f0f0f;
  spread = (spread | (spread << 2)) & 0x33333333;
  spread = (spread | (spread << 1)) & 0x55555555;
  const place = (spread | (spread >>> 15)) & 0xffff;
  const byColumns = (shuffleIndex(place, key, salt) ^ place) >>> 1;
  return place ^ (3 * (byColumns & (place ^ (place >>> 1)) & 0x5555));
}
