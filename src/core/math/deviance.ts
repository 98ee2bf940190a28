// Twin of shaders/math/deviance.wgsl.

/** log(ratio) - 2v for v = (ratio - 1) / (ratio + 1). */
export function logRest(v: number): number {
  return 2 * (Math.atanh(v) - v);
}

/** y log(y) - y + log(2 pi) / 2 - log(k!) for y = k + 1/2. */
function stirlingRest(k: number): number {
  if (k < 2) return k === 0 ? 0.0723649429 : 0.0271361954;
  const r = 1 / (k + 0.5);
  const s = r * r;
  return r * (1 / 24 - s * (7 / 2880 - s * (31 / 40320 - s * (127 / 215040))));
}

/** log(P(k) / peak) for a Poisson law, where peak = exp(1 / (24 mean)) / sqrt(2 pi mean). */
export function logPoisson(k: number, mean: number): number {
  const y = k + 0.5;
  const v = (y - mean) / (y + mean);
  const deviance = (y - mean) * v + y * logRest(v);
  return stirlingRest(k) - 1 / (24 * mean) - deviance;
}
