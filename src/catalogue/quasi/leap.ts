// The twin of shaders/math/leap.wgsl, and of its use in rng_sobol_next_point.
import { mix, shuffleIndex } from './points.js';

function leap(place: number): number {
  const pair = place ^ (place << 1);
  return pair ^ (place << 5) ^ (place << 8) ^ (place << 12) ^ (pair << 15);
}

/** The index at which a set of an ordinary sequence has the point of that frame and place. */
export function leapedIndex(key: number[], set: number, frame: number, place: number): number {
  const shuffle = (index: number): number =>
    shuffleIndex(index, mix(key[2]!, set), mix(key[3]!, set));
  const wanted = shuffle(frame) ^ leap(shuffle(place));
  // The shuffle flips a bit by those above it, so it is undone from the top.
  let index = 0;
  for (let bit = 31; bit >= 0; bit--) index ^= (shuffle(index) ^ wanted) & (1 << bit);
  return index >>> 0;
}
