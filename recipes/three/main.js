// Sparks come off a walking figure, over a ground of noise. One fill starts them all, and a compute node
// moves them and starts each again when its time is up. The same source runs on WebGPU and on WebGL2.
import {
  color,
  Fn,
  If,
  instancedArray,
  instanceIndex,
  mix,
  positionWorld,
  uniform,
} from 'three/tsl';
import * as THREE from 'three/webgpu';
import { cellularNoise, exponential, inBall, simplexNoise, struct } from 'webgpu-random';
import {
  enableWebGL,
  liveDistribution,
  noiseNode,
  onSkinnedMesh,
  randomNode,
  rendererRandom,
} from 'webgpu-random/three';
import { createFigure, walk } from './figure.js';

const COUNT = 2048;
const SEED = 'sparks';
const STEP = 1 / 60;

export const renderer = new THREE.WebGPURenderer({ canvas: document.querySelector('canvas') });
// For visitors who have no WebGPU.
await enableWebGL(renderer);

const figure = createFigure(new THREE.MeshLambertNodeMaterial({ color: 'slategray' }));
walk(figure, 0);
const skin = onSkinnedMesh(figure);

// The slider changes uniforms, and compiles nothing.
const slider = document.querySelector('input');
const burstOf = () =>
  struct({ kick: inBall({ radius: slider.valueAsNumber }), life: exponential({ rate: 2 }) });
const burst = liveDistribution(burstOf());
slider.oninput = () => (burst.value = burstOf());

export const sparks = {
  position: instancedArray(COUNT, 'vec3'),
  velocity: instancedArray(COUNT, 'vec3'),
  life: instancedArray(COUNT, 'float'),
};
// They start unseen, under the ground, and each is born when its time is up.
const rng = await rendererRandom(renderer, { seed: SEED });
const unborn = struct({
  position: [0, -9, 0],
  velocity: [0, 0, 0],
  life: exponential({ rate: 2 }),
});
rng.fill(unborn, sparks);

export const frame = uniform(0, 'uint');
const update = Fn(() => {
  const own = (name) => sparks[name].element(instanceIndex);
  own('velocity').y.subAssign(STEP);
  own('position').addAssign(own('velocity').mul(STEP));
  own('life').subAssign(STEP);
  If(own('life').lessThan(0), () => {
    // The label keeps these words apart from the fill's, and from those of any other pass.
    const random = randomNode({ seed: SEED, label: 'emit', frame });
    const { position, normal, velocity } = random.next(skin);
    const { kick, life } = random.next(burst);
    own('position').assign(position);
    own('velocity').assign(velocity.mul(0.3).add(normal.mul(0.2)).add(kick));
    own('life').assign(life);
  });
})().compute(COUNT);

const sprites = new THREE.Sprite(new THREE.SpriteNodeMaterial());
sprites.material.positionNode = sparks.position.toAttribute();
sprites.material.colorNode = mix(
  color('orangered'),
  color('gold'),
  sparks.life.toAttribute().saturate(),
);
sprites.material.scaleNode = uniform(0.02);
sprites.count = COUNT;
sprites.frustumCulled = false;

const cracks = noiseNode(cellularNoise({ seed: SEED, frequency: 2, output: 'edge' }));
const stone = noiseNode(simplexNoise({ seed: SEED, frequency: 2, octaves: 3 }));
const ground = new THREE.Mesh(new THREE.CircleGeometry(2, 48), new THREE.MeshBasicNodeMaterial());
ground.rotation.x = -Math.PI / 2;
ground.material.colorNode = mix(
  color('deepskyblue'),
  color('#234').mul(stone.value(positionWorld.xz).add(1)),
  cracks.value(positionWorld.xz).smoothstep(0, 0.08),
);

const light = new THREE.HemisphereLight('white', 'navy', 3);
const scene = new THREE.Scene().add(figure, sprites, ground, light);
scene.background = new THREE.Color('black');
const camera = new THREE.PerspectiveCamera(45);
camera.position.set(0, 2.2, 4.4);
camera.lookAt(0, 0.6, 0);

renderer.setAnimationLoop(() => {
  walk(figure, ++frame.value * STEP);
  skin.update(STEP);
  renderer.compute(update);
  renderer.render(scene, camera);
});
