// Questions about the library's declarations.
import type { Scope, Shader } from '../core/shader/link.js';

/** Only the fill kernels declare these. */
const KERNEL_CONSTANTS = ['RNG_WORDS', 'RNG_SCALARS', 'RNG_DIMENSIONS'];

/** `names`, and every word of the declarations that they lead to. */
function reach(scope: Scope, names: Iterable<string>): Set<string> {
  const found = new Set(names);
  for (const name of found)
    for (const word of scope.get(name)?.text.match(/\w+/g) ?? []) found.add(word);
  return found;
}

/** The storage arrays that `names` need and that have no binding. */
export function unboundTables(scope: Scope, names: Iterable<string>): string[] {
  return [...reach(scope, names)].filter((name) => scope.get(name)?.text.startsWith('var<storage'));
}

/** The declarations of a file that work outside the fill kernels. */
export function offered(scope: Scope, file: Shader): string[] {
  return file
    .declarations!.map(({ name }) => name)
    .filter((name) => {
      const used = reach(scope, [name]);
      return !KERNEL_CONSTANTS.some((constant) => used.has(constant));
    });
}
