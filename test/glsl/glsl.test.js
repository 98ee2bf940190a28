// Everything that the library ships has a translation. test/portability runs them on WebGL2.
import { expect, test } from 'vitest';
import { discrete, gradientNoise, normal, struct } from 'webgpu-random';
import { glsl, noiseGlsl, tableTexture } from 'webgpu-random/glsl';
import { translate } from '../../src/glsl/translator/translator.ts';
import { publicFunctions } from '../../src/wgsl/signatures.ts';
import { ENGINES, examples, fields, shaderOf, tableNames } from './catalogue.js';

const functionsIn = (code) => Array.from(code.matchAll(/^\S+ (\w+)\(.*\{$/gm), ([, name]) => name);

test('every public function', () => {
  const tables = Object.fromEntries(tableNames().map((name) => [name, `${name}Texture`]));
  const code = glsl({ tables });
  const names = publicFunctions().map(({ name }) => name);
  expect(functionsIn(code)).toEqual(expect.arrayContaining(names));
  for (const name of Object.values(tables)) expect(code).toContain(`usampler2D ${name};`);
});

test.each(ENGINES)('the engine %s, under a prefix', (engine) => {
  const code = glsl({ engine, include: [], prefix: 'dice_' });
  expect(code).toContain('uint dice_u32(inout Dice ');
  expect(code).not.toMatch(/\brng_[a-z]/);
});

test('the shader of every example of every distribution', () => {
  for (const { title, distribution } of examples(true)) {
    const { wgsl, entry } = shaderOf(distribution);
    expect(functionsIn(translate(wgsl, 'rng')), title).toContain(entry);
  }
});

test.each(fields())('$title has the functions of its WGSL', ({ noise }) => {
  const names = Array.from(noise.wgsl('hills').matchAll(/\bfn (\w+)/g), ([, name]) => name);
  expect(names).toContain('hills_value2');
  expect(functionsIn(noiseGlsl(noise, 'hills'))).toEqual(names);
});

test.each([
  ['var<workgroup> x: u32;', 'var<workgroup>'],
  ['var<storage, read_write> x: array<u32>;', 'var<storage, read_write>'],
  ['override x = 1;', '"override"'],
  ['@compute fn f() {}', '@compute'],
  ['fn f(x: f16) {}', 'the type f16'],
  ['fn f() { let x = 1h; }', 'the number 1h'],
  ['fn f() { let x = dot4U8Packed(1, 2); }', 'the function dot4U8Packed'],
  ['fn f() { let x = constructor(1); }', 'the function constructor'],
  ['fn f() { let x = y; }', '"y", which is not declared'],
  ['fn f() { var x = 1; let p = &x; }', 'a pointer that is not an argument'],
  ['fn f() { loop { switch 1 { default { continue; } } } }', 'continue in a switch'],
  ['fn f() { let x = (1 << 60) + 1; }', 'an abstract integer of over 53 bits'],
  ['fn f(p: ptr<function, u32>, x: u32) -> u32 { return f(p, f(p, x)); }', 'a pointer to what'],
  ['fn f() { if true {', 'code that stops short'],
])('%s is refused', (wgsl, what) => {
  expect(() => translate(wgsl, 'rng')).toThrow(`there is no GLSL for ${what}`);
});

test.each([
  [() => glsl({ engin: 'philox' }), /^glsl: .*engin/],
  [() => glsl({ engine: 'xorwow' }), /^glsl: engine/],
  [() => glsl({ prefix: 7 }), /^glsl: prefix/],
  [() => glsl({ include: ['norml'] }), /^glsl: include\[0\]/],
  [() => glsl({ include: ['mt19937'] }), /^glsl: "mt19937" needs a workgroup/],
  [() => glsl({ include: ['discrete'] }), /^glsl: .*texture.*tables: \{ discrete: 'table' \}$/],
  [() => glsl({ tables: ['discrete'] }), /^glsl: tables is/],
  [() => glsl({ tables: { normal: 'bell' } }), /^glsl: a key of tables/],
  [() => glsl({ tables: { discrete: { group: 0, binding: 1 } } }), /^glsl: tables.discrete is/],
  [() => glsl({ tables: { discrete: 'a; void main() {}' } }), /^glsl: tables.discrete is/],
  [() => glsl({ include: [], tables: { discrete: 'uint' } }), /"uint", which is taken/],
  [() => glsl({ include: [], tables: { discrete: 'one', onMesh: 'one' } }), /onMesh is "one"/],
  [() => glsl({ include: [], tables: { discrete: 'sample' } }), /"sample", which is taken/],
  [() => glsl({ include: [], prefix: 'gl' }), /^glsl: prefix is "gl", which GLSL keeps/],
  [() => noiseGlsl(gradientNoise({ seed: 1 }), 'webgl_hills'), /^noiseGlsl: .* GLSL keeps/],
  [() => noiseGlsl({}, 'hills'), /^noiseGlsl: noise/],
  [() => noiseGlsl(gradientNoise({ seed: 1 })), /^noiseGlsl: name/],
  [() => tableTexture(normal()), /^tableTexture: .*no table/],
  [() => tableTexture(struct({ kind: discrete([1, 2]) })), /^tableTexture: .*struct/],
])('%s names the mistake', (make, message) => expect(make).toThrow(message));

test("a table's texture has its length, and then its words, in full rows", () => {
  const { data, width, height } = tableTexture(new Float32Array(8189).fill(1));
  expect([width, height, data.length]).toEqual([2048, 2, 16384]);
  expect([data[0], data[4], data[8192], data[8193]]).toEqual([8189, 0x3f800000, 0x3f800000, 0]);
});
