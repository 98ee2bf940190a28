// Only compiled.
import { Fn, instancedArray, instanceIndex, positionLocal, uniform } from 'three/tsl';
import {
  BoxGeometry,
  Mesh,
  type Node,
  Storage3DTexture,
  Vector3,
  WebGPURenderer,
} from 'three/webgpu';
import {
  createResampler,
  discrete,
  exponential,
  gradientNoise,
  inBall,
  inDisk,
  onMesh,
  struct,
} from 'webgpu-random';
import {
  elementsOf,
  fillNoise,
  fillTexture,
  liveDistribution,
  noiseNode,
  onSkinnedMesh,
  rendererTable,
  randomNode,
  rendererRandom,
  reservoirStruct,
  shaderFunctions,
} from 'webgpu-random/three';

const [position, life] = [instancedArray(8, 'vec3'), instancedArray(8, 'float')];
const particle = struct({ position: inBall(), life: exponential() });
const filler = await rendererRandom(new WebGPURenderer(), { seed: 1 });
filler.fill(inBall(), position, { start: 2 });
filler.fill(inBall(), position.value);
filler.fill(particle, { position, life });
filler.fill(struct({ skin: onMesh(new BoxGeometry()) }), { skin: { position } });
filler.fill(particle, { position, life }, { start: 100, count: 4, wrap: true });
fillTexture(filler, inBall(), new Storage3DTexture());
fillNoise(new WebGPURenderer(), gradientNoise({ seed: 1 }), new Storage3DTexture());
const table = await rendererTable(new WebGPURenderer(), life);
declare const device: Parameters<typeof createResampler>[0];
const weights = elementsOf(new WebGPURenderer(), life);
createResampler(device, { count: 8 }).resample(filler, weights, instancedArray(8, 'uint'));

Fn(() => {
  const rng = randomNode({ seed: 1, label: 'effects' });
  const spark = rng.next(onSkinnedMesh(new Mesh(), { output: ['position', 'velocity'] }));
  const velocity: Node<'vec3'> = spark.velocity;
  const age: Node<'float'> = rng.next(liveDistribution(particle)).life;
  const disk: Node<'vec2'> = rng.next(liveDistribution(inDisk()), 'vec2');
  const emitter: Node<'uint'> = rng.next(table);
  // @ts-expect-error The output has no normal.
  void [velocity, age, disk, emitter, spark.normal];
});

Fn(() => {
  const rng = randomNode({ seed: uniform(1), label: 'emit', frame: uniform(0, 'uint') });
  const cone: Node<'vec3'> = rng.inCone(new Vector3(0, 1, 0), uniform(0.5));
  const made = rng.next(particle);
  position.element(instanceIndex).assign(made.position.add(cone));
  life.element(instanceIndex).assign(made.life.mul(rng.normal(0, 1)));
  const kind: Node<'uint'> = rng.next(discrete([1, 2]));
  const disk: Node<'vec2'> = rng.next(inDisk(), 'vec2');
  const ball: Node<'vec3'> = rng.next(inBall());
  const fields = { particle, spin: inDisk(), kinds: [discrete([1, 2]), 0], many: [1, 2, 3, 4, 5] };
  const named = rng.next(struct(fields), { spin: 'vec2', kinds: 'uvec2', many: 'float[]' });
  const typed: [Node<'vec3'>, Node<'vec2'>, Node<'uvec2'>, Node<'float'>[]] = [
    named.particle.position,
    named.spin,
    named.kinds,
    named.many,
  ];
  // @ts-expect-error Its numbers are floats.
  rng.next(inDisk(), 'uvec2');
  const later: Node<'uint'> = shaderFunctions.sobolInit(1, 0, 0).nextPoint().index;
  const triangle: Node<'uint'> = rng.onMesh(onMesh(new BoxGeometry())).triangle;
  const point: Node<'vec2'> = shaderFunctions.sobolBlueInit('light', [1, 2], kind, 0).unit2();
  const taken: Node<'bool'> = rng.reservoirUpdate(
    reservoirStruct().toVar(),
    triangle,
    disk.x,
    point.x,
  );
  const flow: Node<'vec2'> = noiseNode(gradientNoise({ seed: 1 })).curl(positionLocal.xz);
  // @ts-expect-error It has two parameters.
  rng.normal(0);
  // @ts-expect-error A float is no vector.
  const wrong: Node<'vec3'> = rng.exponential(1);
  // @ts-expect-error A label is needed.
  randomNode({ seed: 1 });
  void [ball, typed, later, taken, flow, wrong];
});
