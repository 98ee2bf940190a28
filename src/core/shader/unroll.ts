const MAX_TURNS = 32;

/**
 * Writes out each `for (var i = 0u; i < SIZE; i++) {...}` whose SIZE is among `sizes` and is small.
 * SwiftShader unrolls nothing, and keeps arrays in memory unless their indices are constant.
 */
export function unroll(code: string, sizes: Readonly<Record<string, number>>): string {
  for (const loop of code.matchAll(/for \(var (\w+) = 0u; \1 < (\w+); \1\+\+\) \{/g)) {
    const [head, counter, size = ''] = loop;
    const turns = sizes[size];
    if (turns === undefined || turns > MAX_TURNS) continue;
    const start = loop.index + head.length;
    let end = start;
    for (let depth = 1; depth > 0; end++)
      depth += code[end] === '{' ? 1 : code[end] === '}' ? -1 : 0;
    const body = unroll(code.slice(start, end), sizes);
    const copies = Array.from({ length: turns }, (_, i) => `{ const ${counter} = ${i}u;${body}`);
    return code.slice(0, loop.index) + copies.join('\n') + unroll(code.slice(end), sizes);
  }
  return code;
}
