// Work that between them uses every kernel. It comes from selfTest, so what is added there is here.
// A workload is a function of a `Rig`. It gives selfTest's kind of outcome, or nothing.
import { Context } from '../../src/backends/gpu/context.ts';
import { listLaws } from '../../src/catalogue/definitions.ts';
import { fillEngines } from '../../src/engines/sequence.ts';
import {
  beta,
  bits,
  inBall,
  mixture,
  multivariateNormal,
  onSphere,
  sobol,
  struct,
  uniform,
} from '../../src/index.ts';
import { portChecks } from '../../src/ports/selfTest.ts';
import { featureChecks } from '../../src/selfTest/features.ts';
import { Rig } from '../../src/selfTest/rig.ts';

/** Enough for a packed kernel, with a ragged end. */
const COUNT = 2 ** 15 + 77;

export const identity = (size) =>
  Array.from({ length: size }, (_, i) => Array.from({ length: size }, (_, j) => Number(i === j)));

/** Distributions whose size changes the shape of their kernel, at sizes that selfTest leaves out. */
export function unusualSizes() {
  return Object.entries({
    'sobol, 5 balls': sobol({ dimensions: 5, distribution: inBall() }),
    'sobol, 3 spheres': sobol({ dimensions: 3, distribution: onSphere() }),
    'multivariateNormal, 1': multivariateNormal({ covariance: identity(1) }),
    'multivariateNormal, 17': multivariateNormal({ covariance: identity(17) }),
  });
}

const times = (length, make) => Array.from({ length }, (_, i) => make(i));
const mixed = (...all) => mixture(all.map((distribution) => ({ weight: 1, distribution })));

/** Each of its scalars is followed by 12 bytes of padding. */
const padded = (depth) =>
  struct({ a: 0, b: depth > 1 ? padded(depth - 1) : [bits(), 0, 0, 0], c: 0 });

/** `[name, workload]` for composites at their limits, which are too slow to compile in every test. */
export function largestComposites() {
  const words = struct({ a: times(252, () => bits()), b: 0 });
  const numbers = struct({ a: times(116, () => uniform()), b: times(10, () => 0) });
  const sparse = struct({
    a: times(15, () => padded(6)),
    b: times(16, () => beta({ alpha: 2, beta: 3 })),
  });
  return Object.entries({
    'the most words in a struct': struct({ a: times(256, () => bits()) }),
    'the most words in a mixture': mixed(words, words),
    'the most padding in a struct': struct({ a: times(14, () => padded(7)), b: bits() }),
    'the most padding in a mixture': mixed(sparse, sparse),
    'the most parameters in a mixture': mixed(numbers, numbers),
    'the most parts': mixed(...times(64, (i) => uniform({ min: i, max: 99 }))),
    'the most dimensions': multivariateNormal({ covariance: identity(32) }),
  }).map(([name, each]) => [name, filling('philox', each)]);
}

const examples = () =>
  listLaws().flatMap((law) => law.examples.map(({ title, make }) => [title, make()]));

/** Fills a buffer that has no room to spare. */
export function filling(engine, distribution, count = COUNT) {
  return async (rig) => {
    const rng = await rig.random({ engine });
    rng.fill(distribution, rig.buffer(count * distribution.dimensions));
  };
}

let distributions;

/** `[name, workload]` for each distribution on each engine, and for selfTest's other checks. */
export async function workloads() {
  distributions ??= [...examples(), ...unusualSizes()];
  const fills = fillEngines.flatMap((engine) =>
    distributions.map(([name, each]) => [`${name}, from ${engine}`, filling(engine, each)]),
  );
  return [...Object.entries({ ...featureChecks(), ...portChecks() }), ...fills];
}

/** Runs a workload, and destroys what it made. */
export async function runOn(device, workload) {
  const context = Context.acquire(device);
  const rig = new Rig(context);
  try {
    return await workload(rig);
  } finally {
    rig.clear();
    context.release();
  }
}
