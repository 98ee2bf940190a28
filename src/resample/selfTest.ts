import { cpuRandom } from '../generators/cpuRandom.js';
import { type Checks, type Outcome, type Rig, sameBits, SEED } from '../selfTest/rig.js';
import { type DiscreteRows, discreteRows } from './discreteRows.js';
import { resample } from './resample.js';
import { createResampler } from './resampler.js';
import type { MethodOptions } from './settings.js';

/** No whole number of runs. */
const COUNT = 3001;
const ODD = [NaN, Infinity, -Infinity, -1, 0, -0, 1e-40];

/** Uneven weights or log-weights, with an odd one in every ninth place. */
function weightsOn(rig: Rig, log: boolean): [Float32Array, GPUBuffer] {
  const weights = Float32Array.from({ length: COUNT }, (_, i) => {
    const x = ((i * 37) % 101) / 10;
    if (i % 9 === 0) return ODD[i % (log ? 3 : ODD.length)]!;
    return log ? x - 1000 : x * x * x;
  });
  const buffer = rig.buffer(COUNT);
  rig.device.queue.writeBuffer(buffer, 0, weights);
  return [weights, buffer];
}

async function resampling(rig: Rig, options: Required<MethodOptions>): Promise<Outcome> {
  const [weights, buffer] = weightsOn(rig, options.log);
  const ancestors = rig.buffer(COUNT);
  const resampler = rig.own(createResampler(rig.device, { ...options, count: COUNT }));
  resampler.resample(await rig.random(), buffer, ancestors);
  const found = await rig.read(ancestors, new Uint32Array(COUNT));
  const [, , , , size = 0] = await rig.read(resampler.statusBuffer, new Float32Array(5));

  let expectedSize = 0;
  const expected = resample(cpuRandom({ seed: SEED }), weights, {
    ...options,
    onStatus: ({ effectiveSize }) => (expectedSize = effectiveSize),
  });
  return sameBits(Float32Array.of(...found, size), Float32Array.of(...expected, expectedSize));
}

async function rows(rig: Rig, columns: number, log: boolean): Promise<Outcome> {
  const [array, buffer] = weightsOn(rig, log);
  const count = Math.floor(COUNT / columns);
  const of = (held: GPUBuffer | Float32Array): DiscreteRows =>
    discreteRows({ weights: { buffer: held }, columns, log });
  const rng = await rig.random();
  return sameBits(
    await rng.sample(of(buffer), count),
    cpuRandom({ seed: SEED }).sample(of(array), count),
  );
}

export function resampleChecks(): Checks {
  return {
    'resampling, systematic': (rig) => resampling(rig, { method: 'systematic', log: true }),
    'resampling, stratified': (rig) => resampling(rig, { method: 'stratified', log: false }),
    'resampling, multinomial': (rig) => resampling(rig, { method: 'multinomial', log: false }),
    'discreteRows, of weights': (rig) => rows(rig, 3, false),
    'discreteRows, of logits': (rig) => rows(rig, 5, true),
    'discreteRows, of long rows of weights': (rig) => rows(rig, 130, false),
    'discreteRows, of long rows of logits': (rig) => rows(rig, 150, true),
  };
}
