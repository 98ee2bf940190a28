// Resampling against a round trip through JavaScript, and discreteRows against jax-js.
import {
  cpuRandom,
  createRandom,
  createResampler,
  discreteRows,
  normal,
  resample,
} from 'webgpu-random';
import { fillCase, uploaded } from '../cases.js';
import { measure, ratio } from '../measure.js';
import { jaxCase } from '../peers.js';

const COUNT = 2 ** 20;
const SHAPES = { '64 by 1024': [64, 1024], '2^16 by 16': [2 ** 16, 16] };
const EXTREMES = { '2^20 by 4': [2 ** 20, 4], '1 by 2^18': [1, 2 ** 18] };

const logsOf = (count) => cpuRandom({ seed: 1 }).sample(normal(), count);

async function gpuCase({ device, finish }, weights, options) {
  const count = weights.length;
  const [from, to] = [weights, new Uint32Array(count)].map((data) => uploaded(device, data));
  const rng = await createRandom({ seed: 1, device });
  const resampler = createResampler(device, { count, ...options });
  return { count, run: () => (resampler.resample(rng, from, to), finish()) };
}

/** Systematic resampling as one writes it by hand, in doubles and with no allocation. */
function byHand(given, log, sums, ancestors) {
  const count = given.length;
  let [top, total] = [-Infinity, 0];
  if (log) for (let i = 0; i < count; i++) if (given[i] > top) top = given[i];
  for (let i = 0; i < count; i++) sums[i] = total += log ? Math.exp(given[i] - top) : given[i];
  const [step, start] = [total / count, Math.random()];
  for (let slot = 0, item = 0; slot < count; slot++) {
    while (item < count - 1 && sums[item] <= (slot + start) * step) item++;
    ancestors[slot] = item;
  }
}

function roundTripCase({ device, finish }, weights, log) {
  const [sums, ancestors] = [new Float64Array(COUNT), new Uint32Array(COUNT)];
  const [from, to] = [weights, ancestors].map((data) => uploaded(device, data));
  const usage = GPUBufferUsage.MAP_READ | GPUBufferUsage.COPY_DST;
  const staging = device.createBuffer({ size: from.size, usage });
  const run = async () => {
    const encoder = device.createCommandEncoder();
    encoder.copyBufferToBuffer(from, 0, staging, 0, staging.size);
    device.queue.submit([encoder.finish()]);
    await staging.mapAsync(GPUMapMode.READ);
    byHand(new Float32Array(staging.getMappedRange()), log, sums, ancestors);
    staging.unmap();
    device.queue.writeBuffer(to, 0, ancestors);
    await finish();
  };
  return { count: COUNT, run };
}

async function resampling(bench) {
  const logs = logsOf(COUNT);
  const weights = logs.map(Math.exp);
  const single = weights.map((_, i) => Number(i === 700_000));
  const [cpu, few] = [cpuRandom({ seed: 1 }), weights.subarray(0, 2 ** 17)];
  const rates = await measure(
    {
      systematic: await gpuCase(bench, weights),
      'round trip': roundTripCase(bench, weights, false),
      'systematic, from logs': await gpuCase(bench, logs, { log: true }),
      'round trip, from logs': roundTripCase(bench, logs, true),
      'systematic, one heavy': await gpuCase(bench, single),
      'systematic, 2^17': await gpuCase(bench, few),
      'stratified, 2^17': await gpuCase(bench, few, { method: 'stratified' }),
      'multinomial, 2^17': await gpuCase(bench, few, { method: 'multinomial' }),
      'systematic on the twin': { count: few.length, run: () => resample(cpu, few) },
    },
    5,
  );
  const growth = rates['systematic, 2^17'] / rates.systematic;
  const targets = [
    ratio(rates, 'systematic', 'round trip', 2),
    ratio(rates, 'systematic, from logs', 'round trip, from logs', 2),
    ratio(rates, 'systematic, one heavy', 'systematic', 0.5),
    { name: 'resampling time per particle, 2^20 / 2^17', value: growth, atMost: 1.5 },
  ];
  return { rates, targets };
}

const categorical = (random, key, logits) => random.categorical(key, logits);

/**
 * All of `categorical` but its last kernel, which finds where each maximum is. For short rows that is
 * unrolled, and SwiftShader does not finish compiling it.
 */
const withoutArgmax = (random, key, logits) => random.gumbel(key, logits.shape).add(logits).max(1);

/** Rates count logits. */
async function rows(bench) {
  const [cases, peers] = [{}, {}];
  for (const [name, shape] of Object.entries({ ...SHAPES, ...EXTREMES })) {
    const [count, columns] = [shape[0] * shape[1], shape[1]];
    const logits = logsOf(count);
    const ours = discreteRows({ weights: uploaded(bench.device, logits), columns, log: true });
    cases[`discreteRows, ${name}`] = { ...(await fillCase(bench, ours, shape[0])), count };
    if (!(name in SHAPES)) continue;
    const draw = columns === 16 && /software/.test(bench.adapter) ? withoutArgmax : categorical;
    peers[name] = `jax-js ${draw.name}, ${name}`;
    cases[peers[name]] = await jaxCase(count, draw, [logits, { shape }]);
  }
  const rates = await measure(cases, 5);
  const targets = Object.keys(SHAPES).map((name) =>
    ratio(rates, `discreteRows, ${name}`, peers[name], 5),
  );
  return { rates, targets };
}

export default async function resampleSuite(bench) {
  const [first, second] = [await resampling(bench), await rows(bench)];
  return {
    rates: { ...first.rates, ...second.rates },
    targets: [...first.targets, ...second.targets],
  };
}
