// Morphs and skins vertices, as a vertex shader does.
import { layoutOf } from '../attribute.js';
import { type AttributeNames, named } from '../meshSource.js';
import type { Drawn } from './drawn.js';
import { moveVertices, type Vertices } from './matrix.js';
import type { Shape } from './shape.js';

/** Gives an attribute as each instance has it, which is `base` itself if no target changes it. */
export function morpher(
  where: string,
  { morphs }: Drawn,
  shape: Shape,
  names: AttributeNames,
  base: Float64Array,
): (instance: number) => Float64Array {
  const size = base.length / shape.vertices;
  const targets: Float64Array[] = [];
  const absolute = morphs?.relative ? 0 : 1;
  return (instance) => {
    const influences = morphs?.influences(instance) ?? [];
    let sum = base;
    for (let t = 0; t < influences.length; t++) {
      const influence = influences[t]!;
      const given = influence && morphs!.target(t, names);
      if (!given) continue;
      const target = (targets[t] ??= shape.gather(
        names,
        layoutOf(where, `morph target ${t}`, given, size),
        size,
      ));
      if (sum === base) sum = base.slice();
      for (let i = 0; i < sum.length; i++)
        sum[i]! += influence * (target[i]! - absolute * base[i]!);
    }
    return sum;
  };
}

/** The vertices in the skeleton's pose, and whether that mirrors them on the whole. */
export function skinned(
  { geometry, skin }: Drawn,
  shape: Shape,
  rest: Vertices,
): [posed: Vertices, mirrored: boolean] {
  const sets = (skin?.sets ?? [])
    .map((pair) =>
      pair.map(named).flatMap((names) => {
        const layout = geometry.attribute(names, 4);
        return layout ? [shape.gather(names, layout, 4)] : [];
      }),
    )
    .filter((pair) => pair.length === 2);
  if (!sets.length) return [rest, false];

  const { bones, most = Infinity } = skin!;
  const slots = Math.min(4 * sets.length, most);
  const posed = { positions: rest.positions.slice(), normals: rest.normals?.slice() };
  const blend = new Float64Array(16);
  let volume = 0;
  for (let v = 0; v < shape.vertices; v++) {
    blend.fill(0);
    for (let slot = 0; slot < slots; slot++) {
      const set = sets[slot >> 2]!;
      const weight = set[1]![4 * v + (slot & 3)]!;
      if (weight === 0) continue;
      // A bone that the skeleton lacks makes a NaN, which is refused later.
      const bone = bones[set[0]![4 * v + (slot & 3)]!] ?? [];
      for (let i = 0; i < 15; i++) blend[i]! += weight * bone[i]!;
    }
    volume += moveVertices(blend, rest, v, 1, posed, v);
  }
  return [posed, volume < 0];
}
