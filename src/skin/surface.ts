// The table of triangles and vertices that shaders/skin/skin.wgsl describes.
import { layoutOf } from '../catalogue/tables/mesh/attribute.js';
import { type AttributeNames, named, POSITION } from '../catalogue/tables/mesh/meshSource.js';
import { bake } from '../catalogue/tables/mesh/scene/bake.js';
import type { Drawn } from '../catalogue/tables/mesh/scene/drawn.js';
import { IDENTITY } from '../catalogue/tables/mesh/scene/matrix.js';
import { outlineOf, shapeOf } from '../catalogue/tables/mesh/scene/shape.js';
import { buildMeshTable } from '../catalogue/tables/mesh/table.js';
import { MOTION, type Place } from './pose.js';

/** WebGPU's default binding of 128 MiB, in items of four words. */
const MAX_ITEMS = 2 ** 23;
const NORMAL = named('normal');

/** One mesh's vertices that are in use, in the order in which `bake` joins them. */
interface Vertices {
  readonly count: number;
  /** Positions and normals. Without normals, those are zeros. */
  readonly rest: readonly Float64Array[];
  readonly bones?: Float64Array;
  readonly weights?: Float64Array;
  /** Calls `visit` with each change that a morph target makes to a vertex's position and normal. */
  eachMorph(visit: (vertex: number, target: number, changes: number[]) => void): void;
}

function verticesOf(where: string, drawn: Drawn): Vertices {
  const { geometry, morphs, skin } = drawn;
  const outline = outlineOf(where, drawn)!;
  const { vertices: count, gather } = shapeOf(
    where,
    drawn,
    outline,
    new Uint32Array(outline.vertices),
  );
  const read = (names: AttributeNames, size: number): Float64Array | undefined => {
    const layout = geometry.attribute(names, size);
    return layout && gather(names, layout, size);
  };
  const own = [read(POSITION, 3), read(NORMAL, 3)];
  const rest = own.map((each) => each ?? new Float64Array(3 * count));
  const [bones, weights] = skin?.sets[0]!.map((name) => read(named(name), 4)) ?? [];
  if (skin && !(bones && weights)) {
    throw new TypeError(`${where}: a SkinnedMesh lacks skinIndex or skinWeight; give it both`);
  }

  const changesOf = (target: number): (Float64Array | undefined)[] =>
    [POSITION, NORMAL].map((names, i) => {
      const given = own[i] && morphs!.target(target, names);
      if (!given) return undefined;
      const values = gather(names, layoutOf(where, `morph target ${target}`, given, 3), 3);
      return morphs!.relative ? values : values.map((x, at) => x - rest[i]![at]!);
    });
  const eachMorph: Vertices['eachMorph'] = (visit) => {
    const changes = [0, 0, 0, 0, 0, 0];
    for (let target = 0; target < (morphs?.influences(0).length ?? 0); target++) {
      const [shifts, turns] = changesOf(target);
      for (let vertex = 0; vertex < count; vertex++) {
        for (let d = 0; d < 3; d++) {
          changes[d] = shifts?.[3 * vertex + d] ?? 0;
          changes[3 + d] = turns?.[3 * vertex + d] ?? 0;
        }
        if (changes.some((x) => x !== 0)) visit(vertex, target, changes);
      }
    }
  };
  return { count, rest, bones, weights, eachMorph };
}

/** `starts` has the item at which each vertex goes. */
function writeVertices(
  words: Uint32Array,
  { count, rest, bones, weights, eachMorph }: Vertices,
  starts: Uint32Array,
  place: Place,
): void {
  const floats = new Float32Array(words.buffer);
  for (let vertex = 0; vertex < count; vertex++) {
    const at = 4 * starts[vertex]!;
    rest.forEach((each, i) => floats.set(each.subarray(3 * vertex, 3 * vertex + 3), at + 4 * i));
    words[at + 7] = place.mesh;
    for (let i = 0; i < 4; i++) {
      const weight = (floats[at + 12 + i] = weights?.[4 * vertex + i] ?? Number(i === 0));
      // With no weight, a file may name any bone.
      words[at + 8 + i] = place.bones + (weight && bones ? MOTION * bones[4 * vertex + i]! : 0);
    }
  }
  eachMorph((vertex, target, changes) => {
    const first = 4 * starts[vertex]!;
    const at = first + 16 + 8 * words[first + 3]!++;
    for (let d = 0; d < 6; d++) floats[at + d + Number(d > 2)] = changes[d]!;
    words[at + 3] = place.influences + target;
  });
}

export interface Surface {
  readonly words: Uint32Array;
  /** Each triangle's alias entry, packed. */
  readonly entries: Uint32Array;
  /** The largest coordinate, in the first pose. */
  readonly size: number;
}

/** Triangles are weighed as `onMesh` weighs them in the present pose. Each of `drawn` has some. */
export function surfaceOf(
  where: string,
  drawn: Drawn[],
  places: readonly Place[],
  weights: unknown,
): Surface {
  const [joined] = bake(where, drawn, IDENTITY, { weights }, []);
  const { words: baked, count: triangles } = buildMeshTable(joined, []);
  const entries = baked.slice(0, 2 * triangles);

  const meshes = drawn.map((each) => verticesOf(where, each));
  const starts = new Uint32Array(joined.positions.length / 3);
  let [first, items] = [0, 2 * triangles];
  const ownStarts = meshes.map(({ count, eachMorph }) => {
    const own = starts.subarray(first, (first += count)).fill(4);
    eachMorph((vertex) => (own[vertex]! += 2));
    own.forEach((size, vertex) => (own[vertex] = (items += size) - size));
    return own;
  });
  if (items > MAX_ITEMS) {
    throw new RangeError(
      `${where}: the meshes and their morph targets need a table of ${16 * items} bytes, and the limit is ${16 * MAX_ITEMS}; use simpler meshes`,
    );
  }

  const words = new Uint32Array(4 * items);
  for (let t = 0; t < triangles; t++) {
    words.set(entries.subarray(2 * t, 2 * t + 2), 8 * t);
    for (let k = 0; k < 3; k++) words[8 * t + 4 + k] = starts[joined.indices![3 * t + k]!]!;
  }
  meshes.forEach((mesh, i) => writeVertices(words, mesh, ownStarts[i]!, places[i]!));
  const size = joined.positions.reduce((most, x) => Math.max(most, Math.abs(x)), 0);
  return { words, entries, size };
}
