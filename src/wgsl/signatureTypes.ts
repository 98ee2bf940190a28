// Written by `npm run signatures`, from the shaders.

type RngMeshPoint = { position: 'vec3f'; triangle: 'u32'; barycentrics: 'vec3f' };
type RngReservoir = {
  sample: 'u32';
  target_value: 'f32';
  count: 'u32';
  weight_sum: 'f32';
  weight_rest: 'u32';
};
type RngSobolPoint = { index: 'u32'; key: 'vec2u' };
type OfExactGradientNoise2At = [
  cell: 'vec2i',
  fraction: 'vec2f',
  seed: 'vec2u',
  octaves: 'u32',
  frequency: 'f32',
  period: 'vec2u',
];
type OfExactGradientNoise2 = [
  p: 'vec2f',
  seed: 'vec2u',
  octaves: 'u32',
  frequency: 'f32',
  period: 'vec2u',
];
type OfExactGradientNoise3At = [
  cell: 'vec3i',
  fraction: 'vec3f',
  seed: 'vec2u',
  octaves: 'u32',
  frequency: 'f32',
  period: 'vec3u',
];
type OfExactGradientNoise3 = [
  p: 'vec3f',
  seed: 'vec2u',
  octaves: 'u32',
  frequency: 'f32',
  period: 'vec3u',
];
type RngReflection = { direction: 'vec3f'; density: 'f32'; weight: 'f32' };
type RngPathPoint = { position: 'vec3f'; tangent: 'vec3f' };

/** The WGSL types of each public function's parameters and result. A struct is its members. */
export interface SignatureTypes {
  init: [[seed: 'vec2u', stream: 'vec2u', offset: 'vec2u'], 'Rng'];
  at: [[seed: 'vec2u', cell: 'vec3i'], 'Rng'];
  offset: [[rng: 'Rng'], 'vec2u'];
  skip: [[rng: 'Rng', words: 'vec2u'], 'void'];
  u32: [[rng: 'Rng'], 'u32'];
  u32x2: [[rng: 'Rng'], 'vec2u'];
  u32x4: [[rng: 'Rng'], 'vec4u'];
  bernoulli: [[rng: 'Rng', p: 'f32'], 'bool'];
  betaFrom: [[words: 'array<u32, 8>', alpha: 'f32', beta: 'f32'], 'f32'];
  beta: [[rng: 'Rng', alpha: 'f32', beta: 'f32'], 'f32'];
  binomial: [[rng: 'Rng', trials: 'u32', p: 'f32'], 'u32'];
  cauchyFrom: [[word: 'u32', location: 'f32', scale: 'f32'], 'f32'];
  cauchy: [[rng: 'Rng', location: 'f32', scale: 'f32'], 'f32'];
  chiSquaredFrom: [[words: 'vec4u', df: 'f32'], 'f32'];
  chiSquared: [[rng: 'Rng', df: 'f32'], 'f32'];
  cosineHemisphereFrom: [[words: 'vec2u', normal: 'vec3f'], 'vec3f'];
  cosineHemisphere: [[rng: 'Rng', normal: 'vec3f'], 'vec3f'];
  cosineHemisphereDensity: [[direction: 'vec3f', normal: 'vec3f'], 'f32'];
  discreteFromWords: [[table: 'table', words: 'vec2u'], 'u32'];
  discrete: [[rng: 'Rng', table: 'table'], 'u32'];
  discreteProbability: [[table: 'table', index: 'u32'], 'f32'];
  exactExponential: [[rng: 'Rng', rate: 'f32'], 'f32'];
  exactGradientNoise2At: [OfExactGradientNoise2At, 'f32'];
  exactGradientNoise2: [OfExactGradientNoise2, 'f32'];
  exactGradientNoise2GradientAt: [OfExactGradientNoise2At, 'vec2f'];
  exactGradientNoise2Gradient: [OfExactGradientNoise2, 'vec2f'];
  exactGradientNoise2CurlAt: [OfExactGradientNoise2At, 'vec2f'];
  exactGradientNoise2Curl: [OfExactGradientNoise2, 'vec2f'];
  exactGradientNoise3At: [OfExactGradientNoise3At, 'f32'];
  exactGradientNoise3: [OfExactGradientNoise3, 'f32'];
  exactGradientNoise3GradientAt: [OfExactGradientNoise3At, 'vec3f'];
  exactGradientNoise3Gradient: [OfExactGradientNoise3, 'vec3f'];
  exactGradientNoise3CurlAt: [OfExactGradientNoise3At, 'vec3f'];
  exactGradientNoise3Curl: [OfExactGradientNoise3, 'vec3f'];
  exactInDisk: [[rng: 'Rng', radius: 'f32', center: 'vec2f'], 'vec2f'];
  exactInRing: [[rng: 'Rng', inner_radius: 'f32', radius: 'f32', center: 'vec2f'], 'vec2f'];
  exactNormal: [[rng: 'Rng', mean: 'f32', stddev: 'f32'], 'f32'];
  exactOnSphere: [[rng: 'Rng', radius: 'f32', center: 'vec3f'], 'vec3f'];
  exactUniform: [[rng: 'Rng', low: 'f32', high: 'f32'], 'f32'];
  exponentialFrom: [[word: 'u32', rate: 'f32'], 'f32'];
  exponential: [[rng: 'Rng', rate: 'f32'], 'f32'];
  fisherFFrom: [[words: 'array<u32, 8>', df1: 'f32', df2: 'f32'], 'f32'];
  fisherF: [[rng: 'Rng', df1: 'f32', df2: 'f32'], 'f32'];
  gammaFrom: [[words: 'vec4u', shape: 'f32', scale: 'f32'], 'f32'];
  gamma: [[rng: 'Rng', shape: 'f32', scale: 'f32'], 'f32'];
  geometric: [[rng: 'Rng', p: 'f32'], 'u32'];
  ggxReflectionFrom: [[words: 'vec2u', view: 'vec3f', alpha: 'vec2f'], RngReflection];
  ggxReflection: [[rng: 'Rng', view: 'vec3f', alpha: 'vec2f'], RngReflection];
  ggxReflectionDensity: [[direction: 'vec3f', view: 'vec3f', alpha: 'vec2f'], 'f32'];
  ggxReflectionWeight: [[direction: 'vec3f', view: 'vec3f', alpha: 'vec2f'], 'f32'];
  ggxVisibleNormalFrom: [[words: 'vec2u', view: 'vec3f', alpha: 'vec2f'], 'vec3f'];
  ggxVisibleNormal: [[rng: 'Rng', view: 'vec3f', alpha: 'vec2f'], 'vec3f'];
  ggxVisibleNormalDensity: [[normal: 'vec3f', view: 'vec3f', alpha: 'vec2f'], 'f32'];
  gradientNoise2At: [OfExactGradientNoise2At, 'f32'];
  gradientNoise2: [OfExactGradientNoise2, 'f32'];
  gradientNoise2GradientAt: [OfExactGradientNoise2At, 'vec2f'];
  gradientNoise2Gradient: [OfExactGradientNoise2, 'vec2f'];
  gradientNoise2CurlAt: [OfExactGradientNoise2At, 'vec2f'];
  gradientNoise2Curl: [OfExactGradientNoise2, 'vec2f'];
  gradientNoise3At: [OfExactGradientNoise3At, 'f32'];
  gradientNoise3: [OfExactGradientNoise3, 'f32'];
  gradientNoise3GradientAt: [OfExactGradientNoise3At, 'vec3f'];
  gradientNoise3Gradient: [OfExactGradientNoise3, 'vec3f'];
  gradientNoise3CurlAt: [OfExactGradientNoise3At, 'vec3f'];
  gradientNoise3Curl: [OfExactGradientNoise3, 'vec3f'];
  gumbelFrom: [[word: 'u32', location: 'f32', scale: 'f32'], 'f32'];
  gumbel: [[rng: 'Rng', location: 'f32', scale: 'f32'], 'f32'];
  henyeyGreensteinFrom: [[words: 'vec2u', axis: 'vec3f', g: 'f32'], 'vec3f'];
  henyeyGreenstein: [[rng: 'Rng', axis: 'vec3f', g: 'f32'], 'vec3f'];
  henyeyGreensteinDensity: [[direction: 'vec3f', axis: 'vec3f', g: 'f32'], 'f32'];
  inBallFrom: [[words: 'vec3u'], 'vec3f'];
  inBall: [[rng: 'Rng'], 'vec3f'];
  inShellFrom: [[words: 'vec3u', inner_radius: 'f32', radius: 'f32'], 'vec3f'];
  inShell: [[rng: 'Rng', inner_radius: 'f32', radius: 'f32'], 'vec3f'];
  inBox2From: [[words: 'vec2u', low: 'vec2f', high: 'vec2f'], 'vec2f'];
  inBoxFrom: [[words: 'vec3u', low: 'vec3f', high: 'vec3f'], 'vec3f'];
  inBox2: [[rng: 'Rng', low: 'vec2f', high: 'vec2f'], 'vec2f'];
  inBox: [[rng: 'Rng', low: 'vec3f', high: 'vec3f'], 'vec3f'];
  inConeFrom: [[words: 'vec2u', axis: 'vec3f', angle: 'f32'], 'vec3f'];
  inCone: [[rng: 'Rng', axis: 'vec3f', angle: 'f32'], 'vec3f'];
  inConeDensity: [[direction: 'vec3f', axis: 'vec3f', angle: 'f32'], 'f32'];
  inCylinderFrom: [
    [words: 'vec3u', radius: 'f32', top_radius: 'f32', inner_radius: 'f32', height: 'f32'],
    'vec3f',
  ];
  inCylinder: [
    [rng: 'Rng', radius: 'f32', top_radius: 'f32', inner_radius: 'f32', height: 'f32'],
    'vec3f',
  ];
  inDiskFrom: [[words: 'vec2u'], 'vec2f'];
  inDisk: [[rng: 'Rng'], 'vec2f'];
  inRingFrom: [[words: 'vec2u', inner_radius: 'f32', radius: 'f32'], 'vec2f'];
  inRing: [[rng: 'Rng', inner_radius: 'f32', radius: 'f32'], 'vec2f'];
  barycentricsFrom: [[words: 'vec2u'], 'vec3f'];
  inTriangleFrom: [[words: 'vec2u', a: 'vec3f', b: 'vec3f', c: 'vec3f'], 'vec3f'];
  inTriangle2From: [[words: 'vec2u', a: 'vec2f', b: 'vec2f', c: 'vec2f'], 'vec2f'];
  barycentrics: [[rng: 'Rng'], 'vec3f'];
  inTriangle: [[rng: 'Rng', a: 'vec3f', b: 'vec3f', c: 'vec3f'], 'vec3f'];
  inTriangle2: [[rng: 'Rng', a: 'vec2f', b: 'vec2f', c: 'vec2f'], 'vec2f'];
  integerU32: [[rng: 'Rng', low: 'u32', high: 'u32'], 'u32'];
  integer: [[rng: 'Rng', low: 'i32', high: 'i32'], 'i32'];
  inverseCdfFrom: [[table: 'table', word: 'u32'], 'f32'];
  inverseCdf: [[rng: 'Rng', table: 'table'], 'f32'];
  exactInverseCdfFrom: [[table: 'table', word: 'u32'], 'f32'];
  exactInverseCdf: [[rng: 'Rng', table: 'table'], 'f32'];
  laplaceFrom: [[word: 'u32', location: 'f32', scale: 'f32'], 'f32'];
  laplace: [[rng: 'Rng', location: 'f32', scale: 'f32'], 'f32'];
  logNormalFrom: [[word: 'u32', mu: 'f32', sigma: 'f32'], 'f32'];
  logNormal: [[rng: 'Rng', mu: 'f32', sigma: 'f32'], 'f32'];
  logisticFrom: [[word: 'u32', location: 'f32', scale: 'f32'], 'f32'];
  logistic: [[rng: 'Rng', location: 'f32', scale: 'f32'], 'f32'];
  multivariateNormal: [[rng: 'Rng', table: 'table'], 'array<f32, 32>'];
  negativeBinomial: [[rng: 'Rng', successes: 'f32', p: 'f32'], 'u32'];
  normalFrom: [[words: 'vec2u', mean: 'f32', stddev: 'f32'], 'vec2f'];
  normal: [[rng: 'Rng', mean: 'f32', stddev: 'f32'], 'f32'];
  normal4: [[rng: 'Rng', mean: 'f32', stddev: 'f32'], 'vec4f'];
  normalInverseCdfFrom: [[word: 'u32', mean: 'f32', stddev: 'f32'], 'f32'];
  normalInverseCdf: [[rng: 'Rng', mean: 'f32', stddev: 'f32'], 'f32'];
  normalVec4: [[rng: 'Rng', mean: 'vec4f', covariance: 'mat4x4f'], 'vec4f'];
  normalVec3: [[rng: 'Rng', mean: 'vec3f', covariance: 'mat3x3f'], 'vec3f'];
  normalVec2: [[rng: 'Rng', mean: 'vec2f', covariance: 'mat2x2f'], 'vec2f'];
  onCircleFrom: [[word: 'u32'], 'vec2f'];
  onCircle: [[rng: 'Rng'], 'vec2f'];
  onCircleDensity: [[], 'f32'];
  onHemisphereFrom: [[words: 'vec2u', normal: 'vec3f'], 'vec3f'];
  onHemisphere: [[rng: 'Rng', normal: 'vec3f'], 'vec3f'];
  onHemisphereDensity: [[direction: 'vec3f', normal: 'vec3f'], 'f32'];
  onImageFromWords: [[table: 'table', words: 'vec4u'], 'vec3f'];
  onImageDirectionFromWords: [[table: 'table', words: 'vec4u'], 'vec4f'];
  onImage: [[rng: 'Rng', table: 'table'], 'vec3f'];
  onImageDensity: [[table: 'table', uv: 'vec2f'], 'f32'];
  onImageDirection: [[rng: 'Rng', table: 'table'], 'vec4f'];
  onImageUv: [[direction: 'vec3f'], 'vec2f'];
  onImageDirectionDensity: [[table: 'table', direction: 'vec3f'], 'f32'];
  onMeshFrom: [[table: 'table', words: 'vec4u'], RngMeshPoint];
  onMesh: [[rng: 'Rng', table: 'table'], RngMeshPoint];
  onMeshArea: [[table: 'table'], 'f32'];
  onMeshNormal: [[table: 'table', triangle: 'u32'], 'vec3f'];
  onMeshNormalAt: [[table: 'table', point: RngMeshPoint], 'vec3f'];
  onMeshUvAt: [[table: 'table', point: RngMeshPoint], 'vec2f'];
  onMeshColorAt: [[table: 'table', point: RngMeshPoint], 'vec3f'];
  onMeshOriginAt: [[table: 'table', point: RngMeshPoint], 'vec2u'];
  onPathFrom: [[table: 'table', word: 'u32'], RngPathPoint];
  onPath: [[rng: 'Rng', table: 'table'], RngPathPoint];
  onSphereFrom: [[words: 'vec2u'], 'vec3f'];
  onSphere: [[rng: 'Rng'], 'vec3f'];
  onSphereDensity: [[], 'f32'];
  paretoFrom: [[word: 'u32', shape: 'f32', scale: 'f32'], 'f32'];
  pareto: [[rng: 'Rng', shape: 'f32', scale: 'f32'], 'f32'];
  permutation: [[index: 'u32', key: 'vec4u', n: 'u32'], 'u32'];
  piecewiseConstantFrom: [[table: 'table', word: 'u32'], 'f32'];
  piecewiseConstant: [[rng: 'Rng', table: 'table'], 'f32'];
  piecewiseLinearFrom: [[table: 'table', word: 'u32'], 'f32'];
  piecewiseLinear: [[rng: 'Rng', table: 'table'], 'f32'];
  poisson: [[rng: 'Rng', mean: 'f32'], 'u32'];
  rayleighFrom: [[word: 'u32', scale: 'f32'], 'f32'];
  rayleigh: [[rng: 'Rng', scale: 'f32'], 'f32'];
  reservoirUpdateFrom: [
    [word: 'u32', reservoir: RngReservoir, sample: 'u32', weight: 'f32', target_value: 'f32'],
    'bool',
  ];
  reservoirUpdate: [
    [rng: 'Rng', reservoir: RngReservoir, sample: 'u32', weight: 'f32', target_value: 'f32'],
    'bool',
  ];
  reservoirMergeFrom: [
    [word: 'u32', reservoir: RngReservoir, other: RngReservoir, target_value: 'f32'],
    'bool',
  ];
  reservoirMerge: [
    [rng: 'Rng', reservoir: RngReservoir, other: RngReservoir, target_value: 'f32'],
    'bool',
  ];
  reservoirScale: [[reservoir: RngReservoir, numerator: 'f32', denominator: 'f32'], 'void'];
  reservoirCap: [[reservoir: RngReservoir, max_count: 'u32'], 'void'];
  reservoirWeight: [[reservoir: RngReservoir], 'f32'];
  rotationFrom: [[words: 'vec3u'], 'vec4f'];
  rotation: [[rng: 'Rng'], 'vec4f'];
  sobolInit: [[seed: 'vec2u', stream: 'vec2u', index: 'u32'], 'RngSobol'];
  sobolNextPoint: [[sobol: 'RngSobol'], RngSobolPoint];
  sobolU32x4: [[sobol: 'RngSobol'], 'vec4u'];
  sobolU32x3: [[sobol: 'RngSobol'], 'vec3u'];
  sobolU32x2: [[sobol: 'RngSobol'], 'vec2u'];
  sobolU32: [[sobol: 'RngSobol'], 'u32'];
  sobolUnit: [[sobol: 'RngSobol'], 'f32'];
  sobolUnit2: [[sobol: 'RngSobol'], 'vec2f'];
  sobolUnit4: [[sobol: 'RngSobol'], 'vec4f'];
  sobolBlueInit: [[seed: 'vec2u', pixel: 'vec2u', index: 'u32', log2_samples: 'u32'], 'RngSobol'];
  sobolTemporalInit: [[seed: 'vec2u', pixel: 'vec2u', frame: 'u32'], 'RngSobol'];
  sobolPoint: [[seed: 'vec2u', stream: 'vec2u', index: 'u32'], RngSobolPoint];
  sobolGroup: [[table: 'table', point: RngSobolPoint, group: 'u32'], 'vec4u'];
  sobolDimension: [[table: 'table', point: RngSobolPoint, dimension: 'u32'], 'u32'];
  studentTFrom: [[words: 'vec2u', df: 'f32'], 'f32'];
  studentT: [[rng: 'Rng', df: 'f32'], 'f32'];
  triangularFrom: [[word: 'u32', low: 'f32', mode: 'f32', high: 'f32'], 'f32'];
  triangular: [[rng: 'Rng', low: 'f32', mode: 'f32', high: 'f32'], 'f32'];
  truncatedNormal: [[rng: 'Rng', mean: 'f32', stddev: 'f32', low: 'f32', high: 'f32'], 'f32'];
  unit: [[word: 'u32'], 'f32'];
  uniform: [[rng: 'Rng', low: 'f32', high: 'f32'], 'f32'];
  uniform4: [[rng: 'Rng', low: 'f32', high: 'f32'], 'vec4f'];
  vonMisesFrom: [[words: 'vec4u', mean: 'f32', concentration: 'f32'], 'f32'];
  vonMises: [[rng: 'Rng', mean: 'f32', concentration: 'f32'], 'f32'];
  vonMisesDensity: [[angle: 'f32', mean: 'f32', concentration: 'f32'], 'f32'];
  vonMisesFisherFrom: [[words: 'vec2u', axis: 'vec3f', concentration: 'f32'], 'vec3f'];
  vonMisesFisher: [[rng: 'Rng', axis: 'vec3f', concentration: 'f32'], 'vec3f'];
  vonMisesFisherDensity: [[direction: 'vec3f', axis: 'vec3f', concentration: 'f32'], 'f32'];
  weibullFrom: [[word: 'u32', shape: 'f32', scale: 'f32'], 'f32'];
  weibull: [[rng: 'Rng', shape: 'f32', scale: 'f32'], 'f32'];
}
