// The WGSL that the guards read.
import { readdirSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { declarations } from '../../src/core/shader/link.ts';

const ROOT = resolve(import.meta.dirname, '../..');

const read = (name) => ({ name, code: readFileSync(join(ROOT, name), 'utf8') });

export function filesIn(folder, extension) {
  return readdirSync(join(ROOT, folder), { recursive: true })
    .filter((name) => name.endsWith(extension))
    .map((name) => read(join(folder, name)));
}

const braces = (depth) => `\\{(?:[^{}]${depth > 1 ? `|${braces(depth - 1)}` : ''})*\\}`;
/** A template literal's `${...}`, which may hold nested options. */
const INSERTION = new RegExp(`\\$${braces(8)}`, 'g');

/** The WGSL in a page: its wgsl blocks, and the template literals in its scripts that hold a function. */
export function recipesIn({ name, code: page }) {
  return [...page.matchAll(/^```(\w+).*\n([^]*?)^```/gm)].flatMap(([, language, block]) => {
    if (language === 'wgsl') return [{ name, code: block }];
    const script = block.replace(/\/\/.*/g, '').replace(INSERTION, 'inserted');
    const literals = script.split('`').filter((_, i) => i % 2 === 1);
    // What starts a line is the library. Anything else that is inserted stands for a name.
    return literals
      .filter((code) => /\bfn \w+\(/.test(code))
      .map((code) => ({ name, code: code.replace(/^ *inserted\b/gm, '') }));
  });
}

/** The reference is left out: its WGSL is signatures, with no bodies. */
export const recipes = () =>
  [read('README.md'), ...filesIn('docs', '.md')]
    .filter(({ name }) => !name.startsWith(join('docs', 'reference')))
    .flatMap(recipesIn);

/** The modules that have a declaration that none before them has. Most differ only in the engine. */
export function distinct(shaders) {
  const seen = new Set();
  return shaders.filter(({ code }) => {
    const before = seen.size;
    for (const text of declarations(code).values()) seen.add(text);
    return seen.size > before;
  });
}
