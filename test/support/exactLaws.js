// The distributions that can be exact: each with its true transform in f64, of words as probabilities.
import { exponential, inDisk, inverseCdf, normal, onSphere, uniform } from 'webgpu-random';

const { cos, log, PI, sin, sqrt } = Math;
const polar = (radius, v) => [radius * cos(2 * PI * v), radius * sin(2 * PI * v)];
const logit = (u) => log(u / (1 - u));

export const STANDARD = {
  uniform: { make: uniform, truth: (u) => [u] },
  normal: { make: normal, truth: (u, v) => polar(sqrt(-2 * log(u)), v) },
  exponential: { make: exponential, truth: (u) => [-log(u)] },
  inverseCdf: {
    make: (options) => inverseCdf({ quantile: logit, ...options }),
    truth: (u) => [logit(u)],
  },
  inDisk: { make: inDisk, truth: (u, v) => polar(sqrt(u), v) },
  onSphere: { make: onSphere, truth: (u, v) => [...polar(2 * sqrt(u * (1 - u)), v), 1 - 2 * u] },
};
