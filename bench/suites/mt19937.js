import { mersenne } from 'pure-rand/generator/mersenne';
import { bits, cpuRandom, createRandom, normal } from 'webgpu-random';
import { openMt19937 } from '../../src/engines/mt19937/source.js';
import { fillCase } from '../cases.js';
import { measure, ratio } from '../measure.js';

const ENGINES = ['mt19937', 'mt19937-parallel'];
const COUNT = 2 ** 23;
const FRAME = 2 ** 18;
const CPU_COUNT = 2 ** 20;

/** Milliseconds from nothing to the values, on a device that has compiled nothing. */
async function coldTime(engine, count) {
  const start = performance.now();
  const rng = await createRandom({ engine, seed: 1, backend: 'gpu' });
  await rng.sample(normal(), count);
  const time = performance.now() - start;
  rng.destroy();
  return time;
}

async function coldTargets() {
  const targets = [];
  for (const engine of ENGINES) {
    const value = await coldTime(engine, 1000);
    targets.push({ name: `ms, cold, to 1000 normals of ${engine}`, value, atMost: 1000 });
  }
  targets.push({
    name: 'ms, cold, to 1000 normals of philox',
    value: await coldTime('philox', 1000),
  });
  for (const count of [10_000, FRAME]) {
    const value = await coldTime('mt19937-parallel', count);
    targets.push({ name: `ms, cold, to ${count} normals of mt19937-parallel`, value });
  }
  return targets;
}

/**
 * With a new array, both sides mostly wait for its pages, so the engines are also timed without one.
 * Both jump by a distance whose polynomial they know.
 */
function cpuCases() {
  const [ours, single, jumping] = [1, 2, 3].map((seed) => cpuRandom({ engine: 'mt19937', seed }));
  const source = openMt19937({ seed: 1n, stream: 0n });
  const peer = mersenne(1);
  const word = bits();
  const count = CPU_COUNT;
  const old = new Uint32Array(count);
  let offset = 0n;
  function oneByOne() {
    for (let i = 0; i < count; i++) old[i] = single.next(word);
  }
  function peerWords(out) {
    for (let i = 0; i < count; i++) out[i] = peer.next();
  }
  return {
    'CPU words': { count, run: () => source.read((offset += BigInt(count)), old) },
    'CPU words by next': { count, run: oneByOne },
    'pure-rand words': { count, run: () => peerWords(old) },
    'CPU words, new array': { count, run: () => ours.sample(word, count) },
    'pure-rand words, new array': { count, run: () => peerWords(new Uint32Array(count)) },
    // A skip is lazy, so a word is drawn after it.
    'CPU jumps': { count: 1, run: () => (jumping.skip(2 ** 48), jumping.sample(word, 1)) },
    'pure-rand jumps': { count: 1, run: () => peer.jump() },
  };
}

export default async function mt19937(bench) {
  // The suite's own buffer is still being allocated, which would count as part of a cold start.
  await bench.finish();
  const cold = await coldTargets();
  const cases = {};
  for (const engine of ['philox', ...ENGINES]) {
    cases[`${engine} words`] = await fillCase(bench, bits(), COUNT, { engine });
    cases[`${engine} words, 2^18`] = await fillCase(bench, bits(), FRAME, { engine });
    cases[`${engine} normal`] = await fillCase(bench, normal(), COUNT / 2, { engine });
  }
  const large = {};
  for (const engine of ['philox', 'mt19937']) {
    large[`${engine} words, 2^26`] = await fillCase(bench, bits(), 2 ** 26, { engine });
  }
  const gpu = { ...(await measure(cases, 5)), ...(await measure(large, 3)) };
  const { 'CPU jumps': jumps, 'pure-rand jumps': peerJumps, ...cpu } = await measure(cpuCases());
  const rates = { ...gpu, ...cpu };
  const targets = [
    ratio(rates, 'mt19937-parallel words', 'philox words', 0.7),
    ratio(rates, 'mt19937 words, 2^26', 'philox words, 2^26', 0.4),
    ratio(rates, 'CPU words', 'pure-rand words', 1),
    ratio(rates, 'CPU words, new array', 'pure-rand words, new array', 1),
    ratio(rates, 'CPU words by next', 'pure-rand words'),
    { name: 'CPU jumps / pure-rand jumps', value: jumps / peerJumps, atLeast: 1 },
    { name: 'ms a CPU jump by a known distance', value: 1e-3 / jumps },
    ...cold,
  ];
  return { rates, targets };
}
