import fc from 'fast-check';
import { expect, test } from 'vitest';
import { bits, cpuRandom, cpuRandomAt, seedWords } from 'webgpu-random';
import { cpuRandomAtPixel } from 'webgpu-random/wgsl';
import { gpuRandom } from '../support/gpu.js';
import { histogram, pearson, SIGNIFICANCE } from '../support/statistics.js';

const root = (options) => cpuRandom({ seed: 42, ...options });
const reopen = (rng) => cpuRandom(JSON.parse(JSON.stringify(rng.save())));
const seedAt = (rng, path) => path.reduce((parent, label) => parent.split(label), rng).seed;

/** Threefry4x32-12 as the paper has it, with the key (low, high, 0, 0). */
function threefry([low, high], counter) {
  const key = [low, high, 0, 0, 0x1bd11bda ^ low ^ high];
  const turns = [
    [10, 26],
    [11, 21],
    [13, 27],
    [23, 5],
    [6, 20],
    [17, 11],
    [25, 10],
    [18, 20],
  ];
  const x = Uint32Array.from(counter, (word, i) => word + key[i]);
  for (let round = 0; round < 12; round++) {
    turns[round % 8].forEach((by, half) => {
      const [a, b] = [2 * half, round % 2 === half ? 1 : 3];
      x[a] += x[b];
      x[b] = ((x[b] << by) | (x[b] >>> (32 - by))) ^ x[a];
    });
    const s = (round + 1) / 4;
    if (s % 1 === 0) x.forEach((_, i) => (x[i] += key[(s + i) % 5] + (i === 3 ? s : 0)));
  }
  return [...x];
}

const chainFrom = (first, links) =>
  links.reduce(
    (key, [kind, ...value]) => threefry(key, [kind, 2 ** 30, ...value]).slice(0, 2),
    first,
  );

test('a seed is the chain of blocks that defines it', () => {
  const chain = (...links) => chainFrom([42, 0], links);
  const found = (rng, label) => [...seedWords(rng.split(label).seed)];
  expect(found(root(), 7)).toEqual(chain([0, 0, 0], [2, 7, 0]));
  expect(found(root({ stream: 9 }), -1)).toEqual(chain([0, 9, 0], [3, -1, -1]));
  expect(found(root(), 'trees')).toEqual(
    chain([0, 0, 0], [4, 5, 0], [5, 0x720074, 0x650065], [5, 0x73, 0]),
  );
  const cell = cpuRandomAt({ seed: 42, cell: [1, 2, 3] });
  expect(found(cell, 0)).toEqual(chain([0, 2 ** 31 + 1, 2 ** 31 + 2], [1, 3, 0], [2, 0, 0]));
});

test('a child is an ordinary generator, and splitting moves nothing', () => {
  const parent = root({ engine: 'mt19937-parallel', lanes: 3, stream: 5, offset: 9 });
  const child = parent.split('trees');
  const same = cpuRandom({ engine: 'mt19937-parallel', lanes: 3, seed: child.seed });
  expect(child.save()).toEqual(same.save());
  expect(parent.offset).toBe(9n);
});

test('a child depends neither on what its parent drew nor on saving', () => {
  const label = fc.oneof(fc.string(), fc.integer());
  const cell = fc.option(fc.tuple(fc.integer(), fc.integer(), fc.integer()));
  const property = fc.property(label, cell, fc.bigInt(0n, 2n ** 32n), (label, cell, words) => {
    const parent = cell ? cpuRandomAt({ seed: 'world', cell }) : root();
    const before = parent.split(label).save();
    parent.skip(words);
    expect(parent.split(label).save()).toEqual(before);
    expect(reopen(parent).split(label).save()).toEqual(before);
  });
  fc.assert(property, { seed: 1, numRuns: 100 });
});

test('different paths, streams and cells have different children', () => {
  const labels = [
    0,
    1,
    '1',
    -1,
    2n ** 64n - 1n,
    '',
    '\0',
    'a',
    'a\0',
    'ab',
    'b',
    '\ud800',
    '\ud801',
  ];
  const paths = labels.flatMap((a) => [[a], ...labels.map((b) => [a, b])]);
  const cells = [-1, 0, 1].map((z) => cpuRandomAt({ seed: 42, cell: [0, 0, z] }));
  const parents = [
    root(),
    root().fork(1),
    root({ seed: 43 }),
    root({ stream: cells[0].stream }),
    ...cells,
  ];
  const seeds = parents.flatMap((parent) => paths.map((path) => seedAt(parent, path)));
  expect(new Set(seeds).size).toBe(seeds.length);
});

test.each([0, 2, 20, 32])(
  'each sample of each pixel has its own child, in batches of 2^%i',
  (log2Samples) => {
    const pixels = [
      [0, 0],
      [2, 3],
      [3, 2],
      [255, 255],
      [256, 0],
      [2 ** 32 - 1, 0],
    ];
    const parents = pixels.flatMap((pixel) =>
      [0, 1, 4, 2 ** 32 - 1].map((index) =>
        cpuRandomAtPixel({ seed: 1, pixel, index, log2Samples }),
      ),
    );
    const seeds = parents.map((parent) => parent.split('x').seed);
    expect(new Set(seeds).size).toBe(parents.length);
    for (const parent of parents) parent.skip(1);
    expect(parents.map((parent) => reopen(parent).split('x').seed)).toEqual(seeds);
  },
);

test("a pixel's child comes from the offset that the pixel starts at", () => {
  const parent = cpuRandomAtPixel({ seed: 1, pixel: [2, 3] });
  const links = [
    [0, 0, 0],
    [1, Number(parent.offset), 0],
    [2, 7, 0],
  ];
  expect([...seedWords(parent.split(7).seed)]).toEqual(
    chainFrom([...seedWords(parent.seed)], links),
  );
});

test('labels that are the same give the same child', () => {
  expect(seedAt(root(), [5n, 0, 'e\u0301'])).toBe(seedAt(root(), [5, -0, '\u00e9']));
});

test('a fork of a cell is a plain stream, and a cell that was saved without its z opens', () => {
  const cell = cpuRandomAt({ seed: 42, cell: [1, 2, 3] });
  expect(cell.fork(4).save()).toEqual(root({ stream: 4 }).save());
  const opened = cpuRandom({ ...cell.save(), cellZ: undefined });
  expect(opened.sample(bits(), 4)).toEqual(cell.sample(bits(), 4));
});

test('the first words of neighbouring children are independent', () => {
  const parent = root();
  const nibbles = Array.from({ length: 2 ** 13 }, (_, i) => parent.split(i).next(bits()) & 15);
  const fit = (values) => {
    const pairs = Array.from({ length: 2 ** 12 }, (_, i) => 16 * values[2 * i] + values[2 * i + 1]);
    return pearson(histogram(pairs, 256), new Array(256).fill(1 / 256));
  };
  expect(fit(nibbles)).toBeGreaterThan(SIGNIFICANCE);
  expect(fit(nibbles.map((x, i) => (i % 20 === 1 ? nibbles[i - 1] : x)))).toBeLessThan(
    SIGNIFICANCE,
  );
});

test('both kinds of generator have the same children, which outlive their parent', async () => {
  const parent = await gpuRandom();
  const [first, second] = [parent.split('trees'), parent.split('trees').split(3)];
  parent.destroy();
  expect(first.backend).toBe('gpu');
  expect(await second.sample(bits(), 9)).toEqual(root().split('trees').split(3).sample(bits(), 9));
  expect(() => parent.split('a')).toThrow('split: this generator was destroyed');
});

test.each([undefined, 0.5, 2 ** 53, 2n ** 64n, ['a'], 'a'.repeat(65537)])(
  'bad label %# is refused',
  (label) => {
    expect(() => root().split(label)).toThrow(
      /^split: label is .*; it must be text of up to 65536/,
    );
  },
);
