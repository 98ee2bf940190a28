/** A .wgsl file without its comments and imports, and the files that it imports. */
export interface Shader {
  readonly code: string;
  readonly imports: readonly Shader[];
}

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
 * Every declaration of the shaders and their imports. Of two with one name the first is kept, which
 * is how an engine that is listed first supplies `rng_block` in place of the default.
 */
export function scopeOf(shaders: readonly Shader[]): Map<string, string> {
  const scope = new Map<string, string>();
  const files = new Set(shaders);
  for (const file of files) {
    for (const [name, text] of declarations(file.code)) if (!scope.has(name)) scope.set(name, text);
    for (const imported of file.imports) files.add(imported);
  }
  return scope;
}

/** The WGSL of `roots` and of all that they use, once each, with uses after definitions. */
export function link(shaders: readonly Shader[], roots: Iterable<string>): string {
  const unused = scopeOf(shaders);
  let code = '';
  const include = (name: string): void => {
    const text = unused.get(name);
    if (text === undefined) return;
    unused.delete(name);
    text.match(/\w+/g)?.forEach(include);
    code += `${text}\n`;
  };
  for (const root of roots) include(root);
  return code;
}
