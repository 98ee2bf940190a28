// Endless sequences of words. Each source opens to a function that gives the next batch.
import { createCipheriv } from 'node:crypto';
import { bits, cellularNoise, cpuRandom, createRandom } from 'webgpu-random';
import { curandGenerator, curandState } from 'webgpu-random/ports';
import { wgsl } from 'webgpu-random/wgsl';
import { device, kernel, readWords, storageBuffer } from './gpu.js';

const SEED = 42;
const BATCH = 2 ** 22;
const NEIGHBOURS = 16;
const AES_KEYS = 12;

/** One word from each run in turn. */
function interleave(runs) {
  const words = new Uint32Array(runs.length * runs[0].length);
  runs.forEach((run, j) => {
    for (let i = 0; i < run.length; i++) words[i * runs.length + j] = run[i];
  });
  return words;
}

async function generators(engine, count, optionsOf) {
  const open = (_, i) => createRandom({ device, engine, seed: SEED, ...optionsOf?.(i) });
  const all = await Promise.all(Array.from({ length: count }, open));
  return async () =>
    interleave(await Promise.all(all.map((rng) => rng.sample(bits(), BATCH / count))));
}

async function lanes() {
  const rng = await createRandom({ device, engine: 'mt19937-parallel', seed: SEED });
  return async () => {
    const words = await rng.sample(bits(), 256 * 1024);
    return interleave(
      Array.from({ length: 256 }, (_, j) => words.subarray(1024 * j, 1024 * (j + 1))),
    );
  };
}

/** The first word of each cell of a 256 x 256 column round the z axis, layer by layer. */
function cells(engine) {
  const [out, layer] = [storageBuffer(4 * BATCH), storageBuffer(4)];
  const code = `${wgsl({ engine, include: [] })}
    @group(0) @binding(0) var<storage, read_write> out: array<u32>;
    @group(0) @binding(1) var<storage, read> layer: i32;
    @compute @workgroup_size(128) fn main(@builtin(global_invocation_id) id: vec3u) {
      let i = i32(id.x);
      var rng = rng_at(vec2u(${SEED}u, 0u), vec3i((i & 255) - 128, ((i >> 8u) & 255) - 128, layer + (i >> 16u)));
      out[i] = rng_u32(&rng);
    }`;
  return layers(kernel(code, [out, layer]), out, layer);
}

/** Each batch is the next layers of a column. */
function layers(run, out, layer) {
  let z = -64;
  return () => {
    device.queue.writeBuffer(layer, 0, Int32Array.of(z));
    z += BATCH >> 16;
    run(BATCH / 128);
    return readWords(out);
  };
}

/**
 * xoshiro128 as a shader draws it: `count` generators, from the WGSL `start` of `i`, interleaved word
 * by word. Each batch carries on where the last ended.
 */
function xoshiro(count, start) {
  const [out, done] = [storageBuffer(4 * BATCH), storageBuffer(4)];
  // Each generator's part of a batch is shared out in runs, which begin by jump-ahead.
  const RUN = 2 ** 14;
  const code = `${wgsl({ engine: 'xoshiro128', include: [] })}
    @group(0) @binding(0) var<storage, read_write> out: array<u32>;
    @group(0) @binding(1) var<storage, read> done: u32;
    @compute @workgroup_size(64) fn main(@builtin(global_invocation_id) id: vec3u) {
      let i = id.x % ${count}u;
      let first = id.x / ${count}u * ${RUN}u;
      let seed = vec2u(${SEED}u, 0u);
      var rng = ${start};
      rng_skip(&rng, vec2u(done + first, 0u));
      for (var w = first; w < first + ${RUN}u; w++) { out[w * ${count}u + i] = rng_u32(&rng); }
    }`;
  const run = kernel(code, [out, done]);
  let batches = 0;
  return () => {
    device.queue.writeBuffer(done, 0, Uint32Array.of((batches++ * BATCH) / count));
    run(BATCH / RUN / 64);
    return readWords(out);
  };
}

/** XORWOW as a ported kernel draws it: one state for each of `starts`, interleaved word by word. */
function xorwow(starts) {
  const states = starts.map((start) => curandState({ seed: SEED, ...start }));
  return () => new Uint32Array(BATCH).map((_, i) => states[i % states.length].bits());
}

async function xorwowFills() {
  const generator = await curandGenerator({ device, seed: SEED });
  return () => generator.sample('bits', BATCH);
}

const neighbours = (startOf) => Array.from({ length: NEIGHBOURS }, (_, i) => startOf(i));

/**
 * The hashes behind simplex, value and cellular noise, over a column as for `cells`. `word` is WGSL for
 * word `i` of a batch. It may call `words(i, layer)`, which joins those of a point's coordinates.
 */
function sites(word) {
  const [out, layer] = [storageBuffer(4 * BATCH), storageBuffer(4)];
  // This gives the library's own names back.
  const library = cellularNoise({ seed: SEED }).wgsl('n');
  const code = `${library.replaceAll('n_inner_', 'rng_').replaceAll('N_inner', 'Rng')}
    @group(0) @binding(0) var<storage, read_write> out: array<u32>;
    @group(0) @binding(1) var<storage, read> layer: i32;
    fn words(i: i32, z: i32) -> u32 {
      let key = vec4u(${cpuRandom({ seed: SEED }).sample(bits(), 4).join()});
      let at = rng_noise_start(key, 1u, 1.0, vec3u(), vec3u(), vec3u(), vec3u());
      return rng_site_x(at, (i & 255) - 128) ^ rng_site_y(at, ((i >> 8u) & 255) - 128) ^ rng_site_z(at, z + (i >> 16u));
    }
    @compute @workgroup_size(128) fn main(@builtin(global_invocation_id) id: vec3u) {
      let i = i32(id.x);
      out[i] = ${word};
    }`;
  return layers(kernel(code, [out, layer]), out, layer);
}

/** Children of one generator, from `childrenOf`, interleaved word by word. */
async function children(childrenOf) {
  const seeds = childrenOf(cpuRandom({ seed: SEED })).map(({ seed }) => seed);
  return generators('threefry12', seeds.length, (i) => ({ seed: seeds[i] }));
}

const siblings = (root) =>
  Array.from({ length: NEIGHBOURS }, (_, i) => root.split(i % 2 ? i >> 1 : `${i >> 1}`));

/** A generator, its child, that one's child and so on, all with one label. */
const nested = (root, depth = NEIGHBOURS) =>
  depth ? [root, ...nested(root.split('child'), depth - 1)] : [];

/** A 32-bit linear congruential generator, which the battery must reject. */
function control() {
  let state = SEED;
  return () => new Uint32Array(BATCH).map(() => (state = (Math.imul(state, 69069) + 1) | 0));
}

/** AES-256 in counter mode, which shows what the battery says of a source with no known fault. */
function aes(key) {
  const cipher = createCipheriv('aes-256-ctr', Buffer.alloc(32, key), Buffer.alloc(16));
  const zeros = Buffer.alloc(4 * BATCH);
  return () => new Uint32Array(cipher.update(zeros).buffer);
}

export const sources = { control };
for (let key = 0; key < AES_KEYS; key++) sources[`aes ${key}`] = () => aes(key);
for (const engine of ['philox', 'threefry', 'threefry12', 'mt19937']) {
  sources[engine] = () => generators(engine, 1);
  sources[`${engine} streams`] = () => generators(engine, NEIGHBOURS, (i) => ({ stream: i }));
  sources[`${engine} seeds`] = () => generators(engine, NEIGHBOURS, (i) => ({ seed: SEED + i }));
  if (engine !== 'mt19937') sources[`${engine} cells`] = () => cells(engine);
}
sources['mt19937-parallel'] = () => generators('mt19937-parallel', 1);
sources['mt19937-parallel lanes'] = lanes;
sources.xoshiro128 = () => xoshiro(1, 'rng_init(seed, vec2u(), vec2u())');
sources['xoshiro128 streams'] = () => xoshiro(NEIGHBOURS, 'rng_init(seed, vec2u(i, 0u), vec2u())');
sources['xoshiro128 seeds'] = () =>
  xoshiro(NEIGHBOURS, 'rng_init(seed + vec2u(i, 0u), vec2u(), vec2u())');
sources['xoshiro128 frames'] = () => xoshiro(NEIGHBOURS, 'rng_init(seed, vec2u(), vec2u(0u, i))');
sources['xoshiro128 cells'] = () => cells('xoshiro128');
sources.xorwow = () => xorwow([{}]);
sources['xorwow streams'] = () => xorwow(neighbours((i) => ({ subsequence: i })));
sources['xorwow seeds'] = () => xorwow(neighbours((i) => ({ seed: SEED + i })));
sources['xorwow fills'] = xorwowFills;
// Simplex and value noise use the high bits, so each word has those of two neighbours.
sources['noise corners'] = () =>
  sites(
    '(rng_noise_mix(words(2 * i, 2 * layer)) & 0xffff0000u) | (rng_noise_mix(words(2 * i + 1, 2 * layer)) >> 16u)',
  );
sources['noise sites'] = () => sites('rng_cell_hash(words(i, layer))');
sources['noise ids'] = () =>
  sites('rng_cell_id(RngCellSite(0u, rng_cell_hash(words(i, layer)), vec3i()))');
sources['split siblings'] = () => children(siblings);
sources['split nested'] = () => children(nested);
