import { expect, test } from 'vitest';
import { cpuRandom, discrete } from 'webgpu-random';
import { tableBuffer, wgsl } from 'webgpu-random/wgsl';
import { complaints, everyTable, sources } from '../support/wgslFiles.js';
import { device, readBuffer, runShader, storageBuffer } from '../support/gpu.js';

test.each([
  ['rng_loot', 'var<storage, read> rng_loot: array<vec2u>;'],
  ['held.value', 'var<storage, read_write> held: Held; struct Held { value: array<vec2u> }'],
])("a table is read from the caller's %s", async (variable, declaration) => {
  const loot = discrete([1, 4, 5]);
  const code = `${wgsl({ include: [], prefix: 'own', tables: { discrete: { variable } } })}
    @group(0) @binding(0) var<storage, read_write> out: array<u32>;
    @group(0) @binding(1) ${declaration}
    @compute @workgroup_size(64) fn main(@builtin(global_invocation_id) id: vec3u) {
      var rng = own_init(vec2u(42u, 0u), vec2u(id.x, 0u), vec2u());
      out[id.x] = own_discrete(&rng);
    }`;
  const out = storageBuffer(256);
  await runShader(code, [out, tableBuffer(device, loot)]);
  const found = await readBuffer(out);
  expect(found).toEqual(found.map((_, stream) => cpuRandom({ seed: 42, stream }).next(loot)));
});

test("every table can be the caller's", async () => {
  const names = Object.keys(everyTable());
  const declarations = names.map((name, i) => {
    const path =
      name === 'mt19937' ? 'engines/mt19937Workgroup.wgsl' : `distributions/${name}.wgsl`;
    const [, start, type] = /^(var<storage.*?>) \w+(:.*)/m.exec(sources[path]);
    return `@group(0) @binding(${i}) ${start} my_${name}${type}`;
  });
  const tables = Object.fromEntries(names.map((name) => [name, { variable: `my_${name}` }]));
  expect(await complaints(device, wgsl({ include: [], tables }) + declarations.join('\n'))).toEqual(
    [],
  );
});

test.each([
  [
    { variable: 'a; fn b() {}' },
    'tables.discrete.variable is "a; fn b() {}"; it must be a WGSL name',
  ],
  [{ variable: 'words' }, 'a local variable of the library would hide; choose another name'],
  [{ variable: 'loot', group: 0 }, 'unknown option "group"'],
])('%j is refused', (place, message) => {
  expect(() => wgsl({ tables: { discrete: place } })).toThrow(message);
});
