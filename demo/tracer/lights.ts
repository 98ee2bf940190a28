import { vec3 } from 'gl-matrix';
import { type CpuRandom, logNormal } from 'webgpu-random';

/** The mean radiance around the wall, from the far side: warm on the left and cool on the right. */
const GLOW: vec3[] = [
  [0.3, 0.07, 0.32],
  [1.6, 0.25, 0.12],
  [26, 9.5, 2.2],
  [4, 1.2, 0.3],
  [0.3, 0.1, 0.4],
  [0.1, 0.7, 2.2],
  [0.8, 9, 12],
  [0.05, 0.4, 1.2],
];
const SPREAD = 1.1;

export interface Lights {
  /** Columns and rows. */
  tiles: [number, number];
  /** Column by column, the RGB of each and its share of all the power. */
  radiances: Float32Array<ArrayBuffer>;
  powers: number[];
}

/** A few tiles give most of the light, so it pays to choose them by power. */
export function makeLights(rng: CpuRandom, count: number): Lights {
  const rows = Math.sqrt(count / 16);
  const columns = count / rows;
  const strengths = rng.sample(logNormal({ mu: -(SPREAD ** 2) / 2, sigma: SPREAD }), count);
  const radiances = new Float32Array(4 * count);
  const powers = Array.from(strengths, (strength, i) => {
    const place = (GLOW.length * (Math.floor(i / rows) + 0.5)) / columns;
    const glow = (step: number): vec3 => GLOW[(Math.floor(place) + step) % GLOW.length]!;
    const colour = vec3.lerp(vec3.create(), glow(0), glow(1), place % 1);
    const fade = 2.5 * (1 - (i % rows) / rows) ** 2;
    radiances.set(vec3.scale(colour, colour, strength * fade), 4 * i);
    return colour[0] + colour[1] + colour[2];
  });
  const total = powers.reduce((sum, power) => sum + power);
  powers.forEach((power, i) => (radiances[4 * i + 3] = power / total));
  return { tiles: [columns, rows], radiances, powers };
}
