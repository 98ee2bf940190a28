import type { ElementLayout } from '../catalogue/elements/column.js';
import * as make from '../catalogue/index.js';
import type { Distribution } from '../core/distribution.js';
import type { Checks, Outcome, Rig } from '../selfTest/rig.js';
import { perElement } from './perElement.js';

const COUNT = 1000;
const BAD = [NaN, Infinity, -Infinity, -1, 0, -0, 1e-40, 3e38];

/** Numbers from 0 to `most`, with a bad one in every ninth place. `salt` tells two lists apart. */
function numbers(components: number, most: number, salt = 0): Float32Array<ArrayBuffer> {
  return Float32Array.from({ length: components * COUNT }, (_, i) =>
    (i + salt) % 9 === 0 ? BAD[i % BAD.length]! : (most * ((i * 37 + salt * 11) % 101)) / 100,
  );
}

async function check(rig: Rig, distribution: Distribution): Promise<Outcome> {
  const rng = await rig.random({ offset: 1 });
  const { ok, mismatches, compared } = await rng.verify(distribution, COUNT);
  return { ok, detail: `${mismatches} of ${compared} values differ` };
}

function fromBuffer(rig: Rig): Promise<Outcome> {
  const buffer = rig.buffer(5 * COUNT);
  rig.device.queue.writeBuffer(buffer, 0, numbers(5, 3));
  const at = (word: number): ElementLayout => ({ buffer, byteOffset: 4 * word, byteStride: 20 });
  return check(
    rig,
    make.struct({
      heading: perElement(make.inCone, { axis: at(0), angle: at(3) }),
      size: perElement(make.uniform, { min: at(3), max: at(4) }),
      kick: perElement(make.normal, { stddev: at(4) }),
      count: perElement(make.poisson, { mean: at(4) }),
    }),
  );
}

function shapes(rig: Rig): Promise<Outcome> {
  const buffer = rig.buffer(9 * COUNT);
  rig.device.queue.writeBuffer(buffer, 0, numbers(9, 5));
  const round = { radius: buffer, center: buffer };
  return check(
    rig,
    make.struct({
      circle: perElement(make.onCircle, round),
      sphere: perElement(make.onSphere, round),
      disk: perElement(make.inDisk, { ...round, innerRadius: 1 }),
      exact: perElement(make.inDisk, { ...round, exact: true }),
      ball: perElement(make.inBall, round),
      triangle: perElement(make.inTriangle, { vertices: buffer }),
      flat: perElement(make.inTriangle, { vertices: { buffer, components: 6 } }),
    }),
  );
}

export function elementChecks(): Checks {
  return {
    'perElement, from an array of structs': fromBuffer,
    'perElement, of shapes': shapes,
    'perElement, of counts and weights': (rig) =>
      check(
        rig,
        perElement(make.multinomial, {
          trials: numbers(1, 2e9, 1),
          weights: { buffer: numbers(3, 1), components: 3 },
        }),
      ),
  };
}
