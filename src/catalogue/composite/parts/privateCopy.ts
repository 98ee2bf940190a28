// A part's WGSL expects to be alone in a kernel, with its own sizes and the only table of its kind.
import type { Sampler } from '../../../core/sampler.js';
import type { Declaration } from '../../../core/shader/declare.js';
import { declarations, link, scopeOf } from '../../../core/shader/link.js';
import { unroll } from '../../../core/shader/unroll.js';

/** What a composite calls its tables. */
export const tableName = (index: number): string => `rng_part_table_${index}`;

/**
 * Copies of the declarations that depend on a part's sizes or tables, with the sizes written in and
 * the tables at these `places` among the composite's. Copies with one name have the same text.
 */
export function privateCopy(
  { shader, entry, tables, words, values, dimensions }: Sampler,
  places: readonly number[],
): { entry: string; copies: Declaration[] } {
  const sizes = { RNG_WORDS: words, RNG_SCALARS: values * dimensions, RNG_DIMENSIONS: dimensions };
  const tag = `_${[words, dimensions, ...places].join('x')}`;
  const renamed = new Map([
    ...Object.entries(sizes).map(([name, size]) => [name, `${size}u`] as const),
    ...tables.map(({ name }, i) => [name, tableName(places[i]!)] as const),
  ]);
  const scope = scopeOf([shader]);
  const copies: Declaration[] = [];
  // Linked code has uses after definitions, so one pass finds all that depends on these names.
  for (const [name, text] of declarations(link([shader], [entry]))) {
    if (!text.match(/\w+/g)!.some((word) => renamed.has(word))) continue;
    if (!renamed.has(name)) renamed.set(name, name + tag);
    const copy = unroll(text, sizes).replace(/\w+/g, (word) => renamed.get(word) ?? word);
    // Whoever binds a table needs the type of its items.
    copies.push({ name: renamed.get(name)!, text: copy, item: scope.get(name)!.item });
  }
  return { entry: renamed.get(entry) ?? entry, copies };
}
