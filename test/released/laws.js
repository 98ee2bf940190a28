// The distributions that are pinned. Add cases freely; a recorded one never changes or goes.
const exact = true;
const ramp = (length) => Array.from({ length }, (_, i) => (i * i) % 17);
const image = { width: 8, height: 4, data: ramp(32) };
const rgba = { width: 4, height: 2, data: Uint8ClampedArray.from(ramp(32), (x) => 15 * x) };
const mesh = { positions: ramp(36) };
const ball = { radius: 1.3, center: [0.1, -5, 9] };
const disk = { radius: 1.3, center: [0.1, -5] };
const shifted = { location: -2, scale: 0.7 };
const quantile = (u) => u / Math.sqrt(1 - u) - 1;
const identity = (size) => ramp(size).map((_, i, row) => row.map((_, j) => (i === j ? 2 : 0.1)));

/** Options that give the same bits on every device, by the name of the function. */
const EXACT = {
  bits: { default: undefined },
  uniform: { default: undefined, exact: { min: -3, max: 0.7, exact } },
  integer: { die: { min: 1, max: 6 }, wide: { max: 3e9 }, signed: { min: -7, max: 7 } },
  bernoulli: { default: undefined, biased: { p: 0.3 } },
  discrete: {
    default: undefined,
    short: [1, 4, 0, 5, 2],
    long: { weights: ramp(300) },
    labelled: { oak: 3, ash: 1, elm: 0.5 },
  },
  cpuAliasTable: { long: ramp(300) },
  normal: { exact: { mean: 0.1, stddev: 2.7, exact } },
  exponential: { exact: { rate: 0.3, exact } },
  inverseCdf: { exact: { quantile, tolerance: 1e-3, exact } },
  inDisk: { exact: { ...disk, exact }, 'exact ring': { ...disk, innerRadius: 0.9, exact } },
  onSphere: { exact: { ...ball, exact } },
};

/** Options with which a device need only be close to the twin. */
const CLOSE = {
  uniform: { scaled: { min: -3, max: 0.7 }, tiny: { max: 1e-29 }, huge: { min: -1e38, max: 1e38 } },
  normal: {
    default: undefined,
    scaled: { mean: 3, stddev: 0.2 },
    constant: { mean: 3, stddev: 0 },
    'inverse CDF': { method: 'inverse-cdf' },
  },
  exponential: { default: undefined, scaled: { rate: 2.5 } },
  logNormal: { default: undefined, scaled: { mu: 1, sigma: 0.4 } },
  truncatedNormal: {
    default: undefined,
    middle: { min: -1, max: 2 },
    narrow: { min: 1, max: 1.001 },
    'far tail': { min: 5.5, max: 1e6 },
    'left tail': { mean: 1, stddev: 2, max: -30 },
  },
  cauchy: { default: undefined, shifted },
  laplace: { default: undefined, shifted },
  logistic: { default: undefined, shifted },
  gumbel: { default: undefined, shifted },
  weibull: { scaled: { shape: 1.5, scale: 2 }, steep: { shape: 0.2 } },
  pareto: { scaled: { shape: 3, scale: 2 }, heavy: { shape: 0.5 } },
  rayleigh: { default: undefined, scaled: { scale: 2 } },
  triangular: { default: undefined, skewed: { min: 0, mode: 1, max: 4 } },
  geometric: { default: undefined, rare: { p: 1e-6 }, certain: { p: 1 } },
  gamma: {
    tiny: { shape: 0.001 },
    small: { shape: 0.3 },
    one: { shape: 1 },
    scaled: { shape: 7.5, scale: 2 },
    huge: { shape: 1e6 },
  },
  beta: { small: { alpha: 0.2, beta: 0.5 }, large: { alpha: 2, beta: 5 } },
  chiSquared: { small: { df: 1 }, huge: { df: 1e6 } },
  studentT: { heavy: { df: 0.1 }, usual: { df: 7 }, huge: { df: 1e6 } },
  fisherF: { small: { df1: 1, df2: 1 }, usual: { df1: 5, df2: 9 } },
  poisson: { zero: { mean: 0 }, small: { mean: 3.9 }, four: { mean: 4 }, huge: { mean: 1e9 } },
  binomial: {
    default: { trials: 100 },
    small: { trials: 10, p: 0.75 },
    huge: { trials: 2e9, p: 0.3 },
  },
  negativeBinomial: { small: { successes: 0.5 }, usual: { successes: 40, p: 0.3 } },
  multivariateNormal: {
    pair: { mean: [1, -1], covariance: identity(2) },
    odd: { covariance: identity(3) },
    long: { covariance: identity(9) },
    singular: { covariance: [Float32Array.of(1, 1), Float32Array.of(1, 1)] },
  },
  inverseCdf: {
    quantile: { quantile, tolerance: 1e-3 },
    cdf: { cdf: (x) => x * x, min: 0, max: 1, tolerance: 1e-3 },
    pdf: { pdf: (x) => Math.exp(-x), min: 0, max: 10 },
    'named peak': {
      pdf: (x) => 1 + 99 * Math.exp(-1e6 * x * x),
      min: -4,
      max: 9,
      points: [0],
      tolerance: 1e-3,
    },
    bell: { pdf: (x) => Math.exp(-x * x), min: -4, max: 4, tolerance: 1e-3 },
  },
  piecewiseConstant: { default: undefined, steps: { boundaries: [0, 1, 5], weights: [3, 1] } },
  piecewiseLinear: { default: undefined, ramps: { boundaries: [0, 1, 5], weights: [3, 0, 1] } },
  onCircle: { default: undefined, moved: disk },
  inDisk: { default: undefined, moved: disk, ring: { ...disk, innerRadius: 0.9 } },
  onSphere: { default: undefined, moved: ball },
  inBall: { default: undefined, moved: ball, shell: { ...ball, innerRadius: 0.9 } },
  onHemisphere: { default: undefined, tilted: { normal: [1, 2, -2] } },
  cosineHemisphere: { default: undefined, tilted: { normal: Float32Array.of(1, 2, -2) } },
  inCone: { default: undefined, tilted: { axis: [1, 2, 2], angle: 0.4 } },
  inTriangle: {
    default: undefined,
    flat: { vertices: [0, 1, 3].map((x) => [x, x * x]) },
    spatial: { vertices: [0, 1, 3].map((x) => [x, x * x, -x]) },
  },
  inBox: { default: undefined, flat: { min: [-1, 2], max: [0, 5] } },
  vonMises: {
    default: undefined,
    flat: { concentration: 0 },
    sharp: { mean: 3, concentration: 900 },
  },
  vonMisesFisher: { default: undefined, sharp: { axis: [1, 2, 2], concentration: 900 } },
  henyeyGreenstein: { default: undefined, back: { axis: [1, 2, 2], g: -0.8 } },
  rotation: { default: undefined },
  ggxVisibleNormal: { default: undefined, brushed: { view: [1, 0, 1], alpha: [0.2, 0.5] } },
  onImage: {
    grey: image,
    density: { ...image, density: true },
    panorama: { ...image, equirectangular: true },
    'panorama with density': { ...image, equirectangular: true, density: true },
    bytes: rgba,
    'bytes without alpha': { ...rgba, alpha: false },
    rgb: { width: 4, height: 2, data: Float32Array.from(ramp(24)) },
    srgb: { ...rgba, encoding: 'srgb' },
    'one channel, flipped': { ...rgba, channel: 'green', flipY: true },
    halves: { ...image, data: Uint16Array.from(image.data, (x) => 900 * x), encoding: 'float16' },
    '16 bits': { ...image, data: Uint16Array.from(image.data) },
  },
  onMesh: {
    positions: mesh,
    indexed: { ...mesh, indices: Uint16Array.of(0, 1, 2, 2, 5, 7) },
    triangles: { ...mesh, output: 'triangle' },
    both: { ...mesh, output: 'both' },
    strip: { ...mesh, topology: 'triangle-strip' },
    'face normals': { ...mesh, output: ['position', 'normal'], aligned: true },
    attributes: {
      ...mesh,
      normals: ramp(37).slice(1),
      uvs: ramp(24),
      colors: ramp(36),
      weights: ramp(12),
      output: ['position', 'normal', 'uv', 'color', 'triangle'],
    },
  },
};

const makers = (table) =>
  Object.fromEntries(
    Object.entries(table).flatMap(([name, cases]) =>
      Object.entries(cases).map(([label, options]) => [
        `${name}, ${label}`,
        (library) => library[name](options),
      ]),
    ),
  );

const parts = (...list) => list.map((distribution, i) => ({ distribution, weight: 1 + 2 * i }));

/** Each takes the root entry's exports, and gives a distribution. */
export const exactLaws = {
  ...makers(EXACT),
  'discrete, from a function': (d) => d.discrete.fromFunction(30, -1, 2, Math.abs),
  'struct, exact': (d) =>
    d.struct({
      at: d.onSphere({ exact }),
      kind: d.discrete([1, 4, 2]),
      kick: [d.normal({ exact }), 0.5],
      id: { u32: 7 },
    }),
  'struct, laid out': (d) =>
    d.struct(
      { life: d.uniform(), die: d.integer({ min: -1, max: 6 }) },
      { byteOffsets: { life: 12, die: 4 }, byteStride: 24 },
    ),
  'mixture, exact': (d) => d.mixture(parts(d.uniform(), d.normal({ mean: 5, exact }))),
  'sobol, default': (d) => d.sobol(),
  'sobol, a later set': (d) => d.sobol({ dimensions: 9, set: 3 }),
  'sobol, unscrambled': (d) => d.sobol({ dimensions: 2, scramble: false }),
  'sobol, exact directions': (d) => d.sobol({ distribution: d.onSphere({ exact }) }),
};

export const laws = {
  ...exactLaws,
  ...makers(CLOSE),
  'piecewiseConstant, from a function': (d) =>
    d.piecewiseConstant.fromFunction(99, -1, 2, Math.abs),
  'piecewiseLinear, from a function': (d) => d.piecewiseLinear.fromFunction(99, -1, 2, Math.abs),
  'struct, a particle': (d) =>
    d.struct({ position: d.inBall(), life: d.gamma({ shape: 2 }), velocity: d.inCone() }),
  'struct, nested': (d) =>
    d.struct({
      inner: d.struct({ a: d.normal(), b: d.poisson({ mean: 9 }) }),
      skin: d.onMesh(mesh),
    }),
  'mixture, numbers': (d) =>
    d.mixture(parts(d.normal(), d.exponential(), d.beta({ alpha: 2, beta: 5 }))),
  'mixture, directions': (d) => d.mixture(parts(d.cosineHemisphere(), d.ggxVisibleNormal())),
  'mixture, structs': (d) =>
    d.mixture(parts(...[1, 2].map((kind) => d.struct({ at: d.inBall({ radius: kind }), kind })))),
  'sobol, normals': (d) =>
    d.sobol({ dimensions: 5, distribution: d.normal({ method: 'inverse-cdf' }) }),
};
