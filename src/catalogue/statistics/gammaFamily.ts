import { F32_MAX } from '../../core/check.js';
import {
  densityAtZero,
  type Law,
  type Numbers,
  pointMass,
  POSITIVE,
  REAL,
  stretch,
  twoPoints,
  vanishes,
} from './law.js';
import { searchQuantile } from './search.js';
import { betaTails, betaTerm, gammaTails, poissonTerm } from './special.js';

/** [x, 1 - x] for the x that has these odds. */
const fromOdds = (odds: number): [number, number] => [1 / (1 + 1 / odds), 1 / (1 + odds)];

export function gamma({ shape, scale }: Numbers<'shape' | 'scale'>): Law {
  if (vanishes(shape)) return pointMass(0);
  const standard: Law = {
    support: POSITIVE,
    mean: shape,
    variance: shape,
    pdf: (z) => (z ? (shape * poissonTerm(shape, z)) / z : densityAtZero(shape, 1)),
    cdf: (z) => gammaTails(shape, z)[0],
  };
  return stretch(standard, 0, scale);
}

export function chiSquared({ df }: Numbers<'df'>): Law {
  return gamma({ shape: df / 2, scale: 2 });
}

export function beta({ alpha: a, beta: b }: Numbers<'alpha' | 'beta'>): Law {
  if (vanishes(a)) return vanishes(b) ? twoPoints(0, 1, 0.5) : pointMass(0);
  if (vanishes(b)) return pointMass(1);
  return {
    support: [0, 1],
    mean: a / (a + b),
    variance: (a * b) / ((a + b) ** 2 * (a + b + 1)),
    pdf(x) {
      if (x === 0) return densityAtZero(a, b);
      return x === 1 ? densityAtZero(b, a) : betaTerm(a, b, x, 1 - x) / (x * (1 - x));
    },
    cdf: (x) => betaTails(a, b, x, 1 - x)[0],
  };
}

export function studentT({ df }: Numbers<'df'>): Law {
  if (vanishes(df)) return twoPoints(-F32_MAX, F32_MAX, 0.5);
  // t^2 must neither underflow nor overflow. Nearer 0 the density is flat, and further out a power.
  const held = (t: number): number => Math.min(Math.max(Math.abs(t), 1e-100), 1e100);
  const beyond = (t: number): number => Math.min(1e100 / Math.abs(t), 1);
  const split = (t: number): [number, number] => fromOdds(df / held(t) ** 2);
  const tail = (t: number): number =>
    (betaTails(df / 2, 0.5, ...split(t))[0] / 2) * beyond(t) ** df;
  const lowerQuantile = (p: number): number =>
    searchQuantile({ support: [-Infinity, 0], cdf: tail }, p);
  return {
    support: REAL,
    mean: df > 1 ? 0 : NaN,
    variance: df > 2 ? df / (df - 2) : df > 1 ? Infinity : NaN,
    pdf: (t) => (betaTerm(df / 2, 0.5, ...split(t)) / held(t)) * beyond(t) ** (df + 1),
    cdf: (t) => (t < 0 ? tail(t) : 1 - tail(t)),
    quantile: (p) => (p === 0.5 ? 0 : p < 0.5 ? lowerQuantile(p) : -lowerQuantile(1 - p)),
  };
}

export function fisherF({ df1, df2 }: Numbers<'df1' | 'df2'>): Law {
  if (vanishes(df1)) return vanishes(df2) ? twoPoints(0, F32_MAX, 0.5) : pointMass(0);
  if (vanishes(df2)) return pointMass(F32_MAX);
  const [a, b] = [df1 / 2, df2 / 2];
  const mean = df2 > 2 ? df2 / (df2 - 2) : Infinity;
  return {
    support: POSITIVE,
    mean,
    variance: df2 > 4 ? (2 * mean ** 2 * (df1 + df2 - 2)) / (df1 * (df2 - 4)) : Infinity,
    pdf: (x) => (x ? betaTerm(a, b, ...fromOdds((a / b) * x)) / x : densityAtZero(a, 1)),
    cdf: (x) => betaTails(a, b, ...fromOdds((a / b) * x))[0],
  };
}
