import * as library from 'webgpu-random';

/** The smallest table of each kind, since an index past a declared length does not compile. */
export const smallestTables = () => [
  library.discrete([1]),
  library.inverseCdf({ pdf: () => 1, min: 0, max: 1 }),
  library.multivariateNormal({ covariance: [[1]] }),
  library.onImage({ width: 1, height: 1, data: Float32Array.of(1) }),
  library.onMesh({ positions: [0, 0, 0, 2, 0, 0, 0, 3, 0] }),
  library.onPath({ points: [0, 0, 0, 1, 0, 0] }),
  library.piecewiseConstant({ boundaries: [0, 1], weights: [1] }),
  library.piecewiseLinear({ boundaries: [0, 1], weights: [1, 1] }),
  library.sobol({ dimensions: 1 }),
];
