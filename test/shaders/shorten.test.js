// The build's short names change the meaning of no shader.
import { expect, test } from 'vitest';
import { parse } from '../../scripts/shaders/parse.js';
import { shorten } from '../../scripts/shaders/shorten.js';
import { filesIn } from './sources.js';

/** The tree, in which a variable of a function's body is known by its place and not by its name. */
function meaningOf(code) {
  const { nodes, globals } = parse(code);
  const places = new Map(nodes.map((node, i) => [node, i]));
  const isLocal = (node) => /^(let|var|const)$/.test(node?.kind) && globals.get(node.name) !== node;
  return nodes.map((node) => {
    const { kind, name, op, value, declaration } = node;
    const named = isLocal(node) || isLocal(declaration) ? '' : name;
    return [kind, named, op, value, places.get(declaration)].join();
  });
}

test('every file of shaders/ keeps its tree, with each name bound as before', () => {
  let saved = 0;
  for (const { name, code } of filesIn('shaders', '.wgsl')) {
    const short = shorten(code, name);
    if (short !== code) expect(meaningOf(short), name).toEqual(meaningOf(code));
    saved += code.length - short.length;
  }
  expect(saved).toBeGreaterThan(5000);
});

test.each([
  [
    'members, parameters and built-ins keep their names',
    'let step = step(a, b.step); let size = b.size; return size * 1e3;',
    'let step = step(a, b.step); let c = b.size; return c * 1e3;',
  ],
  [
    'a function that reads a table is left alone',
    'let size = rng_alias_table[0]; return size;',
    'let size = rng_alias_table[0]; return size;',
  ],
])('%s', (_, body, expected) => {
  const fn = (text) => `fn f(a: f32, b: B) -> f32 { ${text} }`;
  expect(shorten(fn(body))).toBe(fn(expected));
});
