// The gamma and beta functions behind the densities and CDFs. Powers and factorials are combined by
// Loader's saddle-point form, so that they do not cancel at shapes and counts in the billions.

/** log(n!) less Stirling's formula, for any n above 0. */
function stirlingError(n: number): number {
  if (n < 16) return stirlingError(n + 1) + (n + 0.5) * Math.log1p(1 / n) - 1;
  const s = 1 / (n * n);
  return (1 / 12 - s * (1 / 360 - s * (1 / 1260 - s * (1 / 1680 - s / 1188)))) / n;
}

/** log(n!), which is log(gamma(n + 1)), for any n above 0. */
export function logFactorial(n: number): number {
  return stirlingError(n) + n * (Math.log(n) - 1) + 0.5 * Math.log(2 * Math.PI * n);
}

/** k log(k / mean) + mean - k, by a series where that would cancel. */
function deviance(k: number, mean: number): number {
  const v = (k - mean) / (k + mean);
  if (Math.abs(v) > 0.2) {
    const log = k / mean < Infinity ? Math.log(k / mean) : Math.log(k) - Math.log(mean);
    return k * log + mean - k;
  }
  let sum = 0;
  for (let odd = 25; odd > 1; odd -= 2) sum = (sum + 1 / odd) * v * v;
  return v * (k - mean + 2 * k * sum);
}

/** mean^k exp(-mean) / k!, for any k that is not negative. */
export function poissonTerm(k: number, mean: number): number {
  if (k === 0 || mean === Infinity) return Math.exp(-mean);
  return Math.exp(-stirlingError(k) - deviance(k, mean)) / Math.sqrt(2 * Math.PI * k);
}

/** x^a y^b (a + b)! / (a! b!). Here and below y is 1 - x, given apart so that it keeps its digits. */
export function binomialTerm(a: number, b: number, x: number, y: number): number {
  const n = a + b;
  return (poissonTerm(a, n * x) / poissonTerm(n, n)) * poissonTerm(b, n * y);
}

/** [x, 1 - x] for the x that has these odds. */
export const fromOdds = (odds: number): [number, number] => [1 / (1 + 1 / odds), 1 / (1 + odds)];

/** x^a y^b / beta(a, b). */
export function betaTerm(a: number, b: number, x: number, y: number): number {
  return ((a * b) / (a + b)) * binomialTerm(a, b, x, y);
}

/** first + top(1) / (bottom(1) + top(2) / (bottom(2) + ...)), by Lentz's method. */
function continuedFraction(first: number, term: (m: number) => [number, number]): number {
  let [value, upper, lower] = [first, first, 0];
  for (let m = 1; ; m++) {
    const [top, bottom] = term(m);
    upper = bottom + top / upper;
    lower = 1 / (bottom + top * lower);
    value *= upper * lower;
    if (!(Math.abs(upper * lower - 1) > 1e-15)) return value;
  }
}

/** The regularised incomplete gamma functions [P(a, x), Q(a, x)]. */
export function gammaTails(a: number, x: number): [number, number] {
  const front = a * poissonTerm(a, x);
  if (front === 0) return x < a ? [0, 1] : [1, 0];
  if (x > a + 0.5) {
    const upper = front / continuedFraction(x - a + 1, (m) => [m * (a - m), x - a + 2 * m + 1]);
    return [1 - upper, upper];
  }
  // The fraction of betaTails, in the limit of a large b.
  const fraction = continuedFraction((a * (a - x + 1)) / (a + 1), (m) => {
    const step = x / (a + (2 * m - 1));
    const bottom = m + m * step + ((a + m) * (a - x + 1 + 2 * m)) / (a + 2 * m + 1);
    return [(a + (m - 1)) * m * step * step, bottom];
  });
  return [front / fraction, 1 - front / fraction];
}

/** The regularised incomplete beta function and 1 less it, by DiDonato and Morris's fraction. */
export function betaTails(a: number, b: number, x: number, y: number): [number, number] {
  if ((b + 1) * x > (a + 1) * y) return betaTails(b, a, y, x).reverse() as [number, number];
  const front = betaTerm(a, b, x, y);
  if (front === 0) return [0, 1];
  const gap = a * y - b * x + 1;
  const fraction = continuedFraction((a * gap) / (a + 1), (m) => {
    const step = x / (a + (2 * m - 1));
    const bottom = m + m * (b - m) * step + ((a + m) * (gap + m * (1 + y))) / (a + 2 * m + 1);
    return [(a + (m - 1)) * (a + b + (m - 1)) * m * (b - m) * step * step, bottom];
  });
  return [front / fraction, 1 - front / fraction];
}
