// What is pinned of a release's values. Each case takes the exports of every entry, as `{ root, wgsl }`.
import { inShader, readWords, storage } from './device.js';
import { digest } from './digest.js';
import { frameworksOnGpu, frameworksOnTwin } from './frameworks.js';
import { exactLaws, laws } from './laws.js';
import { SHADER_ENGINES } from './shaders.js';
import { worldOnGpu, worldOnTwin } from './world.js';

const COUNT = 2001;
const ENGINES = [...SHADER_ENGINES, 'mt19937', 'mt19937-parallel'];
const STD_ENGINES = ['mt19937', 'mt19937-64', 'minstd', 'minstd0', 'ranlux48', 'knuth-b'];
const SEEDS = { zero: 0, small: 42, array: [1, 2, 0xffffffff], text: 'Cafe\u0301 42' };
const WIDE_SEEDS = {
  ...SEEDS,
  wide: 2n ** 64n - 59n,
  typed: Uint32Array.of(7, 8),
  fraction: 0.25,
  negative: -7,
  signed: Int32Array.of(-7, 8),
};

export const drawn = (root, law) => digest(root.cpuRandom({ seed: 42 }).sample(law, COUNT));
export const nextWords = (root, options) =>
  digest(root.cpuRandom(options).sample(root.bits(), 700));

/** The options of the generators whose words and saved forms are pinned. */
export const generators = { 'four lanes': { engine: 'mt19937-parallel', seed: 42, lanes: 4 } };
for (const engine of ENGINES) {
  const counter = SHADER_ENGINES.includes(engine);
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
export const twinCases = { ...worldOnTwin, ...frameworksOnTwin };
for (const [name, make] of Object.entries(laws)) {
  twinCases[name] = ({ root }) => drawn(root, make(root));
}
for (const [name, options] of Object.entries(generators)) {
  twinCases[name] = ({ root }) => nextWords(root, options);
}
for (const [kind, seed] of Object.entries(WIDE_SEEDS)) {
  twinCases[`seedWords, ${kind} seed`] = ({ wgsl }) => digest(wgsl.seedWords(seed));
}
for (const engine of SHADER_ENGINES) {
  twinCases[`${engine}, a cell`] = ({ root, wgsl }) =>
    digest(wgsl.cpuRandomAt({ seed: 42, cell: [-3, 0, 7], engine }).sample(root.bits(), 99));
  twinCases[`${engine}, a fork`] = ({ root }) =>
    digest(root.cpuRandom({ seed: 42, engine }).fork(1).fork(7).sample(root.bits(), 99));
}
const LABELS = ['', 'Cafe\u0301 trees', 0, 7, -7, 2n ** 64n - 1n];
const children = (root, parent) =>
  digest(Uint32Array.from(LABELS, (label) => parent.split(label).split('x').next(root.bits())));
for (const engine of ENGINES.filter((name) => name !== 'mt19937-parallel')) {
  twinCases[`${engine}, split`] = ({ root }) =>
    children(root, root.cpuRandom({ seed: 42, stream: 3, offset: 5, engine }));
}
twinCases['split of a cell'] = ({ root }) =>
  children(root, root.cpuRandomAt({ seed: 42, cell: [-3, 0, 7] }));
twinCases['blue noise at a pixel'] = ({ root, wgsl }) =>
  digest(
    [{ pixel: [0, 0] }, { pixel: [1919, 70000], index: 21, log2Samples: 4 }].map((options) =>
      wgsl.cpuRandomAtPixel({ seed: 42, ...options }).next(root.sobol({ dimensions: 4, set: 1 })),
    ),
  );

const ITEMS = Array.from({ length: 50 }, (_, i) => i);
const weights = ITEMS.map((i) => (i * i) % 17);
for (const [name, take] of Object.entries({
  random: (rng) => ITEMS.map(rng.random),
  shuffle: (rng) => rng.shuffle(ITEMS),
  'pick, one at a time': (rng) => ITEMS.map(() => rng.pick(ITEMS)),
  'pick, distinct': (rng) => rng.pick(ITEMS, { count: 30 }),
  'pick, by weights': (rng) => rng.pick(ITEMS, { count: 30, weights }),
  'pick, with replacement': (rng) => rng.pick(ITEMS, { count: 99, weights, replace: true }),
  'pick, from a discrete': (rng, root) => rng.pick(root.discrete(weights), { count: 30 }),
})) {
  twinCases[name] = ({ root }) =>
    digest(Float64Array.from(take(root.cpuRandom({ seed: 42 }), root)));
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
export const gpuCases = { ...worldOnGpu, ...frameworksOnGpu };
function onGpu(name, options, draw) {
  gpuCases[name] = async ({ root }, device) => {
    const rng = await root.createRandom({ ...options, device, backend: 'gpu' });
    return digest(await draw(rng, root, device).finally(() => rng.destroy()));
  };
}
for (const [name, make] of Object.entries(exactLaws)) {
  onGpu(name, { seed: 42 }, (rng, root) => rng.sample(make(root), COUNT));
}
for (const engine of ENGINES.filter((each) => each !== 'xoshiro128')) {
  const name = `${engine}, far on`;
  onGpu(name, generators[name], (rng, root) => rng.sample(root.bits(), 700));
}
onGpu('permutation', { seed: 42 }, (rng) => rng.permutation(1000));
onGpu('split', { seed: 42 }, (rng, root) => {
  const child = rng.split('trees');
  return child.sample(root.bits(), 99).finally(() => child.destroy());
});
for (const name of Object.keys(exactLaws).filter((each) => each.startsWith('struct'))) {
  onGpu(`${name}, in a buffer`, { seed: 42 }, (rng, root, device) => {
    const buffer = storage(device, 9600);
    rng.fill(exactLaws[name](root), buffer);
    return readWords(device, buffer);
  });
}
for (const engine of SHADER_ENGINES) {
  gpuCases[`${engine}, in a shader`] = ({ wgsl }, device) =>
    inShader(
      device,
      wgsl.wgsl({ engine, include: ['integer', 'sobol'] }),
      `var rng = rng_init(vec2u(7u, 1u), vec2u(i, 2u), vec2u(5u, 0u));
      var cell = rng_at(vec2u(7u, 1u), vec3i(i32(i), -3, 9));
      var blue = rng_sobol_blue_init(vec2u(7u, 1u), vec2u(i, 300u), 5u, 2u);`,
      ['rng_u32(&rng)', 'rng_integer(&rng, -3, 9)', 'rng_u32(&cell)', 'rng_sobol_u32(&blue)'],
    );
}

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
