// What is pinned of a release's values. Each case takes `{ root, wgsl, std }`, the entries' exports.
import { createHash } from 'node:crypto';
import { exactLaws, laws } from './laws.js';

const COUNT = 2001;
const COUNTER_ENGINES = ['philox', 'threefry', 'threefry12'];
const ENGINES = [...COUNTER_ENGINES, 'mt19937', 'mt19937-parallel'];
const STD_ENGINES = ['mt19937', 'mt19937-64', 'minstd', 'minstd0', 'ranlux48', 'knuth-b'];
const SEEDS = { zero: 0, small: 42, array: [1, 2, 0xffffffff], text: 'Cafe\u0301 42' };
const WIDE_SEEDS = { ...SEEDS, wide: 2n ** 64n - 59n, typed: Uint32Array.of(7, 8) };

/** A typed array's kind, its first values for a reader, and a hash of all its bits. */
export function digest(values) {
  const hash = createHash('sha256').update(values).digest('hex').slice(0, 16);
  return `${values.constructor.name} ${values.slice(0, 2).join(' ')} ... ${hash}`;
}

export const drawn = (root, law) => digest(root.cpuRandom({ seed: 42 }).sample(law, COUNT));
export const nextWords = (root, options) =>
  digest(root.cpuRandom(options).sample(root.bits(), 700));

/** The options of the generators whose words and saved forms are pinned. */
export const generators = { 'four lanes': { engine: 'mt19937-parallel', seed: 42, lanes: 4 } };
for (const engine of ENGINES) {
  const counter = COUNTER_ENGINES.includes(engine);
  // Each lane costs a jump, and the seeds are those of 'mt19937'.
  const few = engine === 'mt19937-parallel';
  for (const [kind, seed] of Object.entries(counter ? WIDE_SEEDS : few ? { small: 42 } : SEEDS)) {
    generators[`${engine}, ${kind} seed`] = { engine, seed };
  }
  generators[`${engine}, far on`] = {
    engine,
    seed: 42,
    stream: counter ? 2n ** 40n + 3n : 3,
    offset: 2n ** 34n - 5n,
    ...(few && { lanes: 2 }),
  };
}

/** Cases on the CPU. Each gives text. */
export const twinCases = {};
for (const [name, make] of Object.entries(laws)) {
  twinCases[name] = ({ root }) => drawn(root, make(root));
}
for (const [name, options] of Object.entries(generators)) {
  twinCases[name] = ({ root }) => nextWords(root, options);
}
for (const [kind, seed] of Object.entries(WIDE_SEEDS)) {
  twinCases[`seedWords, ${kind} seed`] = ({ wgsl }) => digest(wgsl.seedWords(seed));
}
for (const engine of COUNTER_ENGINES) {
  twinCases[`${engine}, a cell`] = ({ root, wgsl }) =>
    digest(wgsl.cpuRandomAt({ seed: 42, cell: [-3, 0, 7], engine }).sample(root.bits(), 99));
  twinCases[`${engine}, a fork`] = ({ root }) =>
    digest(root.cpuRandom({ seed: 42, engine }).fork(1).fork(7).sample(root.bits(), 99));
}
for (const n of [2, 10, 1000, 4e9]) {
  twinCases[`permutation of ${n}`] = ({ root }) =>
    digest(root.cpuRandom({ seed: 42 }).permutation(n, { count: Math.min(n, COUNT) }));
}
for (const name of STD_ENGINES) {
  for (const [kind, seed] of Object.entries({ ...SEEDS, no: undefined })) {
    twinCases[`std ${name}, ${kind} seed`] = ({ std }) => {
      const engine = std.stdEngine(name, seed);
      return digest(BigUint64Array.from({ length: 700 }, () => BigInt(engine.next())));
    };
  }
  twinCases[`std ${name}, normals`] = ({ root, std }) => {
    const engine = std.stdEngine(name, 42);
    engine.discard(1000);
    return digest(engine.sample(root.normal(), 99));
  };
}

/** Cases whose bits are the same on every GPU. Each also takes a device, and promises text. */
export const gpuCases = {};
function onGpu(name, options, draw) {
  gpuCases[name] = async ({ root }, device) => {
    const rng = await root.createRandom({ ...options, device, backend: 'gpu' });
    return digest(await draw(rng, root, device).finally(() => rng.destroy()));
  };
}
for (const [name, make] of Object.entries(exactLaws)) {
  onGpu(name, { seed: 42 }, (rng, root) => rng.sample(make(root), COUNT));
}
for (const name of ENGINES.map((engine) => `${engine}, far on`)) {
  onGpu(name, generators[name], (rng, root) => rng.sample(root.bits(), 700));
}
onGpu('permutation', { seed: 42 }, (rng) => rng.permutation(1000));

/** Builds an alias table, with one bad weight, and reads from it. */
async function withTable(root, device, read) {
  const weights = Float32Array.from({ length: 300 }, (_, i) => (i === 5 ? -1 : (i * i) % 17));
  const usage = GPUBufferUsage.STORAGE | GPUBufferUsage.COPY_DST;
  const buffer = device.createBuffer({ size: weights.byteLength, usage });
  device.queue.writeBuffer(buffer, 0, weights);
  const table = root.createAliasTable(device, { count: weights.length });
  table.build(buffer);
  return read(table).finally(() => table.destroy());
}

async function readWords(device, buffer, count) {
  const usage = GPUBufferUsage.MAP_READ | GPUBufferUsage.COPY_DST;
  const staging = device.createBuffer({ size: 4 * count, usage });
  const encoder = device.createCommandEncoder();
  encoder.copyBufferToBuffer(buffer, 0, staging, 0, staging.size);
  device.queue.submit([encoder.finish()]);
  await staging.mapAsync(GPUMapMode.READ);
  return new Uint32Array(staging.getMappedRange().slice(0));
}

onGpu('createAliasTable, draws', { seed: 42 }, (rng, root, device) =>
  withTable(root, device, (table) => rng.sample(table, COUNT)),
);
onGpu('createAliasTable, the layout of statusBuffer', { seed: 42 }, (_, root, device) =>
  withTable(root, device, (table) => readWords(device, table.statusBuffer, 5)),
);

/** The names of the recorded cases that `run` no longer reproduces, each with what it gives. */
export async function changedValues(recorded, run) {
  const changes = [];
  for (const [name, expected] of Object.entries(recorded)) {
    const found = await (async () => run(name))().catch(String);
    if (found !== expected) changes.push(`${name}: was ${expected}, is ${found}`);
  }
  return changes;
}
