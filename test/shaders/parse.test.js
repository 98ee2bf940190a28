import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { WgslReflect } from 'wgsl_reflect/wgsl_reflect.module.js';
import { parse, textOf } from '../../scripts/shaders/parse.js';
import { layoutOf, nameOf } from '../../scripts/shaders/types.js';

const inFunction = (body) =>
  parse(`const ONE = 1; const LIST = array(1, 2.5);
    struct S { a: u32, b: vec2f }
    fn g(x: f32, n: u32) -> vec2u { return vec2(1, 2); }
    fn f(n: u32, k: i32, x: f32, b: bool) { ${body}; }`);

// By the specification's sections "Conversion Rank" and "Overload Resolution".
test.each([
  ['let a = 1', 'i32 1'],
  ['let a = n + ONE', 'u32 1'],
  ['let a = x * (1 / 2)', 'f32 0'],
  ['let a = x * (1.0 / 3)', `f32 ${Math.fround(1 / 3)}`],
  ['let a = n & ((1 << 32) - 1)', 'u32 4294967295'],
  ['let a = 1 << n', 'i32 1'],
  ['let a = k >> 3', 'u32 3'],
  ['var a = k; a <<= 3; a += 4', 'u32 3; i32 4'],
  ['let a = x < 2', 'f32 2'],
  ['let a = select(0, 1, b)', 'i32 0; i32 1'],
  ['let a = select(0, n, b)', 'u32 0'],
  ['let a = clamp(x, 0, 1)', 'f32 0; f32 1'],
  ['let a = ldexp(x, 3)', 'i32 3'],
  ['let a = extractBits(k, 1, 2)', 'u32 1; u32 2'],
  ['let a = vec3(n, 1, 2)', 'u32 1; u32 2'],
  ['let a = vec2f(x) * vec2(1, 2)', 'vec2<f32> 1,2'],
  ['let a = u32(1.5)', 'f32 1.5'],
  ['let a = S(1, vec2(2))', 'u32 1; vec2<f32> 2,2'],
  ['g(1, 2)', 'f32 1; u32 2'],
  ['let a = LIST[n]', 'array<f32, 2> 1,2.5'],
  ['switch n { case 1, default {} }', 'u32 1'],
  ['let a = x * 0x1.8p-1 + 0x1p4f + 0x1f', 'f32 0.75; f32 16; f32 31'],
])('the numbers of %s are %s', (body, expected) => {
  const found = inFunction(body)
    .nodes.filter(({ kind, within }) => kind === 'constant' && within === 'f')
    .map(({ type, value }) => `${nameOf(type)} ${value}`);
  expect(found.join('; ')).toBe(expected);
});

test('operators group as they do in JavaScript', () => {
  const number = fc.integer({ min: 1, max: 9 });
  const sum = fc
    .tuple(number, fc.array(fc.tuple(fc.constantFrom('+', '-', '*'), number), { maxLength: 4 }))
    .map(
      (parts) =>
        parts
          .flat(2)
          .join('u ')
          .replace(/([-+*])u/g, '$1') + 'u',
    );
  const comparison = fc.tuple(sum, fc.constantFrom(' <= ', ' != '), sum).map((x) => x.join(''));
  const spelled = ({ op, left, right, value }) =>
    op ? `(${spelled(left)} ${op} ${spelled(right)})` : value;
  const run = (code) => new Function(`return ${code}`)();
  const property = fc.property(fc.array(comparison, { minLength: 1, maxLength: 3 }), (parts) => {
    const text = parts.join(' || ');
    const { init } = inFunction(`let a = ${text}`).nodes.find(({ kind }) => kind === 'let');
    expect(run(spelled(init))).toBe(run(text.replaceAll('u', '')));
  });
  fc.assert(property, { seed: 1, examples: [[['7u <= 2u * 3u + 1u']]] });
});

test('a struct lies in memory as another parser says', () => {
  const types = [
    'f32',
    'vec2u',
    'vec3f',
    'vec4i',
    'mat3x3f',
    'mat4x2f',
    'array<vec3u, 3>',
    'Inner',
  ];
  const member = fc.tuple(
    fc.constantFrom('', '', '@align(32)', '@size(80)'),
    fc.constantFrom(...types),
  );
  const property = fc.property(fc.array(member, { minLength: 1, maxLength: 6 }), (members) => {
    const code = `struct Inner { a: u32, b: vec2f, c: u32 }
      struct S { ${members.map(([attribute, type], i) => `${attribute} m${i}: ${type}`)} }
      @group(0) @binding(0) var<storage> s: S;`;
    const module = parse(code);
    const { size, offsets } = layoutOf(module, module.globals.get('s').type);
    const [other] = new WgslReflect(code).storage;
    expect([size, offsets]).toEqual([other.size, other.members.map(({ offset }) => offset)]);
  });
  fc.assert(property, { seed: 1, numRuns: 50 });
});

test('what the build makes of a file is the text of the file', () => {
  const files = import.meta.glob('../../shaders/**/*.wgsl', { eager: true, import: 'default' });
  const bare = (text) => text.replace(/\/\/.*|\s+|^@else/g, '').replace(/,(?=[)}])/g, '');
  for (const [path, { code }] of Object.entries(files)) {
    const module = parse(readFileSync(new URL(path, import.meta.url), 'utf8'));
    const texts = Array.from(module.globals.values(), (each) => bare(textOf(module, each)));
    expect(bare(code), path).toBe(texts.join(''));
  }
  expect(Object.keys(files).length).toBeGreaterThan(100);
});

test('a syntax error names the file and the line', () => {
  expect(() => parse('\nfn f() { let = 1; }', 'broken.wgsl')).toThrow(/broken\.wgsl:2/);
});
