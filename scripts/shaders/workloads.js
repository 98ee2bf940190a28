// Work that between them uses every kernel. It comes from selfTest, so what is added there is here.
// A workload is a function of a `Rig`. It gives selfTest's kind of outcome, or nothing.
import { Context } from '../../src/backends/gpu/context.ts';
import { fillEngines } from '../../src/engines/sequence.ts';
import { cpuRandom, inBall, multivariateNormal, onSphere, sobol } from '../../src/index.ts';
import { distributionChecks } from '../../src/selfTest/distributions.ts';
import { engineChecks } from '../../src/selfTest/engines.ts';
import { kernelChecks } from '../../src/selfTest/kernels.ts';
import { renderingChecks } from '../../src/selfTest/rendering.ts';
import { Rig } from '../../src/selfTest/rig.ts';
import { shaderChecks } from '../../src/selfTest/shaders.ts';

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

/** The distributions that selfTest draws from, caught as it asks for them. */
async function examples() {
  const found = [];
  for (const [name, check] of Object.entries(distributionChecks())) {
    const twin = cpuRandom({ seed: 1 });
    const sample = (distribution) => {
      found.push([name.replace(/, from \S+$/, ''), distribution]);
      return [];
    };
    await check({ random: async () => ({ save: () => twin.save(), sample }) });
  }
  return found;
}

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
  distributions ??= [...(await examples()), ...unusualSizes()];
  const fills = fillEngines.flatMap((engine) =>
    distributions.map(([name, each]) => [`${name}, from ${engine}`, filling(engine, each)]),
  );
  return [
    ...Object.entries({
      ...engineChecks(),
      ...kernelChecks(),
      ...shaderChecks(),
      ...renderingChecks(),
    }),
    ...fills,
  ];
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
