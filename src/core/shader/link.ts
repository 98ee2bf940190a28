import type { Declaration } from './declare.js';

/** WGSL without comments, and the shaders that it imports. */
export interface Shader {
  readonly code: string;
  /** Those of `code`. Without them it is plain text, which can be linked but tells no types. */
  readonly declarations?: readonly Declaration[];
  readonly imports: readonly Shader[];
}

/** Declarations by name. */
export type Scope = Map<string, Declaration>;

export const shaderOf = (declarations: Declaration[], imports: Shader[] = []): Shader => ({
  code: declarations.map(({ text }) => text).join('\n'),
  declarations,
  imports,
});

const DECLARED_NAME = /\b(?:fn|struct|const|alias|override|var(?:<[^>]*>)?)\s+(\w+)/;

/** The top-level declarations of comment-free WGSL, by name. */
export function declarations(code: string): Map<string, string> {
  const found = new Map<string, string>();
  let depth = 0;
  let start = 0;
  for (const { 0: mark, index } of code.matchAll(/[{};]/g)) {
    if (mark !== ';') depth += mark === '{' ? 1 : -1;
    if (depth > 0) continue;
    const text = code.slice(start, index + 1).trim();
    const name = DECLARED_NAME.exec(text)?.[1];
    if (name) found.set(name, text);
    start = index + 1;
  }
  return found;
}

/**
 * Every declaration of the shaders and their imports. Of two with one name the first is kept. That is
 * the one way to replace a default, such as the engine's `rng_block`: list the replacement first.
 */
export function scopeOf(shaders: readonly Shader[]): Scope {
  const scope: Scope = new Map();
  const files = new Set(shaders);
  for (const file of files) {
    const own =
      file.declarations ?? Array.from(declarations(file.code), ([name, text]) => ({ name, text }));
    for (const each of own) if (!scope.has(each.name)) scope.set(each.name, each);
    for (const imported of file.imports) files.add(imported);
  }
  return scope;
}

/** The WGSL of `roots` and of all that they use, once each, with uses after definitions. */
export function link(shaders: readonly Shader[], roots: Iterable<string>): string {
  const unused = scopeOf(shaders);
  let code = '';
  const include = (name: string): void => {
    const text = unused.get(name)?.text;
    if (text === undefined) return;
    unused.delete(name);
    text.match(/\w+/g)?.forEach(include);
    code += `${text}\n`;
  };
  for (const root of roots) include(root);
  return code;
}
