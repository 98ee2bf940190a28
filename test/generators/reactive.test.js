import { reactive, readonly, ref } from '@vue/reactivity';
import { expect, test } from 'vitest';
import * as library from 'webgpu-random';
import { stdEngine } from 'webgpu-random/std';
import { cpuRandomAtPixel, wgsl } from 'webgpu-random/wgsl';
import version1 from '../vectors/saved.json';
import { device, readBuffer, storageBuffer } from '../support/gpu.js';

const { bits, cpuRandom, createRandom, discrete, distributionFromJSON, normal } = library;

// The first outputs of std::mt19937(5489).
const WORDS = [3499211612, 581869302];
const options = { engine: 'mt19937', seed: 5489, backend: 'cpu' };

test.each([
  ['cpuRandom', () => cpuRandom(options)],
  ['createRandom', () => createRandom(options)],
  ['stdEngine', () => stdEngine('mt19937')],
])('the result of %s works in the state of a Vue app', async (_, make) => {
  const held = [
    ref(await make()).value,
    reactive({ list: [await make()] }).list[0],
    readonly(await make()),
  ];
  for (const rng of held) expect([...(await rng.sample(bits(), 2))]).toEqual(WORDS);
});

test('a GPU generator, its buffers and its tables work there too', async () => {
  const state = reactive({
    rng: await createRandom(reactive({ seed: 42, device })),
    table: library.createAliasTable(device, reactive({ count: 3 })),
    image: library.createImageTable(device, reactive({ width: 1, height: 1 })),
    buffers: [storageBuffer(Float32Array.of(0, 0, 1)), storageBuffer(8)],
  });
  state.table.build(state.buffers[0]);
  state.rng.fill(state.table, state.buffers[1], reactive({ count: 2 }));
  expect([...(await readBuffer(state.buffers[1]))]).toEqual([2, 2]);
  for (const table of [state.table, state.image]) {
    expect(() => JSON.stringify(table)).toThrow('this table is on the GPU and cannot be saved');
    table.destroy();
  }
  state.rng.destroy();
});

const draw = (distribution) => cpuRandom({ seed: 1 }).sample(distribution, 8);
const USES = {
  'a seed of words': (held) => cpuRandom(held({ seed: [1, 2], stream: 3n })).random(),
  'a saved generator': (held) => cpuRandom(held(cpuRandom({ seed: 7 }).save())).random(),
  'a saved C++ engine': (held) => stdEngine(held(stdEngine('minstd', [3]).toJSON())).next(),
  'a cell': (held) => library.cpuRandomAt(held({ seed: 1, cell: { x: 1, y: 2 } })).random(),
  'a pixel': (held) => cpuRandomAtPixel(held({ seed: 1, pixel: [1, 2] })).save(),
  'a list of weights': (held) => draw(discrete(held([1, 2, 3]))),
  'an object of weights': (held) => discrete(held({ a: 1, b: 2 })).toJSON(),
  'a Map of weights': (held) =>
    discrete(
      held(
        new Map([
          ['a', 1],
          ['b', 2],
        ]),
      ),
    ).toJSON(),
  'the parts of a mixture': (held) =>
    draw(library.mixture(held([{ weight: 1, distribution: normal() }]))),
  'the fields of a struct': (held) => draw(library.struct(held({ a: normal(), b: [1, 2] }))),
  'items and weights to pick': (held) =>
    cpuRandom({ seed: 1 }).pick(held(new Set('abc')), held({ count: 2, weights: [1, 2, 3] })),
  'items to shuffle': (held) => cpuRandom({ seed: 1 }).shuffle(held([1, 2, 3, 4])),
  'the options of wgsl': (held) =>
    wgsl(held({ include: ['normal'], tables: { discrete: { group: 0, binding: 1 } } })),
  'every saved distribution': (held) =>
    version1.map(({ saved }) => distributionFromJSON(held(structuredClone(saved))).toJSON()),
};

test.each(Object.keys(USES))('%s may be reactive', (name) => {
  expect(USES[name](reactive)).toEqual(USES[name]((plain) => plain));
});
