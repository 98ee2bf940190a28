// Embers leave the surface of a knot. One fill starts them all, and a compute node moves them and
// starts each again when its time is up.
import { Fn, If, instancedArray, instanceIndex, uniform, uniformArray } from 'three/tsl';
import * as THREE from 'three/webgpu';
import { discrete, exponential, inBall, onMesh, struct } from 'webgpu-random';
import { enableWebGL, randomNode, rendererRandom } from 'webgpu-random/three';

const COUNT = 8192;
const SEED = 'embers';
const STEP = 1 / 60;

export const renderer = new THREE.WebGPURenderer({ canvas: document.querySelector('canvas') });
// For visitors who have no WebGPU.
await enableWebGL(renderer);

const ember = struct({
  position: onMesh(new THREE.TorusKnotGeometry(1, 0.12)),
  velocity: inBall({ radius: 0.15, center: [0, 0.2, 0] }),
  life: exponential({ rate: 2 }),
  kind: discrete([6, 3, 1]),
});
const types = { position: 'vec3', velocity: 'vec3', life: 'float', kind: 'uint' };
export const embers = Object.fromEntries(
  Object.entries(types).map(([name, type]) => [name, instancedArray(COUNT, type)]),
);
const rng = await rendererRandom(renderer, { seed: SEED });
rng.fill(ember, embers);

export const frame = uniform(0, 'uint');
const update = Fn(() => {
  const own = (name) => embers[name].element(instanceIndex);
  own('position').addAssign(own('velocity').mul(STEP));
  own('life').subAssign(STEP);
  If(own('life').lessThan(0), () => {
    // The label keeps these words apart from the fill's, and from those of any other pass.
    const fresh = randomNode({ seed: SEED, label: 'respawn', frame }).next(ember);
    for (const name in fresh) own(name).assign(fresh[name]);
  });
})().compute(COUNT);

const palette = uniformArray(['orangered', 'gold', 'deepskyblue'].map((c) => new THREE.Color(c)));
const material = new THREE.SpriteNodeMaterial();
material.positionNode = embers.position.toAttribute();
material.colorNode = palette.element(embers.kind.toAttribute());
material.scaleNode = uniform(0.02);
const sprites = new THREE.Sprite(material);
sprites.count = COUNT;

const scene = new THREE.Scene().add(sprites);
scene.background = new THREE.Color('black');
const camera = new THREE.PerspectiveCamera();
camera.position.z = 4.5;

renderer.setAnimationLoop(() => {
  frame.value++;
  renderer.compute(update);
  renderer.render(scene, camera);
});
