// The scene graph of glTF-Transform, drawn as the glTF 2.0 specification says.
import type { Foreign } from '../../parts/storedNumbers.js';
import { geometryOf } from '../meshSource.js';
import type { Drawn, Library, WorldOf } from './drawn.js';
import { compose, IDENTITY, multiply } from './matrix.js';

function skinOf(skin: Foreign, worldOf: WorldOf): NonNullable<Drawn['skin']>['bones'] {
  const inverses = skin.getInverseBindMatrices();
  return skin
    .listJoints()
    .map((joint: Foreign, i: number) =>
      multiply(worldOf(joint), inverses?.getElement(i, []) ?? IDENTITY),
    );
}

function instancesOf(batch: Foreign): Drawn['instances'] {
  const read = (name: string, i: number, otherwise: number[]): number[] =>
    batch.getAttribute(name)?.getElement(i, []) ?? otherwise;
  return {
    count: batch.listAttributes()[0]?.getCount() ?? 1,
    place: (by, i) =>
      multiply(
        by,
        compose(
          read('TRANSLATION', i, [0, 0, 0]),
          read('ROTATION', i, [0, 0, 0, 1]),
          read('SCALE', i, [1, 1, 1]),
        ),
      ),
  };
}

/** The primitives of a mesh, as `node` draws them, or as they would be at the origin. */
function primitivesOf(where: string, mesh: Foreign, worldOf: WorldOf, node?: Foreign): Drawn[] {
  const skin = node?.getSkin();
  const bones = skin && skinOf(skin, worldOf);
  const batch = node?.getExtension('EXT_mesh_gpu_instancing');
  const influences = (node?.getWeights().length ? node : mesh).getWeights();
  return mesh.listPrimitives().map((primitive: Foreign): Drawn => {
    const targets = primitive.listTargets();
    const joints: string[] = primitive.listSemantics().filter((name: string) => /^JOI/.test(name));
    const skinned = bones && joints.length > 0;
    return {
      mesh: { node, primitive },
      name: node?.getName() || mesh.getName(),
      geometry: geometryOf(where, primitive)!,
      morphs: {
        influences: () => influences,
        target: (i, { gltf }) => targets[i]?.getAttribute(gltf),
        relative: true,
      },
      skin: skinned
        ? { bones, sets: joints.map((name) => [name, name.replace('JOINTS', 'WEIGHTS')]) }
        : undefined,
      instances: batch && instancesOf(batch),
      // A skinned mesh follows its joints alone.
      matrix: node && !skinned ? worldOf(node) : IDENTITY,
    };
  });
}

const parentsOf = (property: Foreign, type: string): Foreign[] =>
  property.listParents().filter((parent: Foreign) => parent.propertyType === type);

export const gltf: Library = {
  shows: (node) => node.getExtension('KHR_node_visibility')?.getVisible() ?? true,
  children: (node) => node.listChildren?.() ?? [],
  world: (node, above) => multiply(above, node.getMatrix?.() ?? IDENTITY),
  drawn(where, given, worldOf) {
    if (given.listChildren) {
      const mesh = given.getMesh?.();
      return mesh ? primitivesOf(where, mesh, worldOf, given) : [];
    }
    // A mesh or a primitive has no place of its own, and is drawn by each node that has it.
    const meshes = given.listPrimitives ? [given] : parentsOf(given, 'Mesh');
    if (!meshes.length)
      return [
        { mesh: { primitive: given }, geometry: geometryOf(where, given)!, matrix: IDENTITY },
      ];
    return meshes.flatMap((mesh) => {
      const nodes = parentsOf(mesh, 'Node');
      return (nodes.length ? nodes : [undefined])
        .flatMap((node) => primitivesOf(where, mesh, worldOf, node))
        .filter((each) => mesh === given || (each.mesh as Foreign).primitive === given);
    });
  },
};
