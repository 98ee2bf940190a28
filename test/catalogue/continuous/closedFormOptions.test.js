import { expect, test } from 'vitest';
import * as library from 'webgpu-random';

const { distributionFromJSON } = library;

test.each([
  ['logNormal', '{"mu":0,"sigma":1}', {}],
  ['truncatedNormal', '{"mean":0,"stddev":1,"min":null,"max":2}', { max: 2 }],
  ['cauchy', '{"location":0,"scale":1}', {}],
  ['laplace', '{"location":0,"scale":1}', {}],
  ['logistic', '{"location":0,"scale":1}', {}],
  ['gumbel', '{"location":0,"scale":1}', {}],
  ['weibull', '{"shape":2,"scale":1}', { shape: 2 }],
  ['pareto', '{"shape":2,"scale":1}', { shape: 2 }],
  ['rayleigh', '{"scale":1}', {}],
  ['triangular', '{"min":0,"mode":0.5,"max":1}', {}],
  ['geometric', '{"p":0.5}', {}],
  ['multivariateNormal', '{"mean":[0],"covariance":[[2]]}', { covariance: [[2]] }],
])('%s writes and reads version 1 of its JSON', (name, saved, params) => {
  const text = `{"version":1,"name":"${name}","parameters":${saved}}`;
  expect(JSON.stringify(library[name](params))).toBe(text);
  expect(distributionFromJSON(text).equals(library[name](params))).toBe(true);
});

test.each([
  ['laplace', { scale: 1e38 }, /location and scale would give values of 2.22e\+39/],
  ['laplace', { scale: -1 }, /scale is -1; it must be a number from 0/],
  ['gumbel', { loc: 1 }, /unknown option "loc"/],
  ['logistic', { location: NaN }, /location is NaN/],
  ['weibull', { scale: 2 }, /shape is undefined/],
  ['rayleigh', { scale: -1 }, /scale is -1/],
  ['triangular', { mode: 2 }, /mode is 2; it must be a number from 0 to 1/],
  ['triangular', { min: 2 }, /max is 1; it must be at least min, which is 2/],
  ['truncatedNormal', { min: 2, max: 1 }, /max is 1; it must be at least min, which is 2/],
  ['truncatedNormal', { min: Infinity }, /min is Infinity; .* or -Infinity for no bound/],
  ['truncatedNormal', { max: '3' }, /max is "3"/],
  ['truncatedNormal', { stddev: -1 }, /stddev is -1/],
  ['geometric', { p: 1e-9 }, /p is 1e-9; it must be a number from 1e-8 to 1/],
])('%s refuses %j', (name, params, message) => {
  expect(() => library[name](params)).toThrow(message);
});
