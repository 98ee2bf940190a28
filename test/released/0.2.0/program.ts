// A user's program for this release. It uses what the reports cannot show: inference, narrowing,
// constructors and the frameworks' own types.
import { instancedArray, vec2, vec3 } from 'three/tsl';
import {
  Color,
  Matrix3,
  Mesh,
  type Node,
  Texture,
  Vector3,
  type WebGPURenderer,
} from 'three/webgpu';
import { d, type TgpuRoot } from 'typegpu';
import * as random from 'webgpu-random';
import * as three from 'webgpu-random/three';
import * as typegpu from 'webgpu-random/typegpu';
import * as shaders from 'webgpu-random/wgsl';

declare const device: GPUDevice;
declare const renderer: WebGPURenderer;
declare const root: TgpuRoot;

const rng = (await random.createRandom({ seed: Int32Array.of(-1), device })).split('a');
const cpu = random.cpuRandom(rng.save()).split(7n);
const spark = random.struct({
  at: random.inBall({ center: new Vector3() }),
  tint: new Color(),
  kind: { u32: 1 },
});
cpu.next(spark) satisfies { at: Float32Array; tint: Float32Array; kind: number };
(await rng.sample(spark, 4)).kind satisfies Uint32Array;
cpu.pick(random.discrete({ oak: 3, ash: 1 })) satisfies 'oak' | 'ash';
cpu.pick(['a'], { count: 1 }) satisfies string[];
cpu.shuffle(Uint8Array.of(1)) satisfies Uint8Array;
random.mixture([{ weight: 1, distribution: random.inCone() }]).density([0, 0, 1]) satisfies number;
const named: random.Struct<{ life: random.Scalar<Float32Array> }> = random.struct({
  life: random.normal(),
});
[named.byteOffsets.life, named.layout.life.byteSize, named.toJSON().version] satisfies number[];
[spark, named] satisfies random.Struct[];
const swarm: random.Mixture<typeof spark> = random.mixture([{ weight: 1, distribution: spark }]);
[cpu.next(swarm).kind, swarm.byteStride, swarm.parameters.parts[0].weight] satisfies number[];
const humps = random.mixture([{ weight: 1, distribution: random.normal() }]);
cpu.next(humps) satisfies number;
cpu.sample(humps, 2) satisfies Float32Array;
humps satisfies random.Mixture;
random.multivariateNormal({ covariance: new Matrix3() });
random.onImage(new Texture(), { equirectangular: true }).parameters.width satisfies number;
random.onMesh(new Mesh()).parameters.positions.length satisfies number;
random.onMesh(new Mesh(), { output: ['position', 'normal'] }).parameters satisfies random.MeshData;

const hills = random.gradientNoise(random.gradientNoise({ seed: 1 }).toJSON());
const forest = random.poissonDisk({ seed: rng.seed, spacing: 2 });
forest.points({ min: { x: 0, y: 0 }, max: [9, 9] }) satisfies Float32Array;
shaders.CpuReservoir.read(new ArrayBuffer(shaders.CpuReservoir.byteStride)).merge(
  cpu,
  new shaders.CpuReservoir(),
  1,
) satisfies boolean;

export function narrow(
  vector: random.Vector,
  table: shaders.TableBinding | shaders.TableVariable,
): number {
  if ('group' in table) return table.binding;
  if ('length' in vector) return vector.length + vector[0];
  return 'x' in vector ? vector.y : vector.g;
}
export const speeds: Record<random.EngineName, number> = {
  philox: 1,
  threefry: 2,
  threefry12: 3,
  xoshiro128: 4,
  mt19937: 5,
  'mt19937-parallel': 6,
};

const node = three.randomNode({ seed: 1, label: 'drift' });
node.onSphere() satisfies Node<'vec3'>;
node.next(random.normal()) satisfies Node<'float'>;
node.next(random.inDisk(), 'vec2') satisfies Node<'vec2'>;
three.noiseNode(hills).curl(vec3(1)) satisfies Node<'vec3'>;
three.noiseNode(hills).gradient(vec2(1)) satisfies Node<'vec2'>;
(await three.rendererRandom(renderer)).fill(spark, { at: instancedArray(4, 'vec3') });

const sparks = root.createMutable(d.arrayOf(d.struct({ at: d.vec3f }), 4));
typegpu.fill(root, rng, spark, sparks, { count: 2 });
typegpu.randomFunctions({ engine: 'xoshiro128' }).unit(7) satisfies number;
typegpu.randomFunctions().noise(hills).value2(d.vec2f()) satisfies number;
random.inBox({ min: d.vec3f(), max: d.vec3f(1) });
