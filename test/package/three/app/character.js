// A small animated character, and three.js's own account of where its points are.
import * as THREE from 'three/webgpu';

/** A column of three bones with two morph targets, under a stretched group. It holds a rigid, mirrored prop. */
export function character({ relative = false, normals = true } = {}) {
  const geometry = new THREE.CylinderGeometry(0.3, 0.4, 2, 6, 4).translate(0, 1, 0);
  const { position, normal } = geometry.attributes;
  const ys = Array.from({ length: position.count }, (_, i) => position.getY(i));
  // Weights are bytes, as in a quantised file.
  const weights = ys.flatMap((y) => [255 - 100 * y, 60 * y, 40 * y, 0]);
  geometry.setAttribute('skinWeight', new THREE.Uint8BufferAttribute(weights, 4, true));
  geometry.setAttribute(
    'skinIndex',
    new THREE.Uint8BufferAttribute(
      ys.flatMap(() => [0, 1, 2, 0]),
      4,
    ),
  );
  const target = ({ array }, change) =>
    new THREE.BufferAttribute(
      array.map((x, i) => change(x, i) + (relative ? 0 : x)),
      3,
    );
  const changes = [(x, i) => (i % 3 ? 0 : 0.5 * x), (x, i) => (i < 30 ? 0.1 : 0)];
  geometry.morphAttributes.position = changes.map((change) => target(position, change));
  if (normals) geometry.morphAttributes.normal = changes.map((change) => target(normal, change));
  else geometry.deleteAttribute('normal');
  geometry.morphTargetsRelative = relative;

  const material = new THREE.MeshStandardMaterial();
  const body = new THREE.SkinnedMesh(geometry, material);
  const bones = ['hip', 'chest', 'neck'].map((name) => Object.assign(new THREE.Bone(), { name }));
  bones.reduce((parent, bone) => (parent.add(bone.translateY(0.6)), bone), body);
  body.bind(new THREE.Skeleton(bones));
  const prop = new THREE.Mesh(new THREE.BoxGeometry(1, 0.5, 0.5), material);
  if (!normals) prop.geometry.deleteAttribute('normal');
  bones[2].add(prop);
  prop.scale.x = -1;
  const group = Object.assign(new THREE.Group(), { name: 'root' }).add(body);
  group.scale.set(1, 1.5, 0.8);
  return group;
}

export function pose(model, time) {
  model.traverse((node) => {
    if (node.name === 'root') node.position.set(3 * time, 0, 1);
    if (node.isBone || node.name === 'root')
      node.rotation.set(0.3 * time, time, Math.sin(3 * time) / 2);
    node.morphTargetInfluences?.forEach((_, i, all) => (all[i] = Math.sin(time * (2 + i))));
  });
}

/** As three.js's vertex shader has it, which no method gives. */
function normalAt(mesh, vertex) {
  const { attributes, morphAttributes, morphTargetsRelative } = mesh.geometry;
  const read = (attribute) => new THREE.Vector3().fromBufferAttribute(attribute, vertex);
  const rest = read(attributes.normal);
  let normal = rest.clone();
  morphAttributes.normal?.forEach((target, i) => {
    const change = morphTargetsRelative ? read(target) : read(target).sub(rest);
    normal.addScaledVector(change, mesh.morphTargetInfluences[i]);
  });
  if (mesh.isSkinnedMesh) {
    normal = mesh
      .applyBoneTransform(vertex, normal)
      .sub(mesh.applyBoneTransform(vertex, new THREE.Vector3()));
  }
  return normal.applyNormalMatrix(new THREE.Matrix3().getNormalMatrix(mesh.matrixWorld));
}

/** The position and normal of a spot, which is a value of `still`: an `onMesh` with the output 'triangle'. */
function spotOf(still, [index, ...shares]) {
  const { mesh: number, triangle, flipped } = still.locate(index);
  const mesh = still.meshes[number];
  const vertices = (flipped ? [0, 2, 1] : [0, 1, 2]).map((k) =>
    mesh.geometry.index.getX(3 * triangle + k),
  );
  const corners = vertices.map((v) =>
    mesh.localToWorld(mesh.getVertexPosition(v, new THREE.Vector3())),
  );
  const blend = (list) =>
    list.reduce((sum, v, k) => sum.addScaledVector(v, shares[k]), new THREE.Vector3());
  const normal = mesh.geometry.attributes.normal
    ? blend(vertices.map((v) => normalAt(mesh, v))).normalize()
    : THREE.Triangle.getNormal(...corners, new THREE.Vector3());
  return { position: blend(corners), normal };
}

/** The position, normal and velocity of each spot at `time`, after a step of `seconds`. It leaves that pose. */
export function expected(model, still, spots, time, seconds) {
  const [before, now] = [time - seconds, time].map((when) => {
    pose(model, when);
    model.updateMatrixWorld(true);
    return spots.map((spot) => spotOf(still, spot));
  });
  return now.map(({ position, normal }, i) => ({
    position: [...position],
    normal: [...normal],
    velocity: [...position.sub(before[i].position).divideScalar(seconds)],
  }));
}
