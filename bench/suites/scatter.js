// Poisson-disk points. Rates are of area, in squares of one spacing, as the densities differ a little.
import PoissonDiskSampling from 'poisson-disk-sampling';
import { gradientNoise, poissonDisk } from 'webgpu-random';
import * as baseline from '../../.cache/baseline/dist/index.js';
import { storageBuffer } from '../cases.js';
import { measure, ratio } from '../measure.js';

const SIDE = 400;
const CHUNK = 32;
const SPACINGS = [1, 8];
/** With a density, the side is 100 of the greatest spacing. */
const WIDE = 800;

/** Both read the same function. Theirs gives 0 for the least spacing, and ours 1. */
function byDensity(name, density, valueAt) {
  const set = poissonDisk({ seed: 1, spacing: SPACINGS, density });
  const [minDistance, maxDistance] = SPACINGS;
  const distanceFunction = (p) => 1 - Math.min(Math.max(valueAt(p), 0), 1);
  const options = { shape: [WIDE, WIDE], minDistance, maxDistance, distanceFunction };
  const count = WIDE * WIDE;
  return {
    [`points ${name}`]: { count, run: () => set.points({ min: [0, 0], max: [WIDE, WIDE] }) },
    [`poisson-disk-sampling ${name}`]: {
      count,
      run: () => new PoissonDiskSampling(options).fill(),
    },
  };
}

function densityCases() {
  const noise = gradientNoise({ seed: 1, frequency: 1 / 64, exact: true });
  const data = Float32Array.from({ length: WIDE }, (_, x) => x / WIDE);
  const ramp = { image: { width: WIDE, height: 1, data }, min: [0, 0], max: [WIDE, WIDE] };
  return {
    ...byDensity('by a noise', noise, (p) => noise.value(p)),
    ...byDensity('by an image', ramp, ([x]) => data[Math.floor(x)]),
  };
}

export default async function scatter({ device, buffer, finish }) {
  const set = poissonDisk({ seed: 1, spacing: 1 });
  const released = baseline.poissonDisk({ seed: 1, spacing: 1 });
  const countBuffer = storageBuffer(device, 4);
  await Promise.all([set.prepare(device), released.prepare(device)]);
  const cases = (suffix, side) => {
    const [region, count] = [{ min: [0, 0], max: [side, side] }, side * side];
    const theirs = () => new PoissonDiskSampling({ shape: [side, side], minDistance: 1 }).fill();
    const fill = (by) => () => (by.fill(device, buffer, { ...region, countBuffer }), finish());
    return {
      [`points${suffix}`]: { count, run: () => set.points(region) },
      [`fill${suffix}`]: { count, run: fill(set) },
      [`baseline fill${suffix}`]: { count, run: fill(released) },
      [`poisson-disk-sampling${suffix}`]: { count, run: theirs },
    };
  };
  const rates = await measure(
    { ...cases('', SIDE), ...cases(', small chunk', CHUNK), ...densityCases() },
    5,
  );
  set.destroy();
  released.destroy();
  const targets = [
    ratio(rates, 'points', 'poisson-disk-sampling', 3),
    ratio(rates, 'fill', 'poisson-disk-sampling', 1),
    ratio(rates, 'fill', 'baseline fill', 0.95),
    ...['by a noise', 'by an image'].map((name) =>
      ratio(rates, `points ${name}`, `poisson-disk-sampling ${name}`, 2),
    ),
  ];
  return { rates, targets };
}
