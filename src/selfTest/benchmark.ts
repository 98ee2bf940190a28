import { discrete } from '../catalogue/tables/discrete.js';
import type { Distribution } from '../core/distribution.js';
import { normal } from '../catalogue/continuous/normal.js';
import { uniform } from '../catalogue/basic/uniform.js';
import { type EngineName, fillEngines } from '../engines/sequence.js';
import type { Rig } from './rig.js';

const COUNT = 2 ** 22;
/** Long enough for browsers whose results arrive in steps of 100 ms. */
const BATCH_MS = 400;
const MAX_BATCH = 4096;

/** Millions of values a second, left on the GPU, from the first batch of fills that lasts long enough. */
async function rateOf(rig: Rig, engine: EngineName, distribution: Distribution): Promise<number> {
  const rng = await rig.random({ engine });
  const buffer = rig.buffer(COUNT);
  const time = async (fills: number): Promise<number> => {
    const start = performance.now();
    for (let i = 0; i < fills; i++) rng.fill(distribution, buffer);
    await rig.read(buffer, new Uint32Array(1));
    return performance.now() - start;
  };
  await rng.prepare(distribution);
  await time(1);
  for (let fills = 1; ; fills *= 2) {
    const ms = await time(fills);
    if (ms >= BATCH_MS || fills >= MAX_BATCH) return (fills * COUNT) / ms / 1000;
  }
}

/** Timings by name. */
export function benchmarks(): [string, (rig: Rig) => Promise<number>][] {
  const cases: [EngineName, Distribution][] = [
    ...fillEngines.map((engine): [EngineName, Distribution] => [engine, uniform()]),
    ['philox', normal()],
    ['threefry12', normal()],
    ['philox', discrete(Array.from({ length: 1024 }, (_, i) => i + 1))],
  ];
  return cases.map(([engine, distribution]) => [
    `${distribution.name}, from ${engine}`,
    (rig) => rateOf(rig, engine, distribution),
  ]);
}
