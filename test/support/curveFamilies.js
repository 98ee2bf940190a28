// Densities at any place and scale, with their quantiles and CDFs in closed form.
import fc from 'fast-check';

const { abs, atan, exp, expm1, log, log1p, max, min, PI, tan } = Math;
const decades = (from, to) =>
  fc.noBias(fc.integer({ min: 1000 * from, max: 1000 * to })).map((k) => 10 ** (k / 1000));
const between = (from, to) => decades(0, 1).map((x) => from + (to - from) * Math.log10(x));
const sign = fc.constantFrom(1, -1);

/** Its formula is NaN far out on the right. */
export const logistic = (at, width) => ({
  pdf: (x) => exp((x - at) / width) / (1 + exp((x - at) / width)) ** 2 / width,
  cdf: (x) => 1 / (1 + exp((at - x) / width)),
  quantile: (u) => at + width * log(u / (1 - u)),
});

export function mixture(a, b, share) {
  const cdf = (x) => (1 - share) * a.cdf(x) + share * b.cdf(x);
  function quantile(u) {
    let [low, high] = [a.quantile(u), b.quantile(u)].sort((x, y) => x - y);
    for (let step = 0; step < 70; step++) {
      if (cdf((low + high) / 2) < u) low = (low + high) / 2;
      else high = (low + high) / 2;
    }
    return high;
  }
  return { pdf: (x) => (1 - share) * (a.pdf(x) || 0) + share * (b.pdf(x) || 0), cdf, quantile };
}

const whole = { min: -Infinity, max: Infinity };
const flat = { pdf: () => 1, cdf: (x) => min(max(x, 0), 1), quantile: (u) => u };
const far = fc.oneof(fc.constant(Infinity), decades(2, 6), decades(6, 30));
const family = (parts, make) => fc.tuple(...parts).map((given) => ({ given, ...make(...given) }));

export const FAMILIES = {
  'an exponential over a huge range': family([decades(-8, 7), far], (scale, reach) => ({
    pdf: (x) => exp(-x / scale),
    cdf: (x) => -expm1(-x / scale),
    quantile: (u) => -scale * log1p(-u),
    options: { min: 0, max: scale * reach },
  })),
  'a power tail': family([decades(-5, 0), between(0.3, 6)], (scale, shape) => ({
    pdf: (x) => (x / scale) ** (-shape - 1),
    cdf: (x) => 1 - (x / scale) ** -shape,
    quantile: (u) => scale * (1 - u) ** (-1 / shape),
    options: { min: scale, max: Infinity },
  })),
  'a Cauchy peak anywhere': family([decades(-2, 7), sign, decades(-3, 2)], (size, side, width) => ({
    pdf: (x) => 1 / (1 + ((x - side * size) / width) ** 2),
    cdf: (x) => 0.5 + atan((x - side * size) / width) / PI,
    quantile: (u) => side * size + width * (u < 0.5 ? -1 / tan(PI * u) : 1 / tan(PI * (1 - u))),
    options: whole,
  })),
  'a pole at either end': family(
    [fc.oneof(fc.constant(0), decades(-2, 3)), sign, decades(-1, 2), between(0.05, 0.95)],
    (at, side, width, power) => ({
      pdf: (x) => abs(x - at) ** (power - 1),
      cdf: (x) => (1 - side) / 2 + side * (max(side * (x - at), 0) / width) ** power,
      quantile: (u) => at + side * width * (side > 0 ? u : 1 - u) ** (1 / power),
      options: { min: min(at, at + side * width), max: max(at, at + side * width) },
    }),
  ),
  'a narrow peak far from 0': family(
    [decades(-3, 9), sign, decades(-4.5, -1)],
    (at, side, part) => ({
      ...logistic(side * at, at * part),
      options: whole,
    }),
  ),
  'a narrow peak on a flat density': family(
    [between(0.1, 0.9), decades(-5, -3), decades(-3, -0.1)],
    (at, width, share) => ({
      ...mixture(flat, logistic(at, width / 2), share),
      options: { min: 0, max: 1 },
    }),
  ),
  'a narrow peak beside a broad mass': family(
    [decades(-1, 5), decades(-3.3, -2), decades(-3, -0.4)],
    (at, part, share) => ({
      ...mixture(logistic(0, 1), logistic(at, at * part), share),
      options: whole,
    }),
  ),
  'a needle that is named': family(
    [decades(-1, 6), decades(-8, -5), decades(-3, -0.4)],
    (at, part, share) => ({
      ...mixture(logistic(0, 1), logistic(at, at * part), share),
      options: { ...whole, points: [at * (1 + 30 * part)] },
    }),
  ),
};
