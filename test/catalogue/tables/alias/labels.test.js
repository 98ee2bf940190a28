import { runInNewContext } from 'node:vm';
import { describe, expect, test } from 'vitest';
import {
  cpuAliasTable,
  cpuRandom,
  discrete,
  distributionFromJSON,
  inverseCdf,
  piecewiseConstant,
} from 'webgpu-random';

const draw = (law) => cpuRandom({ seed: 1 }).sample(law, 50);
const map = (...keys) => new Map(keys.map((key, i) => [key, 1 + 2 * i]));

describe.each([discrete, cpuAliasTable])('%o', (make) => {
  test.each([
    [map('b', 'a'), ['b', 'a']],
    [map(7, false), [7, false]],
    [runInNewContext('new Map([["b", 1], ["a", 3]])'), ['b', 'a']],
    [{ pear: 1, apple: 3 }, ['pear', 'apple']],
    [{ 10: 3, 2: 1 }, ['2', '10']],
    [{ weights: 1, labels: 3 }, ['weights', 'labels']],
    [{ length: 1, width: 3 }, ['length', 'width']],
    [JSON.parse('{"__proto__":1,"constructor":3}'), ['__proto__', 'constructor']],
    [{ weights: [1, 3], labels: new Set('xy') }, ['x', 'y']],
  ])('takes %o, and keeps its labels in JSON', (given, labels) => {
    const law = make(given);
    expect(law.toJSON().parameters).toEqual({ weights: [1, 3], labels });
    const opened = distributionFromJSON(JSON.stringify(law));
    expect([law.labels, opened.labels]).toEqual([labels, labels]);
    expect(draw(opened)).toEqual(draw(make([1, 3])));
    const others = [opened, make([1, 3]), make(map('p', 'q'))];
    expect(others.map((other) => law.equals(other))).toEqual([true, false, false]);
  });

  test('has no labels unless it is given some', () => {
    expect(make(new Set([1, 3])).labels).toBeUndefined();
    expect(make([1, 3]).toJSON().parameters).toStrictEqual({ weights: [1, 3] });
  });

  test.each([
    [{ a: 1, b: -1 }, 'weights["b"] is -1'],
    [{ weights: 5 }, 'weights is 5'],
    [{ weight: [1, 3] }, 'did you mean "weights"'],
    [{ weights: [1, 3], labels: ['a'] }, 'the length of labels is 1; it must be 2'],
    [{ weights: [1, 3], labels: 'ab' }, 'labels is "ab"'],
    [map(NaN, 1), 'labels[0] is NaN'],
    ['13', 'weights is "13"'],
  ])('refuses %o', (given, message) => {
    expect(() => make(given)).toThrow(message);
  });
});

test.each([
  [Object.entries({ a: 1, b: 3 }), 'new Map(pairs)', (pairs) => new Map(pairs)],
  [['1', '3'], 'Convert text with Number', (texts) => texts.map(Number)],
  [map({}, {}), 'pass [...map.values()]', (given) => [...given.values()]],
  [{ 0: 1, 1: 3, length: 2 }, 'Array.from(weights)', Array.from],
])('the advice for %o works', (given, advice, follow) => {
  expect(() => discrete(given)).toThrow(advice);
  expect(discrete(follow(given)).probabilities()).toEqual([0.25, 0.75]);
});

test('a curve refuses a Map by name, and takes its values', () => {
  const [boundaries, weights] = [[0, 1, 2], map('a', 'b')];
  expect(() => piecewiseConstant({ boundaries, weights })).toThrow(
    'weights is a Map; pass its values()',
  );
  expect(piecewiseConstant({ boundaries, weights: weights.values() }).densities()).toEqual([
    0.25, 0.75,
  ]);
  expect(() => inverseCdf({ words: weights, values: [0, 1] })).toThrow('words is a Map');
});
