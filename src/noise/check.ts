// Checks of the noises that a framework's entry is given.
import { wrongType } from '../core/check.js';
import { GradientNoise } from './gradientNoise.js';

export function checkIsNoise(where: string, noise: GradientNoise): void {
  if (noise instanceof GradientNoise) return;
  throw wrongType(where, 'noise', noise, 'the result of gradientNoise()');
}

/** `count` samples are to go into the array `name`, which has `room` for so many. */
export function checkRoom(where: string, name: string, count: number, room: number): void {
  if (count <= room) return;
  throw new RangeError(
    `${where}: size gives ${count} samples, but ${name} has room for ${room}; enlarge it, or lower size`,
  );
}
