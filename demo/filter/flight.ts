// What the filter does not know: where the aircraft is. Distances are in kilometres.
import { cpuRandom, gradientNoise, type GradientNoise, normal, uniform } from 'webgpu-random';

export type Point = readonly [x: number, y: number];

/** Half the width and half the height of the map. */
export const REACH: Point = [9, 5];
/** The wind of one step, in each direction. */
export const DRIFT = 0.025;
const STEP = 0.09;

export interface Reading {
  truth: Point;
  /** How far the pilot meant to fly. */
  move: Point;
  /** The height of the ground, as the altimeter has it. */
  height: number;
}

export const terrainOf = (seed: string): GradientNoise =>
  gradientNoise({ seed, frequency: 0.3, octaves: 3 });

/** Flies round a circle, from a place that the seed chooses. */
export function* fly(seed: string, noise: number): Generator<Reading, never> {
  const cpu = cpuRandom({ seed }).split('flight');
  const terrain = terrainOf(seed);
  const [wind, error] = [normal({ stddev: DRIFT }), normal({ stddev: noise })];
  const radius = 0.55 * REACH[1];
  let angle = cpu.next(uniform({ max: 2 * Math.PI }));
  let x = cpu.next(uniform({ min: -4, max: 4 })) + radius * Math.cos(angle);
  let y = radius * Math.sin(angle);
  for (; ; angle += STEP / radius) {
    const move = [-STEP * Math.sin(angle), STEP * Math.cos(angle)] as const;
    x += move[0] + cpu.next(wind);
    y += move[1] + cpu.next(wind);
    yield { truth: [x, y], move, height: terrain.value([x, y]) + cpu.next(error) };
  }
}
