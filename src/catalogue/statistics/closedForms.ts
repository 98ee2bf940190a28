// The laws whose CDF and quantile are elementary.
import { F32_MAX } from '../../core/check.js';
import {
  type Law,
  type Numbers,
  pointMass,
  POSITIVE,
  REAL,
  stretch,
  twoPoints,
  vanishes,
} from './law.js';
import { logFactorial } from './special.js';

const { abs, exp, expm1, log, log1p, PI, sqrt } = Math;
const EULER = 0.5772156649015329;

type LocationScale = Numbers<'location' | 'scale'>;

export function uniform({ min, max }: Numbers<'min' | 'max'>): Law {
  const width = max - min;
  return {
    support: [min, max],
    mean: (min + max) / 2,
    variance: width ** 2 / 12,
    pdf: () => 1 / width,
    cdf: (x) => (x - min) / width,
    quantile: (p) => min + p * width,
  };
}

export function triangular({ min, mode, max }: Numbers<'min' | 'mode' | 'max'>): Law {
  const [width, left, right] = [max - min, mode - min, max - mode];
  return {
    support: [min, max],
    mean: (min + mode + max) / 3,
    variance: (left ** 2 + left * right + right ** 2) / 18,
    pdf: (x) => (2 / width) * (x === mode ? 1 : x < mode ? (x - min) / left : (max - x) / right),
    cdf: (x) =>
      (x < mode ? (x - min) ** 2 / left : left + ((x - mode) * (max - x + right)) / right) / width,
    quantile: (p) =>
      p * width < left
        ? min + sqrt(p * width * left)
        : min + (left + p * right) / (1 + sqrt(((1 - p) * right) / width)),
  };
}

export function cauchy({ location, scale }: LocationScale): Law {
  const standard: Law = {
    support: REAL,
    mean: NaN,
    variance: NaN,
    pdf: (z) => 1 / (PI * (1 + z * z)),
    cdf: (z) => Math.atan2(1, -z) / PI,
    quantile: (p) =>
      abs(p - 0.5) < 0.25 ? Math.tan(PI * (p - 0.5)) : -1 / Math.tan(PI * (p - Math.round(p))),
  };
  return stretch(standard, location, scale);
}

export function laplace({ location, scale }: LocationScale): Law {
  const standard: Law = {
    support: REAL,
    mean: 0,
    variance: 2,
    pdf: (z) => exp(-abs(z)) / 2,
    cdf: (z) => (z < 0 ? exp(z) / 2 : 1 - exp(-z) / 2),
    quantile: (p) => (p < 0.5 ? log(2 * p) : -log(2 - 2 * p)),
  };
  return stretch(standard, location, scale);
}

export function logistic({ location, scale }: LocationScale): Law {
  const standard: Law = {
    support: REAL,
    mean: 0,
    variance: PI ** 2 / 3,
    pdf: (z) => 0.25 / Math.cosh(z / 2) ** 2,
    cdf: (z) => 1 / (1 + exp(-z)),
    quantile: (p) => log(p / (1 - p)),
  };
  return stretch(standard, location, scale);
}

export function gumbel({ location, scale }: LocationScale): Law {
  const standard: Law = {
    support: REAL,
    mean: EULER,
    variance: PI ** 2 / 6,
    pdf: (z) => exp(-z - exp(-z)),
    cdf: (z) => exp(-exp(-z)),
    quantile: (p) => -log(-log(p)),
  };
  return stretch(standard, location, scale);
}

export function weibull({ shape, scale }: Numbers<'shape' | 'scale'>): Law {
  if (vanishes(scale)) return pointMass(0);
  if (vanishes(shape)) return twoPoints(0, F32_MAX, exp(-1));
  const t = 1 / shape;
  const mean = exp(logFactorial(t));
  // The log of the second moment over the squared mean. For a large shape it cancels, so there it
  // is the series in t, whose coefficients are zeta(n) (2^n - 2) / n.
  const spread =
    t > 1e-3
      ? logFactorial(2 * t) - 2 * logFactorial(t)
      : t * t * (PI ** 2 / 6 - t * (2.4041138063 - t * (3.788131318 - t * 6.2215665)));
  const standard: Law = {
    support: POSITIVE,
    mean,
    variance: mean ** 2 * expm1(spread),
    pdf: (z) => exp(-(z ** shape)) && shape * z ** (shape - 1) * exp(-(z ** shape)),
    cdf: (z) => -expm1(-(z ** shape)),
    quantile: (p) => (-log1p(-p)) ** t,
  };
  return stretch(standard, 0, scale);
}

export function exponential({ rate }: Numbers<'rate'>): Law {
  if (vanishes(rate)) return pointMass(F32_MAX);
  return { ...weibull({ shape: 1, scale: 1 / rate }), mean: 1 / rate, variance: rate ** -2 };
}

export function rayleigh({ scale }: Numbers<'scale'>): Law {
  return weibull({ shape: 2, scale: Math.SQRT2 * scale });
}

export function pareto({ shape, scale }: Numbers<'shape' | 'scale'>): Law {
  if (vanishes(scale)) return pointMass(0);
  if (vanishes(shape)) return pointMass(F32_MAX);
  const decay = (x: number): number => shape * log1p((x - scale) / scale);
  return {
    support: [scale, Infinity],
    mean: shape > 1 ? (scale * shape) / (shape - 1) : Infinity,
    variance: shape > 2 ? ((scale / (shape - 1)) ** 2 * shape) / (shape - 2) : Infinity,
    pdf: (x) => (shape / x) * exp(-decay(x)),
    cdf: (x) => -expm1(-decay(x)),
    quantile: (p) => scale * exp(-log1p(-p) / shape),
  };
}
