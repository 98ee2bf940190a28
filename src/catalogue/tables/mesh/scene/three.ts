// The scene graph of three.js.
import type { Foreign } from '../../parts/storedNumbers.js';
import { geometryOf } from '../meshSource.js';
import type { Drawn, Library, WorldOf } from './drawn.js';
import { IDENTITY, invert, multiply } from './matrix.js';

function skinOf(mesh: Foreign, worldOf: WorldOf): Drawn['skin'] {
  const bind = mesh.bindMatrix.elements;
  const unbind = invert(mesh.bindMode === 'detached' ? bind : worldOf(mesh));
  const { bones, boneInverses } = mesh.skeleton;
  return {
    bones: bones.map((bone: Foreign | undefined, i: number) =>
      [bone ? worldOf(bone) : IDENTITY, boneInverses[i].elements, bind].reduce(
        (product, next) => multiply(product, next),
        unbind,
      ),
    ),
    sets: [['skinIndex', 'skinWeight']],
  };
}

function morphsOf({ geometry, morphTargetInfluences, morphTexture }: Foreign): Drawn['morphs'] {
  // A row for each instance, which starts with the weight of the base.
  const { data, width } = morphTexture?.image ?? {};
  return {
    influences: (i) =>
      data?.subarray(width * i + 1, width * (i + 1)) ?? morphTargetInfluences ?? [],
    target: (i, { kind }) => geometry.morphAttributes[kind]?.[i],
    relative: geometry.morphTargetsRelative,
  };
}

/** Each instance has a range of the geometry. No public member lists those that are in use. */
function batch(mesh: Foreign, whole: Drawn): Drawn[] {
  const matrices = mesh._matricesTexture.image.data;
  const place = (by: Drawn['matrix'], i: number): Drawn['matrix'] => multiply(by, matrices, i);
  return mesh._instanceInfo.flatMap(({ active, visible }: Foreign, first: number) => {
    if (!active || !visible) return [];
    const ranges = [mesh.getGeometryRangeAt(mesh.getGeometryIdAt(first))];
    return { ...whole, ranges, instances: { first, count: 1, place } };
  });
}

export const three: Library = {
  shows: (node) => node.visible,
  children(node) {
    if (!node.isLOD || !node.autoUpdate) return node.children;
    // Until the first frame, every level is visible.
    const others = node.levels.filter((_: unknown, i: number) => i !== node.getCurrentLevel());
    return node.children.filter(
      (child: Foreign) => !others.some(({ object }: Foreign) => object === child),
    );
  },
  world(node, above) {
    if (node.matrixWorldAutoUpdate === false) return node.matrixWorld.elements;
    if (node.matrixAutoUpdate) node.updateMatrix();
    return multiply(above, node.matrix.elements);
  },
  drawn(where, mesh, worldOf, alone) {
    if (!mesh.isMesh || mesh.isWireframe) return [];
    const { geometry, material, instanceMatrix, count = 1 } = mesh;
    const grouped = Array.isArray(material);
    if (!(grouped || alone || material?.visible)) return [];
    const whole: Drawn = {
      mesh,
      name: mesh.name,
      geometry: geometryOf(where, mesh)!,
      ranges: grouped
        ? geometry.groups.filter((group: Foreign) => material[group.materialIndex]?.visible)
        : undefined,
      morphs: morphsOf(mesh),
      skin: mesh.isSkinnedMesh && mesh.skeleton && skinOf(mesh, worldOf),
      instances: instanceMatrix && {
        count: Math.min(count, instanceMatrix.count),
        place: (by: Drawn['matrix'], i: number) => multiply(by, instanceMatrix.array, i),
      },
      matrix: worldOf(mesh),
      shaded:
        geometry.isInstancedBufferGeometry ||
        [material].flat().some((each) => each?.positionNode || each?.displacementMap),
    };
    if (mesh.isBatchedMesh) return batch(mesh, whole);
    return count > 0 || instanceMatrix ? [whole] : [];
  },
};
