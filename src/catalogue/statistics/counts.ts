// The laws of whole numbers.
import { type Law, type Numbers, POSITIVE } from './law.js';
import { betaTails, binomialTerm, gammaTails, poissonTerm } from './special.js';

export function integer({ min, max }: Numbers<'min' | 'max'>): Law {
  const size = max - min + 1;
  return {
    discrete: true,
    support: [min, max],
    mean: (min + max) / 2,
    variance: (size ** 2 - 1) / 12,
    pdf: () => 1 / size,
    cdf: (k) => (k - min + 1) / size,
  };
}

export function bits(): Law {
  return integer({ min: 0, max: 2 ** 32 - 1 });
}

export function bernoulli({ p }: Numbers<'p'>): Law {
  return {
    discrete: true,
    support: [0, 1],
    mean: p,
    variance: p * (1 - p),
    pdf: (k) => (k ? p : 1 - p),
    cdf: () => 1 - p,
  };
}

export function geometric({ p }: Numbers<'p'>): Law {
  return {
    discrete: true,
    support: POSITIVE,
    mean: (1 - p) / p,
    variance: (1 - p) / p ** 2,
    pdf: (k) => p * Math.exp(k * Math.log1p(-p)),
    cdf: (k) => (k ? -Math.expm1((k + 1) * Math.log1p(-p)) : p),
  };
}

export function poisson({ mean }: Numbers<'mean'>): Law {
  return {
    discrete: true,
    support: POSITIVE,
    mean,
    variance: mean,
    pdf: (k) => poissonTerm(k, mean),
    cdf: (k) => gammaTails(k + 1, mean)[1],
  };
}

export function binomial({ trials, p }: Numbers<'trials' | 'p'>): Law {
  return {
    discrete: true,
    support: [0, trials],
    mean: trials * p,
    variance: trials * p * (1 - p),
    pdf: (k) => binomialTerm(k, trials - k, p, 1 - p),
    cdf: (k) => betaTails(trials - k, k + 1, 1 - p, p)[0],
  };
}

export function negativeBinomial({ successes, p }: Numbers<'successes' | 'p'>): Law {
  const mean = (successes * (1 - p)) / p;
  // Nothing is left of the law this far out, and counts near 1e308 would overflow the formulas.
  const held = (k: number): number => Math.min(k, 2 ** 53);
  return {
    discrete: true,
    support: POSITIVE,
    mean,
    variance: mean / p,
    pdf: (k) => (successes / (successes + k)) * binomialTerm(successes, held(k), p, 1 - p),
    cdf: (k) => betaTails(successes, held(k) + 1, p, 1 - p)[0],
  };
}
