// Finds all that a scene, a group or an array draws. Libraries are known by their shape alone.
import { type Foreign, isObject } from '../../parts/storedNumbers.js';
import { babylon } from './babylon.js';
import type { Drawn, Library, WorldOf } from './drawn.js';
import { gltf } from './gltf.js';
import { IDENTITY, isIdentity } from './matrix.js';
import { three } from './three.js';

export function libraryOf(node: Foreign): Library | undefined {
  if (node.isObject3D) return three;
  if (node.getChildMeshes) return babylon;
  return node.listChildren || node.listPrimitives || node.listTargets ? gltf : undefined;
}

/** What is in something that is no node itself: an array, a loader's result or a Babylon.js scene. */
function contentsOf(given: Foreign): unknown[] | undefined {
  if (Array.isArray(given)) return given;
  // A geometry of Babylon.js has meshes too.
  if (libraryOf(given) || given.geometry || given.getVertexBuffer) return undefined;
  if (given.scene?.isObject3D) return [given.scene];
  const root = given.getGraph && given.getRoot ? given.getRoot() : given;
  if (root.listScenes) {
    const scene = root.getDefaultScene() ?? root.listScenes()[0];
    return scene ? [scene] : root.listMeshes();
  }
  const nodes = given.meshes ?? given.rootNodes;
  return nodes?.every?.((node: Foreign) => node?.getChildMeshes) ? nodes : undefined;
}

/** Whether it holds meshes, and is not one. */
export const isScene = (given: Foreign): boolean =>
  Boolean(
    contentsOf(given) ||
    given.isBatchedMesh ||
    given.listChildren ||
    (!given.geometry && (given.isObject3D || given.getChildMeshes)),
  );

/** A value that each node derives from its parent's. Each is worked out once, with no recursion. */
function inherited<T>(top: T, derive: (node: Foreign, above: T) => T): (node: Foreign) => T {
  const known = new Map<Foreign, T>();
  return (node) => {
    const path: Foreign[] = [];
    for (; node && !known.has(node); node = node.getParentNode?.() ?? node.parent) path.push(node);
    let value = known.get(node) ?? top;
    for (const each of path.reverse()) known.set(each, (value = derive(each, value)));
    return value;
  };
}

export const worldMatrices = (): WorldOf =>
  inherited(IDENTITY, (node, above) => libraryOf(node)?.world(node, above) ?? above);

const shownNodes = (): ((node: Foreign) => boolean) =>
  inherited(true, (node, above) => above && libraryOf(node)?.shows(node) !== false);

/**
 * Depth first, and each node once. `readOther` takes what is in no scene graph, such as a geometry.
 * The root counts even if it is hidden, since nothing else could be meant.
 */
export function drawnIn(
  where: string,
  root: Foreign,
  worldOf: WorldOf,
  readOther: (item: unknown) => Drawn[],
): Drawn[] {
  const found: Drawn[][] = [];
  const seen = new Set<unknown>();
  const isShown = shownNodes();
  const waiting: unknown[] = [root];
  while (waiting.length) {
    const node = waiting.pop() as Foreign;
    if (seen.has(node)) continue;
    seen.add(node);
    const library = isObject(node) && libraryOf(node);
    const inside = library
      ? library.children(node).filter(library.shows)
      : isObject(node) && contentsOf(node)?.filter((item) => !isObject(item) || isShown(item));
    if (library) found.push(library.drawn(where, node, worldOf, node === root));
    else if (!inside) found.push(readOther(node));
    if (inside) for (const each of inside.reverse()) waiting.push(each);
  }
  return found.flat();
}

/** One mesh without its children. In Babylon.js its instances are nodes, and it is often hidden. */
export function drawnAlone(where: string, mesh: Foreign, library: Library): Drawn[] {
  const worldOf = worldMatrices();
  if (library !== babylon || !mesh.instances?.length) {
    return library.drawn(where, mesh, worldOf, true);
  }
  return [mesh, ...mesh.instances]
    .filter(shownNodes())
    .flatMap((node) => library.drawn(where, node, worldOf));
}

/** Whether a mesh is drawn anywhere but once at its own coordinates. */
export function isMoved(where: string, mesh: Foreign, library: Library): boolean {
  try {
    return drawnAlone(where, mesh, library).some(({ morphs, skin, instances, matrix }) => {
      const posed = skin?.bones.some((bone) => !isIdentity(bone));
      const morphed = Array.from(morphs?.influences(0) ?? []).some(Boolean);
      return posed || morphed || instances || !isIdentity(matrix);
    });
  } catch {
    // A mesh that cannot be drawn yet, as with half a skeleton, still has its own coordinates.
    return false;
  }
}
