// Stratified tables against alias tables.
import { cpuRandom, createAliasTable, discrete, onImage, onMesh, uniform } from 'webgpu-random';
import { fillCase, uploaded } from '../cases.js';
import { measure, ratio } from '../measure.js';

const DRAWS = 2 ** 19;
const noise = (count) => cpuRandom({ seed: 1 }).sample(uniform(), count);
/** Most are small, as in a sky. That leaves the search the most to do. */
const weights = noise(2 ** 19).map((u) => u ** 8);

const TABLES = {
  sky: (method) =>
    onImage({ width: 1024, height: 512, data: weights, equirectangular: true, method }),
  image: (method) => onImage({ width: 1024, height: 512, data: weights, method }),
  mesh: (method) => onMesh({ positions: noise(9 * 2 ** 14), method }),
  weights: (method) => discrete({ weights, method }),
};

export default async function stratified(bench) {
  const [onGpu, onCpu] = [{}, {}];
  const rng = cpuRandom({ seed: 1 });
  const source = uploaded(bench.device, weights);
  for (const method of ['alias', 'stratified']) {
    for (const [name, make] of Object.entries(TABLES)) {
      const table = make(method);
      onGpu[`${method} ${name}, fill`] = await fillCase(bench, table, DRAWS);
      onCpu[`${method} ${name}, CPU`] = { count: DRAWS, run: () => rng.sample(table, DRAWS) };
    }
    const count = weights.length;
    const table = createAliasTable(bench.device, { count, method });
    onGpu[`${method} GPU build`] = { count, run: () => (table.build(source), bench.finish()) };
  }
  const rates = { ...(await measure(onGpu)), ...(await measure(onCpu, 5)) };
  const draws = Object.keys(TABLES).flatMap((name) => [`${name}, fill`, `${name}, CPU`]);
  const targets = draws.map((job) => ratio(rates, `stratified ${job}`, `alias ${job}`, 1 / 3));
  return { rates, targets };
}
