import keystone from '@keystonehq/alias-sampling';
import {
  cpuAliasTable,
  cpuRandom,
  createAliasTable,
  discrete,
  onImage,
  onMesh,
  uniform,
} from 'webgpu-random';
import * as baseline from '../../.cache/baseline/dist/index.js';
import { samplerOf } from '../../src/core/distribution.js';
import { fillCase, storageBuffer, uploaded } from '../cases.js';
import { measure, ratio } from '../measure.js';

const weightsOf = (count) => cpuRandom({ seed: 1 }).sample(uniform(), count);

function rebuildCase({ device, finish }, count, create = createAliasTable) {
  const weights = uploaded(device, weightsOf(count));
  const table = create(device, { count });
  return { count, run: () => (table.build(weights), finish()) };
}

const fromLogs = (device, options) => createAliasTable(device, { ...options, log: true });

/** What a frame would cost without a build on the GPU. Its buffers are made once. */
function roundTripCase({ device, finish }, count, build) {
  const weights = uploaded(device, weightsOf(count));
  const usage = GPUBufferUsage.MAP_READ | GPUBufferUsage.COPY_DST;
  const staging = device.createBuffer({ size: 4 * count, usage });
  const table = storageBuffer(device, 8 * count);
  const run = async () => {
    const encoder = device.createCommandEncoder();
    encoder.copyBufferToBuffer(weights, 0, staging, 0, staging.size);
    device.queue.submit([encoder.finish()]);
    await staging.mapAsync(GPUMapMode.READ);
    const built = build(new Float32Array(staging.getMappedRange()));
    staging.unmap();
    device.queue.writeBuffer(table, 0, samplerOf('bench', built).tables[0].data);
    await finish();
  };
  return { count, run };
}

/** Builds from, and draws with, `count` weights in a plain array, the only kind that the peer takes. */
function cpuCases(count, label) {
  const weights = Array.from(weightsOf(count));
  const [ours, theirs, rng] = [discrete(weights), keystone(weights), cpuRandom({ seed: 1 })];
  const draws = 2 ** 19;
  return {
    [`discrete build, ${label}`]: { count, run: () => discrete(weights) },
    [`cpuAliasTable build, ${label}`]: { count, run: () => cpuAliasTable(weights) },
    [`keystone build, ${label}`]: { count, run: () => keystone(weights) },
    [`CPU draws, ${label}`]: { count: draws, run: () => rng.sample(ours, draws) },
    [`keystone draws, ${label}`]: { count: draws, run: () => theirs.next(draws) },
  };
}

/** Each side has a loop of its own, so that neither call is polymorphic. */
function oneByOneCases() {
  const weights = Array.from(weightsOf(2 ** 10));
  const [ours, theirs] = [discrete(weights), keystone(weights)];
  const rng = cpuRandom({ seed: 1, engine: 'xoshiro128' });
  const count = 2 ** 19;
  const out = new Uint32Array(count);
  function ourLoop() {
    for (let i = 0; i < count; i++) out[i] = rng.next(ours);
  }
  function theirLoop() {
    for (let i = 0; i < count; i++) out[i] = theirs.next();
  }
  return {
    'xoshiro128 draws by next, 2^10': { count, run: ourLoop },
    'keystone draws by next, 2^10': { count, run: theirLoop },
  };
}

export default async function weighted(bench) {
  const image = onImage({ width: 512, height: 256, data: weightsOf(2 ** 17) });
  const mesh = onMesh({ positions: weightsOf(9 * 2 ** 14) });
  const cases = {
    'GPU build, 2^20': rebuildCase(bench, 2 ** 20),
    'GPU build from log-weights, 2^20': rebuildCase(bench, 2 ** 20, fromLogs),
    'baseline GPU build, 2^20': rebuildCase(bench, 2 ** 20, baseline.createAliasTable),
    'GPU build, 2^23': rebuildCase(bench, 2 ** 23),
    'round trip by discrete': roundTripCase(bench, 2 ** 20, discrete),
    'round trip by cpuAliasTable': roundTripCase(bench, 2 ** 20, cpuAliasTable),
    onImage: await fillCase(bench, image, 2 ** 19),
    onMesh: await fillCase(bench, mesh, 2 ** 19),
  };
  const onCpu = {
    ...oneByOneCases(),
    ...cpuCases(2 ** 10, '2^10'),
    ...cpuCases(2 ** 20, '2^20'),
  };
  // Apart, so that the adapter's threads do not idle for most of each round.
  const rates = { ...(await measure(cases)), ...(await measure(onCpu, 5)) };
  const growth = rates['GPU build, 2^20'] / rates['GPU build, 2^23'];
  const targets = [
    ratio(rates, 'GPU build, 2^20', 'round trip by discrete', 1.5),
    ratio(rates, 'GPU build, 2^20', 'round trip by cpuAliasTable', 1),
    ratio(rates, 'GPU build, 2^20', 'baseline GPU build, 2^20', 1),
    { name: 'GPU build time per weight, 2^23 / 2^20', value: growth, atMost: 1.5 },
    ratio(rates, 'xoshiro128 draws by next, 2^10', 'keystone draws by next, 2^10', 1),
    ...['2^10', '2^20'].flatMap((size) => [
      ratio(rates, `discrete build, ${size}`, `keystone build, ${size}`, 1),
      ratio(rates, `cpuAliasTable build, ${size}`, `keystone build, ${size}`, 1),
      ratio(rates, `CPU draws, ${size}`, `keystone draws, ${size}`, 1),
    ]),
  ];
  return { rates, targets };
}
