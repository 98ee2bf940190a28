// The limits of lists and vectors, read from the words that the reference prints.
import { expect, test } from 'vitest';
import { listLaws } from '../../src/catalogue/definitions.js';

const laws = listLaws();
const lawOf = (name) => laws.find((law) => law.name === name);
const above = (x) => x * (1 + Number.EPSILON);
const triangle = [0, 0, 0, 1, 0, 0, 0, 1, 0];
const identity = (n) => Array.from({ length: n * n }, (_, i) => Number(i % (n + 1) === 0));
const pdf = { pdf: () => 1, min: 0, max: 1 };

/** A long list whose first item is bad, so that a length which passes builds no table. */
function spoiled(length) {
  const list = new Int8Array(length);
  list[0] = -1;
  return list;
}

function statedBy(name, option, pattern) {
  const { parameters, jointLimit } = lawOf(name);
  const words = option ? parameters.find((each) => each.name === option).limits : jointLimit;
  return Number(pattern.exec(words)[1]);
}

test.each([
  ['discrete', 'weights', (n) => ({ weights: spoiled(n) }), 'weights[0]'],
  ['cpuAliasTable', 'weights', (n) => ({ weights: spoiled(n) }), 'weights[0]'],
  [
    'piecewiseConstant',
    'boundaries',
    (n) => ({ boundaries: new Int8Array(n + 1), weights: [] }),
    'of weights',
  ],
  ['inverseCdf', 'words', (n) => ({ words: new Int8Array(n), values: [] }), 'of values'],
  ['inverseCdf', 'points', (n) => ({ ...pdf, points: new Int8Array(n), max: 0 })],
  ['onMesh', 'indices', (n) => ({ positions: triangle, indices: spoiled(3 * n) }), 'indices[0]'],
  ['multivariateNormal', 'covariance', (n) => ({ covariance: identity(n) })],
])('%s takes as many %s as it states, and no more', (name, option, optionsOf, nextFault) => {
  const most = statedBy(name, option, /to (\d+)/);
  const make = (n) => () => lawOf(name).make(optionsOf(n));
  if (nextFault) expect(make(most)).toThrow(nextFault);
  else expect(make(most)).not.toThrow();
  // An error counts boundaries, which are one more than intervals.
  expect(make(most + 1)).toThrow(String(most + Number(option === 'boundaries')));
});

test('onImage takes as many pixels as it states, and no more', () => {
  const most = statedBy('onImage', undefined, /at most (\d+)/);
  const make = (height) => () => lawOf('onImage').make({ width: 16384, height, data: [] });
  expect(make(most / 16384)).toThrow('data has 0 numbers');
  expect(make(most / 16384 + 1)).toThrow(`the most is ${most}`);
});

test.each([
  ['piecewiseConstant', 'boundaries', (x) => ({ boundaries: [-x, x] })],
  ['piecewiseLinear', 'boundaries', (x) => ({ boundaries: [-x, x] })],
  ['inverseCdf', 'values', (x) => ({ words: [0, 2 ** 32 - 1], values: [-x, x] })],
  ['inverseCdf', 'quantile', (x) => ({ quantile: () => x })],
  ['inverseCdf', 'points', (x) => ({ ...pdf, max: 0, points: [x] })],
  ['inverseCdf', 'max', (x) => ({ ...pdf, min: 1e38, max: x })],
  ['truncatedNormal', 'min', (x) => ({ mean: 1e37, min: x })],
  ['onMesh', 'positions', (x) => ({ positions: triangle.map((each) => each * x) })],
])('%s takes %s as large as it states, and no larger', (name, option, optionsOf) => {
  const most = statedBy(name, option, /(?:±|to )(\d[\de+]*)(?:$|,| for)/);
  const { make } = lawOf(name);
  expect(() => make(optionsOf(most))).not.toThrow();
  expect(() => make(optionsOf(above(most)))).toThrow(new RegExp(`^${name}: ${option}`));
});

const vectors = laws.flatMap((law) =>
  law.parameters.flatMap(({ name, limits }) => {
    const lengths = /^a vector of (\d)(?: or (\d))? numbers/.exec(limits)?.slice(1).filter(Boolean);
    return lengths ? [[law.name, name, lengths.map(Number), limits]] : [];
  }),
);

test.each(vectors)(
  '%s takes a %s of just the lengths that it states',
  (name, option, lengths, limits) => {
    const make = (length, x) => () => lawOf(name).make({ [option]: new Array(length).fill(x) });
    for (const length of [0, 1, 2, 3, 4]) {
      if (lengths.includes(length)) expect(make(length, 1)).not.toThrow();
      else expect(make(length, 1)).toThrow(`${option} has length ${length}`);
    }
    if (limits.includes('not all 0')) expect(make(lengths[0], 0)).toThrow('all zeros');
    else expect(make(lengths[0], 0)).not.toThrow();
  },
);
