import type { ElementLayout } from '../catalogue/elements/column.js';
import { checkChoice, wrongType } from '../core/check.js';
import { describe, membersOf, numbersOf } from './layout.js';
import { checkItems, type TypedBuffer } from './target.js';

/**
 * Lets `perElement` read a parameter from a TypeGPU buffer, with the schema's type and layout. In
 * an array of structs or vectors, `path` names a field, at any depth.
 *
 * @example
 * const Cell = d.struct({ position: d.vec3f, rate: d.f32 });
 * const cells = root.createMutable(d.arrayOf(Cell, 4096));
 * const births = root.createMutable(d.arrayOf(d.u32, 4096));
 * const rng = await createRandom({ seed: 42, device: root.device });
 * fill(root, rng, perElement(poisson, { mean: elementsOf(cells, 'rate') }), births);
 */
export function elementsOf(buffer: TypedBuffer, ...path: string[]): ElementLayout {
  const where = 'elementsOf';
  const { raw, byteStride, schema: item } = checkItems(where, buffer);
  let [schema, byteOffset] = [item, 0];
  for (const key of path) {
    const members = membersOf(schema);
    if (!members)
      throw wrongType(where, 'path', key, `left out, since ${describe(schema)} has no fields`);
    const member = members.get(checkChoice(where, 'path', key, [...members.keys()]))!;
    [schema, byteOffset] = [member.schema, byteOffset + member.byteOffset];
  }
  const numbers = numbersOf(schema);
  if (!numbers?.words.every((word, i) => word === i)) {
    throw new TypeError(
      `${where}: each element is ${describe(schema)}; name a field of f32, i32 or u32, or of a vector or array of them with no padding`,
    );
  }
  return {
    buffer: raw,
    byteOffset,
    byteStride,
    type: numbers.type,
    components: numbers.words.length,
  };
}
