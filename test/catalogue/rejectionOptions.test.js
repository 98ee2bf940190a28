import { expect, test } from 'vitest';
import * as library from 'webgpu-random';

const { binomial, cpuRandom, distributionFromJSON, gamma, negativeBinomial } = library;

const SAVED = [
  '{"version":1,"name":"gamma","parameters":{"shape":0.1,"scale":3}}',
  '{"version":1,"name":"chiSquared","parameters":{"df":2.5}}',
  '{"version":1,"name":"beta","parameters":{"alpha":2,"beta":0.3}}',
  '{"version":1,"name":"studentT","parameters":{"df":7}}',
  '{"version":1,"name":"fisherF","parameters":{"df1":5,"df2":9}}',
  '{"version":1,"name":"poisson","parameters":{"mean":999999999.5}}',
  '{"version":1,"name":"binomial","parameters":{"trials":50,"p":0.999999999999}}',
  '{"version":1,"name":"negativeBinomial","parameters":{"successes":4.1,"p":0.3}}',
];
const valid = Object.fromEntries(
  SAVED.map((text) => JSON.parse(text)).map(({ name, parameters }) => [name, parameters]),
);

test.each(SAVED)('%s is read and written', (text) => {
  const { name, parameters } = JSON.parse(text);
  const [made, read] = [library[name](parameters), distributionFromJSON(text)];
  expect(JSON.stringify(made)).toBe(text);
  expect(read.equals(made)).toBe(true);
  expect(cpuRandom({ seed: 1 }).sample(read, 8)).toEqual(cpuRandom({ seed: 1 }).sample(made, 8));
});

test('defaults', () => {
  expect(gamma({ shape: 2 }).parameters).toEqual({ shape: 2, scale: 1 });
  expect(binomial({ trials: 2 }).parameters).toEqual({ trials: 2, p: 0.5 });
  expect(negativeBinomial({ successes: 2 }).parameters).toEqual({ successes: 2, p: 0.5 });
});

test.each([
  ['gamma', 'shape', 0, 1e6],
  ['gamma', 'scale', 0, (2 - 2 ** -23) * 2 ** 127],
  ['chiSquared', 'df', 0, 2e6],
  ['beta', 'alpha', 0, 1e6],
  ['beta', 'beta', 0, 1e6],
  ['studentT', 'df', 0, 2e6],
  ['fisherF', 'df1', 0, 2e6],
  ['fisherF', 'df2', 0, 2e6],
  ['poisson', 'mean', 0, 1e9],
  ['binomial', 'trials', 0, 2 ** 31 - 1],
  ['binomial', 'p', 0, 1],
  ['negativeBinomial', 'successes', 0, 1e6],
  ['negativeBinomial', 'p', 1e-8, 1],
])('%s takes %s from %d to %d, and nothing else', (name, option, low, high) => {
  const make = (value) => library[name]({ ...valid[name], [option]: value });
  for (const value of [low, high]) expect(make(value).parameters[option]).toBe(value);
  for (const value of [low ? 0.9 * low : -1, Math.ceil(1.0000001 * high), NaN, Infinity]) {
    expect(() => make(value)).toThrow(RangeError);
    expect(() => make(value)).toThrow(`${name}: ${option} is ${value};`);
  }
  for (const value of ['1', null]) expect(() => make(value)).toThrow(TypeError);
});

test.each(Object.keys(valid))('%s names a missing or unknown option', (name) => {
  const [first] = Object.keys(valid[name]);
  expect(() => library[name]()).toThrow(`${name}: options is undefined`);
  expect(() => library[name]({})).toThrow(`${name}: ${first} is undefined`);
  expect(() => library[name]({ [`${first}x`]: 1 })).toThrow(`did you mean "${first}"`);
});

test('trials are whole', () => {
  expect(() => binomial({ trials: 2.5 })).toThrow('trials is 2.5; it must be an integer');
});

test.each([0.001, 0.999, 1, 4, 1000, 1e6])(
  'negativeBinomial with %d successes takes the least p that its error names',
  (successes) => {
    const least = (() => {
      try {
        return negativeBinomial({ successes, p: 1e-30 });
      } catch ({ message }) {
        return Number(/at least (\S+), or values would not fit a u32/.exec(message)[1]);
      }
    })();
    expect(negativeBinomial({ successes, p: least }).parameters.p).toBe(least);
    expect(() => negativeBinomial({ successes, p: 0.99 * least })).toThrow(RangeError);
  },
);
