import { cpuRandom } from '../generators/cpuRandom.js';
import type { Distribution } from '../core/distribution.js';
import * as d from '../catalogue/index.js';
import { engineNames } from '../engines/sequence.js';
import { agrees, type Checks } from './rig.js';

/** Past the size at which a fill starts to use its packed kernel, and with a ragged end. */
const COUNT = 2 ** 15 + 77;

const ramp = (length: number): number[] => Array.from({ length }, (_, i) => (i * i) % 17);

/** One of each distribution, and one more for each option that changes the shader. */
function examples(): Record<string, () => Distribution> {
  const exact = true;
  const image = { width: 8, height: 4, data: ramp(32) };
  const mesh = { positions: ramp(36) };
  const quantile = (u: number): number => u / Math.sqrt(1 - u) - 1;
  const covariance = [
    [4, 1, 0],
    [1, 2, -1],
    [0, -1, 3],
  ];
  return {
    bits: () => d.bits(),
    uniform: () => d.uniform(),
    'uniform, scaled': () => d.uniform({ min: -3, max: 0.7 }),
    'uniform, exact': () => d.uniform({ min: -3, max: 0.7, exact }),
    integer: () => d.integer({ min: 0, max: 3e9 }),
    'integer, signed': () => d.integer({ min: -7, max: 7 }),
    bernoulli: () => d.bernoulli({ p: 0.3 }),
    discrete: () => d.discrete(ramp(1000)),
    cpuAliasTable: () => d.cpuAliasTable(ramp(1000)),
    normal: () => d.normal(),
    'normal, inverse CDF': () => d.normal({ method: 'inverse-cdf' }),
    'normal, exact': () => d.normal({ mean: 0.1, stddev: 2.7, exact }),
    exponential: () => d.exponential({ rate: 2 }),
    'exponential, exact': () => d.exponential({ rate: 0.3, exact }),
    logNormal: () => d.logNormal(),
    truncatedNormal: () => d.truncatedNormal({ min: -1, max: 2 }),
    'truncatedNormal, far tail': () => d.truncatedNormal({ min: 5.5, max: 1e6 }),
    cauchy: () => d.cauchy(),
    laplace: () => d.laplace(),
    logistic: () => d.logistic(),
    gumbel: () => d.gumbel(),
    weibull: () => d.weibull({ shape: 1.5, scale: 2 }),
    pareto: () => d.pareto({ shape: 3 }),
    rayleigh: () => d.rayleigh({ scale: 2 }),
    triangular: () => d.triangular({ min: 0, mode: 1, max: 4 }),
    geometric: () => d.geometric({ p: 0.2 }),
    inverseCdf: () => d.inverseCdf({ quantile }),
    'inverseCdf, exact': () => d.inverseCdf({ quantile, exact }),
    piecewiseConstant: () => d.piecewiseConstant.fromFunction(3000, -1, 2, Math.abs),
    piecewiseLinear: () => d.piecewiseLinear.fromFunction(3000, -1, 2, Math.abs),
    gamma: () => d.gamma({ shape: 0.3 }),
    beta: () => d.beta({ alpha: 2, beta: 5 }),
    chiSquared: () => d.chiSquared({ df: 1e6 }),
    studentT: () => d.studentT({ df: 7 }),
    fisherF: () => d.fisherF({ df1: 5, df2: 9 }),
    poisson: () => d.poisson({ mean: 604800 }),
    binomial: () => d.binomial({ trials: 10, p: 0.75 }),
    negativeBinomial: () => d.negativeBinomial({ successes: 4, p: 0.3 }),
    multivariateNormal: () => d.multivariateNormal({ covariance }),
    onCircle: () => d.onCircle(),
    inDisk: () => d.inDisk(),
    'inDisk, exact': () => d.inDisk({ radius: 1.3, center: [0.1, -5], exact }),
    onSphere: () => d.onSphere(),
    'onSphere, exact': () => d.onSphere({ radius: 1.3, center: [0.1, -5, 9], exact }),
    inBall: () => d.inBall(),
    onHemisphere: () => d.onHemisphere(),
    cosineHemisphere: () => d.cosineHemisphere(),
    inCone: () => d.inCone({ axis: [1, 2, 2], angle: 0.4 }),
    inTriangle: () => d.inTriangle(),
    inBox: () => d.inBox(),
    rotation: () => d.rotation(),
    ggxVisibleNormal: () => d.ggxVisibleNormal({ view: [1, 0, 1], alpha: [0.2, 0.5] }),
    sobol: () => d.sobol({ dimensions: 9 }),
    'sobol, unscrambled': () => d.sobol({ dimensions: 2, scramble: false }),
    'sobol, warped': () => d.sobol({ distribution: d.onSphere({ exact }) }),
    onImage: () => d.onImage({ ...image, density: true }),
    'onImage, panorama': () => d.onImage({ ...image, equirectangular: true }),
    onMesh: () => d.onMesh(mesh),
    'onMesh, triangles': () => d.onMesh({ ...mesh, output: 'triangle' }),
  };
}

/** The engines take turns, so that each feeds many distributions and each is compiled only once. */
export function distributionChecks(): Checks {
  const checks: Checks = {};
  Object.entries(examples()).forEach(([name, make], i) => {
    const engine = engineNames[i % engineNames.length]!;
    checks[`${name}, from ${engine}`] = async (rig) => {
      const distribution = make();
      const rng = await rig.random({ engine, ...(engine === 'mt19937-parallel' && { lanes: 4 }) });
      const expected = cpuRandom(rng.save()).sample(distribution, COUNT);
      return agrees(distribution, await rng.sample(distribution, COUNT), expected);
    };
  });
  return checks;
}
