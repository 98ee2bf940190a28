// The scene graph of Babylon.js.
import type { Foreign } from '../../parts/storedNumbers.js';
import { type Geometry, geometryOf } from '../meshSource.js';
import type { Drawn, Library } from './drawn.js';
import { IDENTITY, multiply } from './matrix.js';

const POINT_FILL_MODE = 2;
const CLOCKWISE = 0;
/** How a morph target and its manager spell each attribute. */
const MORPHED: Record<string, string> = {
  position: 'Position',
  normal: 'Normal',
  uv: 'UV',
  color: 'Color',
};

function morphsOf(manager: Foreign): Drawn['morphs'] {
  const targets = Array.from({ length: manager.numTargets }, (_, i) => manager.getTarget(i));
  const influences = targets.map((target) => target.influence);
  return {
    influences: () => influences,
    target: (i, { kind }) =>
      manager[`enable${MORPHED[kind]}Morphing`] !== false && targets[i][`get${MORPHED[kind]}s`]?.(),
  };
}

function skinOf(mesh: Foreign): Drawn['skin'] {
  const { skeleton } = mesh;
  skeleton.prepare(true);
  const matrices = skeleton.getTransformMatrices(mesh);
  return {
    // The one after the last bone is the identity, for vertices that have none.
    bones: Array.from({ length: matrices.length / 16 }, (_, i) => multiply(IDENTITY, matrices, i)),
    sets: ['', 'Extra'].map((end) => [`matricesIndices${end}`, `matricesWeights${end}`]),
    most: mesh.numBoneInfluencers,
  };
}

/** Skinning on the CPU overwrites the vertex buffers, and keeps what they held. */
function atRest(mesh: Foreign, geometry: Geometry): Geometry['attribute'] {
  const kept = !mesh.computeBonesUsingShaders && mesh._internalMeshDataInfo;
  return (names, size) => {
    const array = kept?.[`_source${MORPHED[names.kind]}s`];
    return array ? { array, itemSize: 3 } : geometry.attribute(names, size);
  };
}

export const babylon: Library = {
  shows: (node) => node.isEnabled(false),
  children: (node) => node.getChildren(),
  world: (node) => node.computeWorldMatrix(true).asArray(),
  drawn(where, node, worldOf, alone) {
    const mesh = node.sourceMesh ?? node;
    // A blocked mesh is a lower level of detail of another.
    const hidden =
      !node.isVisible || !node.visibility || node.isBlocked || node.scaling.hasAZeroComponent;
    if (!mesh.geometry || (hidden && !alone)) return [];
    const { material, morphTargetManager, isUnIndexed, _thinInstanceDataStorage: thin } = mesh;
    if (material?.fillMode === POINT_FILL_MODE || /Line|Splat/.test(mesh.getClassName())) return [];
    const geometry = geometryOf(where, mesh)!;
    const clockwise = (material?.sideOrientation ?? mesh.sideOrientation) === CLOCKWISE;
    const parts = (geometry.indices || isUnIndexed ? mesh.subMeshes : null) ?? [];
    return [
      {
        mesh: node,
        name: node.name,
        geometry: { ...geometry, attribute: atRest(mesh, geometry), anyWinding: false },
        ranges: parts
          .filter((part: Foreign) => material?.subMaterials?.[part.materialIndex] !== null)
          .map((part: Foreign) =>
            isUnIndexed
              ? { start: part.verticesStart, count: part.verticesCount }
              : { start: part.indexStart, count: part.indexCount },
          ),
        morphs: morphTargetManager && morphsOf(morphTargetManager),
        skin: mesh.skeleton && skinOf(mesh),
        // thinInstanceGetWorldMatrices() does not see later writes to the buffer.
        instances:
          node.hasThinInstances && thin.matrixData
            ? { count: thin.instancesCount, place: (by, i) => multiply(by, thin.matrixData, i) }
            : undefined,
        matrix: worldOf(node),
        // The orientation is as seen on the screen, which left-handed coordinates mirror.
        reversed: clockwise === mesh.getScene().useRightHandedSystem,
        shaded: mesh.bakedVertexAnimationManager?.isEnabled,
      },
    ];
  },
};
