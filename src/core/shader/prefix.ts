import { wrongType } from '../check.js';

/** A prefix without its final underscore. */
export function checkPrefix(name: string, value: unknown): string {
  // "self" would make the type Self, which WGSL reserves.
  const valid = /^(?!self_?$)([a-z][a-zA-Z\d]*(?:_[a-zA-Z\d]+)*)_?$/;
  const prefix = typeof value === 'string' && value.length <= 32 && valid.exec(value)?.[1];
  if (prefix) return prefix;
  const wanted =
    'up to 32 letters, digits and single underscores that start with a small letter, such as "noise", and not "self"';
  throw wrongType('wgsl', name, value, wanted);
}

function inCaseOf(start: string, prefix: string): string {
  if (start === 'RNG') return prefix.toUpperCase();
  return start === 'Rng' ? prefix[0]!.toUpperCase() + prefix.slice(1) : prefix;
}

/**
 * Gives each of the library's names the prefix `prefixOf(name)`, in the case that its kind has, unless
 * it has a replacement.
 */
export function rename(
  code: string,
  prefixOf: (name: string) => string,
  replacements?: ReadonlyMap<string, string>,
): string {
  const taken = new Set(code.match(/\w+/g));
  return code.replace(/\b(rng(?=_)|Rng|RNG(?=_))(\w*)/g, (name, start: string, rest: string) => {
    if (replacements?.has(name)) return replacements.get(name)!;
    const prefix = prefixOf(name);
    const renamed = inCaseOf(start, prefix) + rest;
    // A local variable of that name would hide the function.
    if (renamed === name || !taken.has(renamed)) return renamed;
    throw new RangeError(
      `wgsl: prefix "${prefix}" turns ${name} into ${renamed}, which the library also uses; choose another`,
    );
  });
}
