// Every function here makes a distribution from its saved parameters, and is named as it is saved.
// json.ts sees to the two that hold other distributions in another form: struct and mixture.
export { bernoulli, type BernoulliOptions } from './basic/bernoulli.js';
export { beta, type BetaOptions } from './gamma/beta.js';
export { binomial, type BinomialOptions } from './counts/binomial.js';
export { bits } from './basic/bits.js';
export { cauchy } from './continuous/cauchy.js';
export { chiSquared, type ChiSquaredOptions } from './gamma/chiSquared.js';
export { cosineHemisphere, type CosineHemisphereOptions } from './geometry/cosineHemisphere.js';
export { cpuAliasTable, type CpuAliasTable } from './tables/cpuAliasTable.js';
export { dirichlet, type DirichletOptions } from './gamma/dirichlet.js';
export { discrete, type Discrete, type DiscreteOptions } from './tables/discrete.js';
export { exponential, type ExponentialOptions } from './continuous/exponential.js';
export { fisherF, type FisherFOptions } from './gamma/fisherF.js';
export { gamma, type GammaOptions } from './gamma/gamma.js';
export { geometric, type GeometricOptions } from './counts/geometric.js';
export type { Directions, Points } from './geometry/parts/geometry.js';
export { ggxReflection, type GgxReflection } from './geometry/ggxReflection.js';
export { ggxVisibleNormal, type GgxVisibleNormalOptions } from './geometry/ggxVisibleNormal.js';
export { gumbel } from './continuous/gumbel.js';
export { henyeyGreenstein, type HenyeyGreensteinOptions } from './geometry/henyeyGreenstein.js';
export { inBall, type InBallOptions } from './geometry/inBall.js';
export { inBox, type InBoxOptions } from './geometry/inBox.js';
export { inCone, type InConeOptions } from './geometry/inCone.js';
export { inCylinder, type InCylinderOptions } from './geometry/inCylinder.js';
export { inDisk, type InDiskOptions } from './geometry/inDisk.js';
export { integer, type IntegerOptions } from './basic/integer.js';
export { inTriangle, type InTriangleOptions } from './geometry/inTriangle.js';
export { inverseCdf, type InverseCdfOptions } from './tables/inverseCdf.js';
export { laplace } from './continuous/laplace.js';
export type { LocationScaleOptions } from './continuous/parts/locationScale.js';
export { logistic } from './continuous/logistic.js';
export { logNormal, type LogNormalOptions } from './continuous/logNormal.js';
export { mixture, type Mixture } from './composite/mixture.js';
export type { MixtureParameters, MixturePart } from './composite/parts/weighted.js';
export { multinomial, type MultinomialOptions } from './counts/multinomial.js';
export {
  multivariateNormal,
  type MultivariateNormalOptions,
} from './geometry/multivariateNormal.js';
export { negativeBinomial, type NegativeBinomialOptions } from './counts/negativeBinomial.js';
export { normal, type NormalOptions } from './continuous/normal.js';
export { onCircle, type OnCircleOptions } from './geometry/onCircle.js';
export { onHemisphere, type OnHemisphereOptions } from './geometry/onHemisphere.js';
export { onImage, type OnImage, type OnImageOptions } from './tables/onImage.js';
export { onMesh, type OnMesh, type OnMeshOptions } from './tables/onMesh.js';
export { onPath, type OnPath, type OnPathOptions } from './tables/onPath.js';
export { onSphere, type OnSphereOptions } from './geometry/onSphere.js';
export { pareto } from './continuous/pareto.js';
export type { Piecewise, PiecewiseOptions } from './tables/curves/piecewise.js';
export { piecewiseConstant } from './tables/piecewiseConstant.js';
export { piecewiseLinear } from './tables/piecewiseLinear.js';
export { poisson, type PoissonOptions } from './counts/poisson.js';
export { rayleigh, type RayleighOptions } from './continuous/rayleigh.js';
export { rotation } from './geometry/rotation.js';
export type { ShapeScaleOptions } from './continuous/parts/shapeScale.js';
export { sobol, type Sobol, type SobolOptions } from './quasi/sobol.js';
export {
  struct,
  type Struct,
  type StructOptions,
  type StructParameters,
} from './composite/struct.js';
export type {
  Field,
  Fields,
  FieldSample,
  FieldValue,
  IntegerConstant,
} from './composite/parts/fields.js';
export type { FieldLayout, Structured } from './composite/parts/structured.js';
export { studentT, type StudentTOptions } from './gamma/studentT.js';
export { triangular, type TriangularOptions } from './continuous/triangular.js';
export { truncatedNormal, type TruncatedNormalOptions } from './continuous/truncatedNormal.js';
export { uniform, type UniformOptions } from './basic/uniform.js';
export { vonMises, type VonMisesOptions } from './continuous/vonMises.js';
export { vonMisesFisher, type VonMisesFisherOptions } from './geometry/vonMisesFisher.js';
export { weibull } from './continuous/weibull.js';
