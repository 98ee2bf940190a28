import { createRandom, type EngineName, statistics, type Verification } from 'webgpu-random';
import { makeDistribution, projectionOf } from './catalogue.js';
import type { Entry, Options } from './entry.js';
import { grainOf } from './precision.js';
import { Tally } from './tally.js';

export interface Experiment {
  entry: Entry;
  options: Options;
  engine: EngineName;
  seed: string;
  count: number;
}

export interface Outcome {
  tally: Tally;
  check: Verification;
  /** For a vector, the number made from it that was tallied. */
  projection?: string;
}

const MAX_COMPARED = 100_000;

/** Draws on `device`, or on the CPU without one. */
export async function runExperiment(
  { entry, options, engine, seed, count }: Experiment,
  device: GPUDevice | undefined,
  signal: AbortSignal,
): Promise<Outcome> {
  const distribution = makeDistribution(entry, options);
  const projection = projectionOf(entry, distribution);
  const tally = new Tally(
    statistics(projection?.law ?? distribution),
    count,
    projection && grainOf(distribution, projection),
  );
  const { dimensions } = distribution;
  const point = new Array<number>(dimensions);

  const rng = await createRandom({ seed, engine, device, backend: device ? 'gpu' : 'cpu' });
  try {
    const check = await rng.verify(distribution, Math.min(count, MAX_COMPARED));
    for await (const chunk of rng.chunks(distribution, count, { signal })) {
      for (let i = 0; i < chunk.length; i += dimensions) {
        for (let axis = 0; axis < dimensions; axis++) point[axis] = chunk[i + axis]!;
        tally.add(projection ? projection.of(point) : point[0]!);
      }
    }
    signal.throwIfAborted();
    return { tally, check, projection: projection?.label };
  } finally {
    rng.destroy();
  }
}
