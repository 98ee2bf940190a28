// One value at a time on the CPU, with the engine that is quickest there.
import ziggurat from '@stdlib/random-base-improved-ziggurat';
import { shuffler } from 'd3-array';
import { randomLcg } from 'd3-random';
import seedrandom from 'seedrandom';
import { cpuRandom, normal } from 'webgpu-random';
import { measure, ratio } from '../measure.js';

const COUNT = 2 ** 19;

export default async function everyday() {
  const cpu = cpuRandom({ seed: 1, engine: 'xoshiro128' });
  const [bell, theirBell] = [normal(), ziggurat.factory({ seed: 1 })];
  const [{ random }, theirRandom] = [cpu, seedrandom('1')];
  const theirShuffle = shuffler(randomLcg(0.5));
  const items = Array.from({ length: 1024 }, (_, i) => i);
  const out = new Float64Array(COUNT);
  // Each has a loop of its own, as in a program, so that its call can be inlined.
  const runs = {
    'next(normal)'() {
      for (let i = 0; i < COUNT; i++) out[i] = cpu.next(bell);
    },
    'stdlib ziggurat'() {
      for (let i = 0; i < COUNT; i++) out[i] = theirBell();
    },
    random() {
      for (let i = 0; i < COUNT; i++) out[i] = random();
    },
    seedrandom() {
      for (let i = 0; i < COUNT; i++) out[i] = theirRandom();
    },
    shuffle() {
      for (let i = 0; i < COUNT; i += items.length) cpu.shuffle(items);
    },
    "d3's shuffler, on a copy"() {
      for (let i = 0; i < COUNT; i += items.length) theirShuffle(items.slice());
    },
  };
  const rates = await measure(
    Object.fromEntries(Object.entries(runs).map(([name, run]) => [name, { count: COUNT, run }])),
  );
  const targets = [
    ratio(rates, 'next(normal)', 'stdlib ziggurat', 1),
    ratio(rates, 'random', 'seedrandom', 1),
    ratio(rates, 'shuffle', "d3's shuffler, on a copy", 1),
  ];
  return { rates, targets };
}
