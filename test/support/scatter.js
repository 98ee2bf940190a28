import { createHash } from 'node:crypto';
import { threefry12 } from '../../src/engines/threefry.js';

export const REACH = 2 ** 18;

/** A rectangle whose corner and sides are given in spacings. */
export const regionOf = (spacing, x, y, width, height = width) => ({
  min: [x * spacing, y * spacing],
  max: [(x + width) * spacing, (y + height) * spacing],
});

export const pairs = (xy) =>
  Array.from({ length: xy.length / 2 }, (_, i) => [xy[2 * i], xy[2 * i + 1]]);

export const sorted = (points) => points.toSorted((a, b) => a[0] - b[0] || a[1] - b[1]);

export const digest = (xy) => createHash('sha256').update(xy).digest('hex').slice(0, 16);

/** The least distance between any two points, by a sweep along x. */
export function leastDistance(xy) {
  const points = sorted(pairs(xy));
  let least = Infinity;
  points.forEach(([x, y], i) => {
    for (let j = i + 1; j < points.length && points[j][0] - x < least; j++) {
      least = Math.min(least, Math.hypot(points[j][0] - x, points[j][1] - y));
    }
  });
  return least;
}

/** The darts of a cell in a round, earliest first. */
function dartsOf({ key, side }, column, row, round) {
  const words = Uint32Array.of(column, row, round, 0);
  threefry12.encrypt(...key, words);
  if ((words.reduce((a, b) => a ^ b) & 15) < 3) return [];
  const coordinate = (cell, share) => {
    const farthest = Math.max(Math.abs(cell), Math.abs(cell + 1)) * side;
    const step = [1, 2, 4, 8, 16].find((gap) => farthest <= gap * 2 ** 24) ?? 32;
    return cell * side + step * Math.floor(share / step);
  };
  return Array.from(words, (word) => {
    const [u, v] = [Math.floor(word / 65536), word % 65536].map((half) => (half / 65536) * side);
    const time = 16 * Math.floor(16 * (u % 1)) + Math.floor(16 * (v % 1));
    return { column, row, x: coordinate(column, u), y: coordinate(row, v), time };
  }).sort((a, b) => a.time - b.time);
}

/**
 * The method with no short cut: every dart is tried against every point and every other dart, on a
 * board with a margin of 22 cells. It gives the points of `size` by `size` cells, row by row.
 */
export function plainPoints(lattice, firstColumn, firstRow, size) {
  const near = (a, b) => (a.x - b.x) ** 2 + (a.y - b.y) ** 2 < lattice.radius ** 2;
  const points = [];
  for (let round = 0; round < 5; round++) {
    const darts = [];
    for (let row = firstRow - 22; row < firstRow + size + 22; row++) {
      for (let column = firstColumn - 22; column < firstColumn + size + 22; column++) {
        const around = points.filter((point) => Math.abs(point.row - row) < 4);
        if (around.some((point) => point.row === row && point.column === column)) continue;
        const clear = (dart) => !around.some((point) => near(point, dart));
        darts.push(...dartsOf(lattice, column, row, round).filter(clear).slice(0, 1));
      }
    }
    const beaten = (dart) => darts.some((o) => o !== dart && o.time <= dart.time && near(o, dart));
    points.push(...darts.filter((dart) => !beaten(dart)));
  }
  const within = (cell, first) => cell >= first && cell < first + size;
  return points
    .filter(({ column, row }) => within(column, firstColumn) && within(row, firstRow))
    .sort((a, b) => a.row - b.row || a.column - b.column)
    .flatMap(({ x, y }) => [x * lattice.unit, y * lattice.unit]);
}

/** Transforms `size` complex numbers in place. */
function fourier(real, imaginary, size, [cosines, sines]) {
  for (let half = size / 2; half >= 1; half /= 2) {
    for (let start = 0; start < size; start += 2 * half) {
      for (let k = 0, i = start, j = start + half; k < size / 2; k += size / 2 / half, i++, j++) {
        const re = real[i] - real[j];
        const im = imaginary[i] - imaginary[j];
        real[i] += real[j];
        imaginary[i] += imaginary[j];
        real[j] = re * cosines[k] + im * sines[k];
        imaginary[j] = im * cosines[k] - re * sines[k];
      }
    }
  }
}

/**
 * The periodogram of points in [0, side)^2, from an image of `size` pixels each way, where white
 * noise has power 1. `visit(fx, fy, power)` gets each frequency, in cycles across the square.
 */
export function periodogram(xy, side, size, visit) {
  const planes = [0, 0].map(() => Array.from({ length: size }, () => new Float64Array(size)));
  const pixel = (x) => Math.floor((x / side) * size);
  for (let i = 0; i < xy.length; i += 2) planes[0][pixel(xy[i + 1])][pixel(xy[i])]++;
  const angles = Float64Array.from({ length: size }, (_, k) => (2 * Math.PI * k) / size);
  const waves = [angles.map(Math.cos), angles.map(Math.sin)];
  for (let y = 0; y < size; y++) fourier(planes[0][y], planes[1][y], size, waves);
  // The transform leaves its results in bit-reversed order.
  const frequencies = Array.from({ length: size }, (_, i) => {
    const k = parseInt([...(size + i).toString(2).slice(1)].reverse().join(''), 2);
    return k < size / 2 ? k : k - size;
  });
  for (let x = 0; x < size; x++) {
    const [real, imaginary] = planes.map((rows) => new Float64Array(rows.map((row) => row[x])));
    fourier(real, imaginary, size, waves);
    for (let y = 0; y < size; y++) {
      visit(frequencies[x], frequencies[y], (real[y] ** 2 + imaginary[y] ** 2) / (xy.length / 2));
    }
  }
}

/** Each point of a flat list, as an array. */
export const tuples = (list, size) =>
  Array.from({ length: list.length / size }, (_, i) => [...list.slice(size * i, size * (i + 1))]);

/** Over every pair of points, the least of their distance over the smaller of their two spacings. */
export function tightest(points, spacingAt) {
  const spacings = points.map(spacingAt);
  const [xs, ys, zs] = [0, 1, 2].map((axis) => Float64Array.from(points, (p) => p[axis] ?? 0));
  let least = Infinity;
  for (let i = 0; i < points.length; i++) {
    for (let j = 0; j < i; j++) {
      const square = (xs[i] - xs[j]) ** 2 + (ys[i] - ys[j]) ** 2 + (zs[i] - zs[j]) ** 2;
      least = Math.min(least, square / Math.min(spacings[i], spacings[j]) ** 2);
    }
  }
  return Math.sqrt(least);
}
