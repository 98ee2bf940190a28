// Poisson-disk points. Rates are of area, in squares of one spacing, as the densities differ a little.
import PoissonDiskSampling from 'poisson-disk-sampling';
import { poissonDisk } from 'webgpu-random';
import { storageBuffer } from '../cases.js';
import { measure, ratio } from '../measure.js';

const SIDE = 400;
const CHUNK = 32;

export default async function scatter({ device, buffer, finish }) {
  const set = poissonDisk({ seed: 1, spacing: 1 });
  const countBuffer = storageBuffer(device, 4);
  await set.prepare(device);
  const cases = (suffix, side) => {
    const [region, count] = [{ min: [0, 0], max: [side, side] }, side * side];
    const theirs = () => new PoissonDiskSampling({ shape: [side, side], minDistance: 1 }).fill();
    const fill = () => (set.fill(device, buffer, { ...region, countBuffer }), finish());
    return {
      [`points${suffix}`]: { count, run: () => set.points(region) },
      [`fill${suffix}`]: { count, run: fill },
      [`poisson-disk-sampling${suffix}`]: { count, run: theirs },
    };
  };
  const rates = await measure({ ...cases('', SIDE), ...cases(', small chunk', CHUNK) }, 5);
  set.destroy();
  const targets = [
    ratio(rates, 'points', 'poisson-disk-sampling', 3),
    ratio(rates, 'fill', 'poisson-disk-sampling', 1),
  ];
  return { rates, targets };
}
