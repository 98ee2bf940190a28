import type { Object3D } from 'three/webgpu';
import type { Drawn } from '../catalogue/tables/mesh/scene/drawn.js';
import { outlineOf } from '../catalogue/tables/mesh/scene/shape.js';
import { three } from '../catalogue/tables/mesh/scene/three.js';
import {
  drawnAlone,
  drawnIn,
  isScene,
  worldMatrices,
} from '../catalogue/tables/mesh/scene/walk.js';
import { type Foreign, isObject } from '../catalogue/tables/parts/storedNumbers.js';
import { checkChoice, checkOptions, wrongType } from '../core/check.js';
import { OnSkinnedMesh } from '../skin/distribution.js';
import type { Animation } from '../skin/pose.js';
import { PARTS, type SkinPart } from '../skin/transform.js';
import { tableChanged } from './tables.js';

export interface OnSkinnedMeshOptions<Part extends SkinPart = SkinPart> {
  /** The fields of a value, each a `vec3` in world space. Default `['position', 'normal', 'velocity']`. */
  output?: readonly Part[];
  /** The name of an attribute that weights the surface, as in `onMesh`. */
  weights?: string;
}

const where = 'onSkinnedMesh';

function checkParts(output: unknown): SkinPart[] {
  if (!Array.isArray(output) || output.length === 0 || new Set(output).size < output.length) {
    throw wrongType(where, 'output', output, `a list of some of ${PARTS.join(', ')}, once each`);
  }
  return Array.from(output, (part, i) => checkChoice(where, `output[${i}]`, part, PARTS));
}

/** The meshes that have triangles to draw. */
function meshesOf(source: Foreign): Drawn[] {
  const refuse = (given: unknown): never => {
    const wanted = "a mesh or a group of three.js, a list of those, or a loader's result";
    throw wrongType(where, 'source', given, wanted);
  };
  if (!isObject(source) || !(source.isMesh || isScene(source))) refuse(source);
  const all = isScene(source)
    ? drawnIn(where, source, worldMatrices(), refuse)
    : drawnAlone(where, source, three);
  for (const { mesh, instances } of all) {
    if (!('isMesh' in mesh)) refuse(mesh);
    if (instances) {
      throw new TypeError(
        `${where}: source has an instanced or batched mesh, which it cannot follow; list the other meshes, or use onMesh`,
      );
    }
  }
  return all.filter((drawn) => outlineOf(where, drawn));
}

/** A mesh that is no longer drawn keeps its last pose. */
const animation: Animation = {
  now(drawn) {
    const worldOf = worldMatrices();
    return drawn.map((old) => three.drawn('update', old.mesh, worldOf, true)[0] ?? old);
  },
  changed: tableChanged,
};

/**
 * Points on an animated character, with the normal and the velocity of its surface there, in world
 * space. It follows skeletons, morph targets and matrices, also of rigid parts such as a held sword.
 *
 * It is a struct, for `next` in a node, for fills and for the twin, on both back ends. The GPU poses only
 * the three vertices of each draw, so a frame's cost is that of its bones and its draws.
 *
 * The meshes that are shown and their geometry are read once. So are the triangles' areas, in the present
 * pose: the same words give the same spot of the skin in every frame, which is that of `onMesh` in this one.
 * It takes two tables, of which the larger has 32 bytes a triangle, 64 a vertex, and 32 for each morph
 * target that changes a vertex, up to 128 MiB.
 *
 * @example
 * const figure = new Mesh(new CapsuleGeometry()); // or a SkinnedMesh, or gltf.scene
 * const skin = onSkinnedMesh(figure);
 * const [positions, velocities] = [instancedArray(1024, 'vec3'), instancedArray(1024, 'vec3')];
 * const emit = Fn(() => {
 *   const { position, velocity } = randomNode({ seed: 1, label: 'emit' }).next(skin);
 *   positions.element(instanceIndex).assign(position);
 *   velocities.element(instanceIndex).assign(velocity);
 * })().compute(1024);
 * skin.update(1 / 60); // in each frame, after the animation and before renderer.compute(emit)
 */
export function onSkinnedMesh<Part extends SkinPart = SkinPart>(
  source: Object3D | readonly Object3D[] | { readonly scene: Object3D },
  options: OnSkinnedMeshOptions<Part> = {},
): OnSkinnedMesh<NoInfer<Part>> {
  checkOptions(where, options, ['output', 'weights']);
  const { output = PARTS, weights } = options;
  return new OnSkinnedMesh(meshesOf(source), animation, checkParts(output), weights);
}
