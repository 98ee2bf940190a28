// A skinned figure that is made by code. A character from GLTFLoader would do as well.
import { mergeGeometries } from 'three/addons/utils/BufferGeometryUtils.js';
import * as THREE from 'three/webgpu';

/** Each bone: its name, its parent, its joint, and the length and radius of the limb that hangs from it. */
const side = (name, x) => [
  [`${name} thigh`, 'trunk', [0.1 * x, 0.95, 0], 0.45, 0.08],
  [`${name} shin`, `${name} thigh`, [0.1 * x, 0.5, 0], 0.44, 0.06],
  [`${name} arm`, 'trunk', [0.23 * x, 1.45, 0], 0.3, 0.05],
  [`${name} forearm`, `${name} arm`, [0.23 * x, 1.15, 0], 0.28, 0.04],
];
const LIMBS = [
  ['trunk', null, [0, 1.4, 0], 0.4, 0.16],
  ['head', 'trunk', [0, 1.73, 0], 0.05, 0.12],
  ...side('left', 1),
  ...side('right', -1),
];
const indexOf = (name) => LIMBS.findIndex((limb) => limb[0] === name);

/** A capsule that follows its bone, and near the joint also the bone above. */
function limbOf([, parent, [x, y, z], length, radius], bone) {
  const geometry = new THREE.CapsuleGeometry(radius, length, 3, 10, 4);
  const { position } = geometry.translate(x, y - length / 2, z).attributes;
  const [bones, weights] = [[], []];
  for (let i = 0; i < position.count; i++) {
    const above = 0.5 * THREE.MathUtils.smoothstep(position.getY(i), y - 0.12, y);
    bones.push(bone, parent ? indexOf(parent) : bone, 0, 0);
    weights.push(1 - above, above, 0, 0);
  }
  geometry.setAttribute('skinIndex', new THREE.Uint16BufferAttribute(bones, 4));
  return geometry.setAttribute('skinWeight', new THREE.Float32BufferAttribute(weights, 4));
}

export function createFigure(material) {
  const mesh = new THREE.SkinnedMesh(mergeGeometries(LIMBS.map(limbOf)), material);
  const bones = LIMBS.map(([name]) => Object.assign(new THREE.Bone(), { name }));
  LIMBS.forEach(([, parent, joint], i) => {
    bones[i].position.set(...joint);
    (bones[indexOf(parent)] ?? mesh).attach(bones[i]);
  });
  mesh.bind(new THREE.Skeleton(bones));
  return mesh;
}

/** Poses the figure at this time, on its way round a circle. */
export function walk(figure, seconds) {
  const bend = (name, angle) => (figure.getObjectByName(name).rotation.x = angle);
  for (const [name, phase] of [
    ['left', 5 * seconds + 1],
    ['right', 5 * seconds + 1 + Math.PI],
  ]) {
    bend(`${name} thigh`, -0.5 * Math.sin(phase) - 0.1);
    bend(`${name} shin`, 0.45 + 0.45 * Math.cos(phase + 0.6));
    bend(`${name} arm`, 0.6 * Math.sin(phase));
    bend(`${name} forearm`, -0.6);
  }
  const turn = seconds - 0.3;
  figure.position.set(Math.sin(turn), 0.02 * Math.cos(10 * seconds + 2), Math.cos(turn));
  figure.rotation.y = turn + Math.PI / 2;
}
