import { poissonDisk, type PoissonDiskRegion } from './poissonDisk.js';
import { type Checks, type Outcome, type Rig, sameBits, SEED } from '../selfTest/rig.js';

async function checkScatter(
  rig: Rig,
  spacing: number,
  region: PoissonDiskRegion,
): Promise<Outcome> {
  const set = rig.own(poissonDisk({ seed: SEED, spacing }));
  const points = new Uint32Array(set.points(region).buffer);
  // The room for one more point must stay empty.
  const room = points.length + 2;
  const [buffer, countBuffer] = [rig.buffer(room), rig.buffer(1)];
  await set.prepare(rig.device);
  set.fill(rig.device, buffer, { ...region, countBuffer });
  const found = await rig.run(new Uint32Array(1 + room), (encoder, out) => {
    encoder.copyBufferToBuffer(countBuffer, 0, out, 0, 4);
    encoder.copyBufferToBuffer(buffer, 0, out, 4, 4 * room);
  });
  return sameBits(found, Uint32Array.from([points.length / 2, ...points, 0, 0]));
}

export function scatterChecks(): Checks {
  return {
    'poissonDisk, around the origin': (rig) =>
      checkScatter(rig, 0.3, { min: [-15, -10], max: [20, 12.5] }),
    'poissonDisk, far from the origin': (rig) =>
      checkScatter(rig, 7, { min: [1_834_700, -1_835_008], max: [1_835_008, -1_834_700] }),
  };
}
