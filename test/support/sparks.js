// What the recipes for TypeGPU and Babylon.js compute and show, from the twin.
import { expect } from 'vitest';

/** The eight numbers of each spark. */
export function twinSparks({ cpuRandom, discrete, inBall, inCone, normal, struct, uniform }) {
  const cpu = cpuRandom({ seed: 'sparks' });
  const [gust, kinds] = [normal({ stddev: 0.05 }), discrete([6, 3, 1])];
  const spark = struct({
    position: inBall({ radius: 0.02 }),
    life: uniform(),
    velocity: inCone({ axis: [0, 1, 0], angle: 0.25 }),
  });
  return Array.from({ length: 4096 }, (_, stream) => {
    const { position, life, velocity } = cpu.next(spark);
    const fly = cpu.split('fly').fork(stream);
    const push = [fly.next(gust), -2 * life, 0];
    const moved = [...position].map((x, i) => x + life * (3.5 * velocity[i] + push[i]));
    return [...moved, life, ...velocity, fly.next(kinds)];
  });
}

/** Reads the sparks of the recipe that a page has run. */
export function readSparks(page) {
  return page.evaluate(`import('./main.js').then(async ({ sparks }) => {
    // TypeGPU gives objects. Babylon.js gives bytes, and submits the copy only if told not to wait.
    const read = await sparks.read(undefined, undefined, undefined, true);
    if (Array.isArray(read)) return read.map((s) => [...s.position, s.life, ...s.velocity, s.kind]);
    const [floats, words] = [new Float32Array(read.buffer), new Uint32Array(read.buffer)];
    const row = (_, i) => [...floats.subarray(8 * i, 8 * i + 7), words[8 * i + 7]];
    return Array.from({ length: floats.length / 8 }, row);
  })`);
}

export function expectSparks(rows, twin) {
  expect(rows.map((row) => row[7])).toEqual(twin.map((row) => row[7]));
  const errors = twin.flatMap((row, i) => row.map((x, j) => Math.abs(rows[i][j] - x)));
  expect(Math.max(...errors)).toBeLessThan(1e-5);
}

/** `pixels` are the colours of every second pixel of every second row, on a canvas of 256 by 256. */
export function expectPicture(pixels, twin) {
  const lit = pixels.map(([red]) => red > 50);
  const places = twin.map(([x, y]) => 128 * Math.floor(64 * (1.8 - y)) + Math.floor(64 * (1 + x)));
  expect(places.filter((place) => lit[place]).length).toBeGreaterThan(0.7 * twin.length);
  expect(lit.filter(Boolean).length).toBeLessThan(1.2 * new Set(places).size);
}
