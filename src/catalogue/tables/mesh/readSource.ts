// Chooses between a mesh in its own coordinates and a scene as it is drawn.
import { checkChoice, wrongType } from '../../../core/check.js';
import { type Foreign, isObject, warnOnce } from '../parts/storedNumbers.js';
import type { Mesh } from './mesh.js';
import { geometryOf, primitivesOf } from './meshSource.js';
import type { ScenePart } from './output.js';
import { readMesh } from './readMesh.js';
import { bake } from './scene/bake.js';
import type { Drawn } from './scene/drawn.js';
import { checkAffine, IDENTITY, invert, multiply } from './scene/matrix.js';
import { drawnAlone, drawnIn, isMoved, isScene, libraryOf, worldMatrices } from './scene/walk.js';

/** A checked mesh, to be moved by `matrix`. Its attributes are all kept. */
function asDrawn(source: Foreign, mesh: Mesh, matrix = IDENTITY): Drawn {
  const attribute: Drawn['geometry']['attribute'] = ({ field }, itemSize) => {
    const array = mesh[field as 'uvs'];
    return array && { array, itemSize };
  };
  const geometry = { attribute, indices: mesh.indices, topology: undefined };
  return { mesh: source, geometry, matrix, given: mesh };
}

/** What has no place in a scene graph: a geometry, a mesh's primitives, or `{ positions }`. */
function unplaced(where: string, item: unknown): Drawn[] {
  if (!isObject(item) || Symbol.iterator in item) {
    const wanted = 'a mesh or a group; coordinates go in { positions, indices }';
    throw wrongType(where, 'an item of the array', item, wanted);
  }
  return primitivesOf(item).map((mesh) => {
    const geometry = geometryOf(where, mesh);
    // Nothing says that this is drawn as triangles, so it is checked as it would be alone.
    if (mesh.isBufferGeometry && !mesh.index) readMesh(where, mesh, {}, []);
    if (geometry) return { mesh, geometry, matrix: IDENTITY };
    const { matrix } = mesh;
    const checked = readMesh(where, mesh, mesh, []);
    return asDrawn(mesh, checked, matrix === undefined ? IDENTITY : checkAffine(where, matrix));
  });
}

/** The checked triangles of anything that `onMesh` takes, and the meshes of a scene. */
export function readSource(
  where: string,
  source: Foreign,
  settings: Foreign,
  parts: readonly ScenePart[],
): [Mesh, meshes: object[]] {
  const { space, matrix: given } = settings;
  if (space !== undefined) checkChoice(where, 'space', space, ['local', 'world']);
  let matrix = given === undefined ? IDENTITY : checkAffine(where, given);
  const library = libraryOf(source);

  if (isScene(source)) {
    const worldOf = worldMatrices();
    if (space === 'local' && Array.isArray(source)) {
      throw new TypeError(
        `${where}: an array has no local space; leave out space, and give a matrix`,
      );
    }
    if (space === 'local' && library) matrix = multiply(matrix, invert(worldOf(source)));
    const all = drawnIn(where, source, worldOf, (item) => unplaced(where, item));
    return bake(where, all, matrix, settings, parts);
  }
  if (library && space === 'world') {
    return bake(where, drawnAlone(where, source, library), matrix, settings, parts);
  }

  const primitives = primitivesOf(source);
  let read: [Mesh, object[]];
  if (primitives.length === 1) {
    const mesh = readMesh(where, primitives[0]!, settings, parts);
    if (given !== undefined && mesh.origins) {
      throw new TypeError(`${where}: matrix cannot go with origins; leave one out`);
    }
    read =
      given === undefined ? [mesh, []] : bake(where, [asDrawn(source, mesh)], matrix, {}, parts);
  } else {
    read = bake(where, unplaced(where, source), matrix, settings, parts);
  }
  if (library && !space && !given && isMoved(where, source, library)) {
    warnOnce(
      `${where}: the mesh is drawn with a matrix, a pose or instances, and its points are without them. Set space: 'world' to apply them, or space: 'local' if this is meant`,
    );
  }
  return read;
}
