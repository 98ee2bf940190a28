import { describe, expect, test } from 'vitest';
import { kernels, libraries } from '../../scripts/shaders/collect.js';
import { parse, textOf } from '../../scripts/shaders/parse.js';
import { nameOf, scalarOf } from '../../scripts/shaders/types.js';
import { largestComposites } from '../../scripts/shaders/workloads.js';
import { brokenRules, GUARDS, violations } from './guards.js';
import { distinct, filesIn, recipes, recipesIn } from './sources.js';

const { leastInteger, componentStore, unmaskedShift, looseBuiltIn, spareInvocation } = GUARDS;
const { functionBytes, privateBytes, largeStruct } = GUARDS;

const generated = libraries();
for (const form of ['hardware', 'software']) {
  generated.push(...(await kernels(form)), ...(await kernels(form, largestComposites())));
}
const shown = [...filesIn('demo', '.wgsl'), ...recipes()];

const parsed = (shaders) => shaders.map(({ name, code }) => ({ name, module: parse(code, name) }));
const ours = parsed(distinct(generated));
const all = [...ours, ...parsed(shown)];

describe('the collector', () => {
  const lines = (code) => code.split('\n').map((line) => line.trim());
  const files = import.meta.glob('../../shaders/**/*.wgsl', { eager: true, import: 'default' });

  test('has every function of shaders/, and each version of those that share a name', () => {
    // curandWgsl() gives the library's own names another prefix, and a composite gives its copies a suffix.
    const original = (code) =>
      code
        .replaceAll('curand_inner_', 'rng_')
        .replaceAll('Curand_inner', 'Rng')
        .replaceAll('CURAND_INNER_', 'RNG_')
        .replace(/_\d+(x\d+)+\b/g, '');
    const collected = new Set(ours.flatMap(({ module }) => lines(original(module.code))));
    // A loop's head goes when it is unrolled, and an array gets its binding when it is linked.
    const stays = (line) => !/^(for |var<storage|$)/.test(line);
    const missing = Object.entries(files).flatMap(([name, { code }]) =>
      lines(code)
        .filter((line) => stays(line) && !collected.has(line))
        .map((line) => `${name}: ${line}`),
    );
    expect(missing, 'Use it in a check of selfTest, or delete it').toEqual([]);
  });

  test('has the kernels of both kinds of adapter', () => {
    const names = generated.map(({ name }) => name);
    for (const name of ['words, wide', 'words, narrow', 'jump, shared', 'jump, whole']) {
      expect(names).toContain(`mt19937 ${name}`);
    }
    expect(names.filter((name) => /^philox rng_normal_from .* packed$/.test(name))).toHaveLength(2);
  });

  test('finds the shaders in a page', () => {
    const page = [
      '```js',
      'const code = `${wgsl({ tables: { a: { group: 0 } } })} fn a() {}`;',
      '```',
    ].join('\n');
    expect(recipesIn({ name: 'page', code: page })).toEqual([{ name: 'page', code: ' fn a() {}' }]);
    expect(recipes().length).toBeGreaterThan(5);
  });
});

// A translation to another language needs this.
test('every expression of every shader has a concrete type, and every constant a value of it', () => {
  const FITS = {
    u32: (x) => x === x >>> 0,
    i32: (x) => x === (x | 0),
    f32: (x) => Number.isFinite(x) && x === Math.fround(x),
    bool: (x) => typeof x === 'boolean',
  };
  const isTyped = ({ kind, type, value, name, declaration }) =>
    !/unknown|abstract/.test(nameOf(type)) &&
    (kind !== 'name' || (declaration.name === name && nameOf(declaration.type) === nameOf(type))) &&
    (kind !== 'constant' || [value].flat(Infinity).every(FITS[scalarOf(type).scalar]));
  // WGSL converts nothing but abstract numbers, so these agree only if each has found its type.
  const agrees = ({ op, left, right, kind, args, declaration, init, type }) => {
    const same = (a, b) => scalarOf(a).scalar === scalarOf(b).scalar;
    if (left && right)
      return /<<|>>/.test(op) ? scalarOf(right.type).scalar === 'u32' : same(left.type, right.type);
    if (kind === 'call' && declaration?.parameters) {
      return args.every((arg, i) => same(arg.type, declaration.parameters[i].type));
    }
    return !type || !init || nameOf(init.type) === nameOf(type);
  };
  const wrong = ours.flatMap(({ module }) =>
    module.nodes
      .filter((node) => (node.type && !isTyped(node)) || !agrees(node))
      .map((node) => `${node.within}: ${textOf(module, node)}`),
  );
  expect([...new Set(wrong)]).toEqual([]);
});

// The demo's pictures may use any built-in.
test.each([
  ['an i32 of -2^31', leastInteger, all],
  ['a store to a component at a run-time index', componentStore, all],
  ['a shift that may reach 32', unmaskedShift, all],
  ['an invocation that indexes an array unchecked', spareInvocation, all],
  ['over 8192 bytes of variables in a function', functionBytes, all],
  ['over 8192 bytes of private variables', privateBytes, all],
  ['a large struct that is passed by value', largeStruct, all],
  ['a built-in of loose accuracy', looseBuiltIn, ours],
])('no shader has %s', (_, guard, shaders) => {
  const found = new Map(
    shaders.flatMap(({ name, module }) => violations(guard, module).map((line) => [line, name])),
  );
  expect(
    Array.from(found, ([line, name]) => `${line} (in ${name})`),
    guard.advice,
  ).toEqual([]);
});

const objects = (guard, code) => violations(guard, parse(code)).length > 0;

// Excerpts of shaders that were released.
test.each([
  [
    'exact.wgsl',
    leastInteger,
    `fn rng_exact_round(a: vec2i) -> f32 {
      return bitcast<f32>(select(0, bits | (a.x & -0x80000000), a.x != 0 && bits >= 8388608));
    }`,
    ['rng_exact_round: -0x80000000'],
  ],
  [
    'fillTexture.wgsl',
    componentStore,
    `fn rng_main(@builtin(global_invocation_id) id: vec3u) {
      var texel = vec4f();
      for (var i = 0u; i < rng_job.channels; i++) {
        texel[i] = rng_values[id.x * rng_job.channels + i];
      }
    }`,
    ['rng_main: texel[i] = rng_values[id.x * rng_job.channels + i];'],
  ],
  [
    'mtJump.wgsl',
    componentStore,
    `fn rng_main() {
      var words: vec4u;
      for (var i = 0u; i < 4u; i++) { words[i] = atomicLoad(&rng_jump_states[place + i]); }
    }`,
    ['rng_main: words[i] = atomicLoad(&rng_jump_states[place + i]);'],
  ],
  [
    'aliasShare.wgsl',
    unmaskedShift,
    `fn rng_alias_share(bits: u32, scale: RngAliasScale) -> vec2u {
      let shift = scale.shift - (key >> 23u);
      let upper = high >> shift;
      let lower = (low >> shift) | ((high + high) << ~shift);
    }`,
    ['high >> shift', 'low >> shift', '(high + high) << ~shift'].map(
      (x) => `rng_alias_share: ${x}`,
    ),
  ],
  [
    'step.wgsl',
    spareInvocation,
    `fn main(@builtin(global_invocation_id) id: vec3u) {
      let p = advance(id.x);
      particles[id.x] = p;
    }`,
    ['main: particles[id.x]'],
  ],
  [
    'onImage.wgsl',
    looseBuiltIn,
    'fn turns(x: f32) -> f32 { let eighth = atan(small / x) * 0.159154943; }',
    ['turns: atan(small / x)'],
  ],
  [
    'tile.wgsl, for a mixture of structs',
    functionBytes,
    `fn rng_tile(blocks: array<vec4u, 127>) {
      var source = blocks;
      var tile: array<u32, 680>;
      { var words: array<u32, 254>; var scalars = array<u32, 340>(); }
      { var words: array<u32, 254>; var scalars = array<u32, 340>(); }
    }`,
    [`rng_tile: ${16 * 127 + 4 * (680 + 2 * (254 + 340))} bytes`],
  ],
  [
    'rng_group, for a mixture of 13 uniforms',
    largeStruct,
    `struct RngParams { ${Array.from({ length: 16 }, (_, i) => `@align(16) arg${i}: vec4u`)} }
    fn rng_group(words: array<u32, 3>, params: RngParams) {}`,
    ['rng_group: params: RngParams'],
  ],
])('a guard fails on the old %s', (_, guard, code, expected) => {
  expect(violations(guard, parse(code))).toEqual(expected);
});

describe('sizes', () => {
  const rulesOf = (code) => brokenRules(code).map(({ rule, place }) => `${rule} ${place}`);

  test.each([
    ['var a: array<vec3f, 512>; let b = a; let c = array<u32, 4000>();', []],
    ['var a: array<vec3f, 512>; var b = true;', ['functionBytes f: 8196 bytes']],
    [
      'var a: array<mat3x3f, 170>; for (var i = vec3u(); ; ) { var b: S; }',
      ['functionBytes f: 8204 bytes'],
    ],
  ])('of variables are counted in %s', (body, expected) => {
    expect(rulesOf(`struct S { a: f32, b: vec3f } fn f() { ${body} }`)).toEqual(expected);
  });

  test('of private variables are counted for each entry point, through its calls', () => {
    const code = `var<private> a: array<u32, 2048>; var<private> b = 1; var<workgroup> c: u32;
      fn far() { b++; }
      @compute @workgroup_size(1) fn fits() { a[0] = c; }
      @fragment fn over() { a[0] = 1; far(); }`;
    expect(rulesOf(code)).toEqual(['privateBytes over: 8196 bytes']);
  });

  test('of structs count only when they are passed by value', () => {
    const code = `struct Small { a: array<u32, 63> } struct Large { a: u32, @size(252) b: u32 }
      fn f(a: Small, b: ptr<function, Large>, c: array<u32, 99>, d: Large, e: array<Small, 2>) {}`;
    expect(rulesOf(code)).toEqual(['largeStruct f: d: Large', 'largeStruct f: e: array<Small, 2>']);
  });
});

describe('other spellings', () => {
  const inFunction = (body) => `
    const TOP = 1u << 31u;
    alias Colour = vec4f;
    struct Item { v: vec4f, m: mat2x2f, list: array<f32, 4> }
    var<private> items: array<Item, 2>;
    fn f(n: u32, k: i32, p: ptr<function, vec4f>) { ${body}; }`;

  test.each([
    [
      leastInteger,
      [
        ...['-2147483648', 'i32(-2147483648)', '-2147483647 - 1', '-0x7fffffffi - 1i'],
        ...['1i << 31u', '-(1 << 31)', '~0x7fffffff', 'i32(TOP)', 'bitcast<i32>(0x80000000u)'],
        ...['vec2i(0, -0x80000000)', 'vec2<i32>(vec2u(TOP))', 'i32(-0x1p31f)'],
      ].map((value) => `let x = ${value}`),
      ['let x = TOP', 'let x = -2147483647', 'let x = -2147483648.0', 'let x = n - 0x80000000'],
    ],
    [
      componentStore,
      [
        ...['(*p)[n] = 1', 'p[n] += 1', 'items[0].v[n] = 1', 'items[0].m[n].x = 1'],
        ...['var c: Colour; c[n] = 1', 'var v = vec4u(); v[n]++', 'let i = n; p[i & 3] = 1'],
      ],
      ['items[n].list[n] = p[n]', 'items[n].v[1] = 1', 'const i = 2u; p[i + 1u] = 1'],
    ],
    [
      unmaskedShift,
      [
        ...['n >> n', 'n << (n & 63u)', 'n >> (32u - (n & 31u))', 'n >> u32(min(k, 31))'],
        ...['(n >> n) & 31u', 'n << ((n & 31u) + 1u)', 'vec2u(n) >> vec2u(1u, n)'],
      ]
        .map((value) => `let x = ${value}`)
        .concat('var x = n; x <<= n', 'var s = n & 31u; s += n; let x = n >> s'),
      ['n >> 31u', 'n >> (n & 31u)', 'n >> min(n, 31u)', 'n >> (4u * (n % 8u))'].map(
        (value) => `let x = ${value}`,
      ),
    ],
  ])('are told apart by guard %#', (guard, bad, good) => {
    expect(bad.filter((body) => !objects(guard, inFunction(body)))).toEqual([]);
    expect(good.filter((body) => objects(guard, inFunction(body)))).toEqual([]);
  });
});
