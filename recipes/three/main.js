// A compute node scatters stars. The library goes to wgslFn as an include.
import { Fn, instancedArray, instanceIndex, uniform, wgsl as include, wgslFn } from 'three/tsl';
import * as THREE from 'three/webgpu';
import { seedWords, wgsl } from 'webgpu-random/wgsl';

const COUNT = 4096;
const SEED = 'cluster';

const star = wgslFn(
  `fn star(seed: vec2u, index: u32) -> vec4f {
    var rng = rng_init(seed, vec2u(index, 0u), vec2u());
    return rng_normal4(&rng, 0.0, 1.0);
  }`,
  [include(wgsl({ include: ['normal'] }))],
);

// A star is a position and a tint.
export const stars = instancedArray(COUNT, 'vec4');
// Each pass adds its own name to the seed, so it shares no words with another pass or with a fill.
const seed = uniform(new THREE.Vector2(...seedWords(`${SEED}/scatter`)), 'uvec2');
const scatter = Fn(() => {
  stars.element(instanceIndex).assign(star({ seed, index: instanceIndex }));
})().compute(COUNT);

const material = new THREE.SpriteNodeMaterial();
const attribute = stars.toAttribute();
material.positionNode = attribute.xyz;
material.colorNode = attribute.w.smoothstep(-2, 2).mix(uniform(new THREE.Color('orange')), 1);
material.scaleNode = uniform(0.04);
const sprites = new THREE.Sprite(material);
sprites.count = COUNT;

const scene = new THREE.Scene().add(sprites);
scene.background = new THREE.Color('black');
const camera = new THREE.PerspectiveCamera();
camera.position.z = 8;

export const renderer = new THREE.WebGPURenderer({ canvas: document.querySelector('canvas') });
await renderer.init();
renderer.compute(scatter);
renderer.render(scene, camera);
