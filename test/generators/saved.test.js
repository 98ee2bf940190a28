import { describe, expect, test } from 'vitest';
import {
  bits,
  cpuRandom,
  cpuRandomAt,
  createRandom,
  distributionFromJSON,
  gradientNoise,
  normal,
  poissonDisk,
  seedWords,
  uniform,
} from 'webgpu-random';
import { stdEngine } from 'webgpu-random/std';
import { cpuRandomAtPixel } from 'webgpu-random/wgsl';
import * as makers from '../../src/catalogue/index.js';
import { engineVectors } from '../support/vectors.js';
import version1 from '../vectors/saved.json';

// Version 1 as users have stored it. These texts must open in every release.
const VERSION_1_GENERATORS = [
  [
    '{"version":1,"engine":"philox","seed":{"integer":"18446744073709551615"},"stream":"18446744073709551615","offset":"18446744073709551607"}',
    4,
  ],
  ['{"version":1,"engine":"threefry","seed":[42,20111115,3],"stream":"0","offset":"0"}', 5],
  ['{"version":1,"engine":"threefry12","seed":"Zürich level 3","stream":"1","offset":"0"}', 6],
];
const VERSION_1_DISTRIBUTIONS = [
  '{"version":1,"name":"bits","parameters":{}}',
  '{"version":1,"name":"uniform","parameters":{"min":0.1,"max":7,"exact":false}}',
  '{"version":1,"name":"uniform","parameters":{"min":0.1,"max":7,"exact":true}}',
  '{"version":1,"name":"integer","parameters":{"min":-3,"max":6}}',
  '{"version":1,"name":"bernoulli","parameters":{"p":1e-10}}',
  '{"version":1,"name":"normal","parameters":{"mean":1,"stddev":0.3,"method":"box-muller","exact":false}}',
  '{"version":1,"name":"normal","parameters":{"mean":1,"stddev":0.3,"method":"box-muller","exact":true}}',
  '{"version":1,"name":"normal","parameters":{"mean":1,"stddev":0.3,"method":"inverse-cdf","exact":false}}',
  '{"version":1,"name":"exponential","parameters":{"rate":2,"exact":false}}',
  '{"version":1,"name":"exponential","parameters":{"rate":2,"exact":true}}',
  '{"version":1,"name":"discrete","parameters":{"weights":[1e+308,0,4]}}',
];

describe('generators', () => {
  test.each(VERSION_1_GENERATORS)('%s opens at the right words', (text, row) => {
    const rng = cpuRandom(JSON.parse(text));
    expect(JSON.stringify(rng.save())).toBe(text);
    expect([...rng.sample(bits(), 8)]).toEqual(engineVectors(rng.engine)[row].words);
  });

  test.each([
    '{"version":1,"engine":"mt19937","seed":{"integer":"5489"},"stream":"0","offset":"9999"}',
    '{"version":1,"engine":"mt19937-parallel","seed":{"integer":"5489"},"stream":"0","offset":"19215","lanes":2}',
  ])('%s opens at the 10,000th word of std::mt19937', (text) => {
    const rng = cpuRandom(JSON.parse(text));
    expect(JSON.stringify(rng.save())).toBe(text);
    expect(rng.next(bits())).toBe(4123659995);
  });

  test('a text seed of digits is still text after saving', () => {
    expect(cpuRandom(cpuRandom({ seed: '42' }).save()).seed).toBe('42');
  });

  test('JSON.stringify stores what save gives', async () => {
    const text = '{"version":1,"engine":"philox","seed":{"integer":"7"},"stream":"0","offset":"1"}';
    for (const rng of [cpuRandom({ seed: 7 }), await createRandom({ seed: 7, backend: 'cpu' })]) {
      await rng.sample(bits(), 1);
      expect(JSON.stringify(rng)).toBe(text);
    }
  });

  test.each([7, -1, 0.5, '7', '{"integer":"7"}', [7]])(
    'the saved form of the seed %j is taken wherever a seed is',
    (given) => {
      const uses = (seed) => [
        cpuRandom({ seed }).save(),
        cpuRandomAt({ seed, cell: [1, 2] }).save(),
        cpuRandomAtPixel({ seed, pixel: [1, 2] }).save(),
        seedWords(seed),
        stdEngine('minstd', seed).next(),
        gradientNoise({ seed }).value([0.3, 0.4]),
        poissonDisk({ seed, spacing: 1 }).points({ min: [0, 0], max: [3, 3] }),
      ];
      expect(uses(cpuRandom({ seed: given }).save().seed)).toEqual(uses(given));
    },
  );

  test('a saved stream and offset are taken without the rest', () => {
    const { stream, offset } = cpuRandom({ stream: 2n ** 63n, offset: 5 }).save();
    expect(cpuRandom({ stream, offset })).toMatchObject({ stream: 2n ** 63n, offset: 5n });
  });

  test('options after the saved ones override them', () => {
    expect(cpuRandom({ ...cpuRandom({ seed: 1 }).save(), stream: 5 }).stream).toBe(5n);
  });

  test.each([
    [{ version: 2, novelty: true }, 'upgrade webgpu-random'],
    [{ version: '1' }, 'damaged'],
    [{ seed: undefined }, 'seed is missing'],
    [{ offset: undefined }, 'offset is missing'],
    [{ seed: { integer: '4x' } }, 'seed is an object'],
    [{ seed: { integer: `${2n ** 64n}` } }, 'from -2^63 to 2^64-1'],
    [{ offset: '-1' }, 'offset is "-1"'],
    [{ offset: '18446744073709551617' }, 'offset is'],
    [{ engine: 'pcg' }, 'engine is "pcg"'],
  ])('damage %j is refused', (damage, message) => {
    expect(() => cpuRandom({ ...cpuRandom({ seed: 1 }).save(), ...damage })).toThrow(message);
  });
});

/** A struct's sample is an array for each field. */
const endToEnd = (sample) =>
  ArrayBuffer.isView(sample)
    ? sample
    : Float32Array.from(Object.values(sample).flatMap((field) => [...field]));

describe('distributions', () => {
  test.each(VERSION_1_DISTRIBUTIONS)('%s opens whole', (text) => {
    const distribution = distributionFromJSON(text);
    expect(JSON.stringify(distribution)).toBe(text);
    expect(distribution.equals(distributionFromJSON(JSON.parse(text)))).toBe(true);
  });

  test.each(version1)(
    'a saved $saved.name opens whole, and keeps its values',
    ({ saved, first }) => {
      const distribution = distributionFromJSON(saved);
      expect(JSON.stringify(distribution)).toBe(JSON.stringify(saved));
      const values = endToEnd(cpuRandom({ seed: 42 }).sample(distribution, 4)).slice(0, 8);
      expect(values).toEqual(values.constructor.from(first));
    },
  );

  test('every distribution has a saved example', () => {
    expect(new Set(version1.map(({ saved }) => saved.name))).toEqual(new Set(Object.keys(makers)));
  });

  test('equality goes by name and parameters', () => {
    const others = [normal({ mean: -0, stddev: 1 }), normal({ mean: 1 }), uniform(), null];
    expect(others.map((other) => normal().equals(other))).toEqual([true, false, false, false]);
  });

  test.each([
    ['{"version":2,"name":"novel"}', 'upgrade webgpu-random'],
    ['{"version":1,"name":"norm', 'not valid JSON'],
    ['null', 'a saved distribution'],
    ['{"version":1,"name":"constructor","parameters":{}}', 'name is "constructor"'],
    ['{"version":1,"name":"normal"}', 'parameters is undefined'],
    ['{"version":1,"name":"normal","parameters":{"mean":1}}', 'parameters.stddev is missing'],
    ['{"version":1,"name":"discrete","parameters":{"weights":[1,null]}}', 'weights[1] is null'],
  ])('%s is refused', (text, message) => {
    expect(() => distributionFromJSON(text)).toThrow(message);
  });
});
