import { gradientNoise } from '../noise/gradientNoise.js';
import { poissonDisk, type PoissonDiskRegion, type PoissonDiskSettings } from './poissonDisk.js';
import { type Checks, type Outcome, type Rig, sameBits, SEED } from '../selfTest/rig.js';

async function checkScatter(
  rig: Rig,
  settings: Omit<PoissonDiskSettings, 'seed'>,
  region: PoissonDiskRegion,
): Promise<Outcome> {
  const set = rig.own(poissonDisk({ seed: SEED, ...settings }));
  const points = new Uint32Array(set.points(region).buffer);
  // The room for one more point must stay empty.
  const room = points.length + set.dimensions;
  const [buffer, countBuffer] = [rig.buffer(room), rig.buffer(1)];
  await set.prepare(rig.device);
  set.fill(rig.device, buffer, { ...region, countBuffer });
  const found = await rig.run(new Uint32Array(1 + room), (encoder, out) => {
    encoder.copyBufferToBuffer(countBuffer, 0, out, 0, 4);
    encoder.copyBufferToBuffer(buffer, 0, out, 4, 4 * room);
  });
  const expected = new Uint32Array(1 + room);
  expected.set([points.length / set.dimensions, ...points]);
  return sameBits(found, expected);
}

export function scatterChecks(): Checks {
  return {
    'poissonDisk, around the origin': (rig) =>
      checkScatter(rig, { spacing: 0.3 }, { min: [-15, -10], max: [20, 12.5] }),
    'poissonDisk, far from the origin': (rig) =>
      checkScatter(
        rig,
        { spacing: 7 },
        { min: [1_834_700, -1_835_008], max: [1_835_008, -1_834_700] },
      ),
    'poissonDisk, by a noise': (rig) => {
      const density = gradientNoise({ seed: SEED, frequency: 1 / 8, exact: true });
      return checkScatter(rig, { spacing: [0.7, 1.4], density }, { min: [-9, -9], max: [9, 9] });
    },
    'poissonDisk, by an image, in tiles': (rig) => {
      const image = { width: 2, height: 2, data: [0, 1, 0.9, 0.3] };
      const density = { image, min: [0, 0], max: [13, 11] };
      const settings = { spacing: [1, 2], density, period: [13, 11] };
      return checkScatter(rig, settings, { min: [-20, 30], max: [0, 50] });
    },
    'poissonDisk, in 3D': (rig) =>
      checkScatter(rig, { spacing: 3, dimensions: 3 }, { min: [-6, -6, -6], max: [6, 6, 6] }),
  };
}
