// A user's program for this release. It uses what the reports cannot show: inference, and reading
// options. Lines that a later release broke have the form that docs/upgrading.md gives.
import * as random from 'webgpu-random';
import { stdEngine } from 'webgpu-random/std';
import * as shaders from 'webgpu-random/wgsl';

declare const device: GPUDevice;

const rng = await random.createRandom({ seed: 42, device });
const cpu = random.cpuRandom(rng.save());
(await rng.sample(random.normal(), 4)) satisfies Float32Array;
for await (const chunk of rng.chunks(random.bits(), 9)) chunk satisfies Uint32Array;
cpu.next(random.discrete([1, 2])) satisfies number;
cpu.next(random.inBall()) satisfies Float32Array;
cpu.next(random.sobol()) satisfies number;
cpu.next(random.sobol({ dimensions: 2 })) satisfies Float32Array;
stdEngine('mt19937-64').next() satisfies bigint;
random.discrete.fromFunction(9, 0, 1, Math.abs).probabilities() satisfies number[];
[[1, 2], [3]].map((weights) => random.discrete(weights).parameters.weights) satisfies number[][];
random.onMesh(random.onMesh({ positions: [] }).parameters).parameters.positions
  .length satisfies number;
random.onImage({ width: 1, height: 1, data: [1] }).parameters.data[0] satisfies number;
[{ positions: [0] }].map(random.onMesh) satisfies random.OnMesh[];

export function read(
  ball: random.InBallOptions,
  box: random.InBoxOptions,
  cone: random.InConeOptions,
  hemisphere: random.OnHemisphereOptions,
  lobe: random.GgxVisibleNormalOptions,
  cell: shaders.CellOptions,
  joint: random.MultivariateNormalOptions,
): (number | undefined)[] {
  const { center } = ball;
  return [
    center?.[0],
    box.min?.[3],
    cone.axis?.[2],
    hemisphere.normal?.[1],
    lobe.view?.[0],
    cell.cell[1],
    joint.mean?.[0],
  ];
}

export function upgraded(
  ball: random.InBallOptions,
  triangle: random.InTriangleOptions,
  joint: random.MultivariateNormalOptions,
  options: shaders.WgslOptions,
  seed: random.Seed,
): void {
  random.inBall(ball).parameters.center.length satisfies number;
  random.inTriangle(triangle).parameters.vertices[0][0] satisfies number;
  random.multivariateNormal(joint).parameters.covariance[0][0] satisfies number;
  (options.tables?.discrete as shaders.TableBinding).group satisfies number;
  if (!(seed instanceof Int32Array)) {
    seed satisfies number | bigint | string | readonly number[] | Uint32Array;
  }
  ({ philox: 1, threefry: 2, threefry12: 3, mt19937: 4, 'mt19937-parallel': 5 }) satisfies Record<
    Exclude<random.EngineName, 'xoshiro128'>,
    number
  >;
  ({ philox: 1, threefry: 2, threefry12: 3 }) satisfies Record<
    Exclude<shaders.ShaderEngine, 'xoshiro128'>,
    number
  >;
  ({ center: [0, 0, 0], radius: 1 }) satisfies Required<Omit<random.InBallOptions, 'innerRadius'>>;
}
