// The raw files as a WESL package, linked by WESL's own linker.
import { expect, test } from 'vitest';
import { bits, cpuRandom, discrete } from 'webgpu-random';
import { tableBuffer, wgsl } from 'webgpu-random/wgsl';
import { link } from 'wesl';
import { shaderEngines } from '../../src/engines/shaderEngines.js';
import { device, readBuffer, runShader, storageBuffer } from '../support/gpu.js';
import { complaints, everyTable, sources, topLevelNames } from '../support/wgslFiles.js';

/** Links `main` against the package. Tables get the bindings from 1 on, in the order of `bound`. */
async function linked(main, bound, conditions) {
  const modules = { ...sources };
  bound.forEach((path, i) => {
    modules[path] = modules[path].replace(/^var<storage/m, `@group(0) @binding(${i + 1}) $&`);
  });
  const libs = [{ name: 'webgpu_random', edition: '2026_pre', modules }];
  return (await link({ weslSrc: { 'main.wesl': main }, libs, conditions })).dest;
}

test.each(shaderEngines)(
  'a shader imports the files and draws what the twin does, %s',
  async (engine) => {
    const conditions = engine === 'philox' ? {} : { [`RNG_${engine.toUpperCase()}`]: true };
    const main = `
    import webgpu_random::generator::{rng_init, rng_u32};
    import webgpu_random::distributions::discrete::rng_discrete;
    @group(0) @binding(0) var<storage, read_write> out: array<vec2u>;
    @compute @workgroup_size(64) fn main(@builtin(global_invocation_id) id: vec3u) {
      var rng = rng_init(vec2u(42u, 0u), vec2u(id.x, 0u), vec2u());
      out[id.x] = vec2u(rng_u32(&rng), rng_discrete(&rng));
    }`;
    const weighted = discrete([1, 4, 5]);
    const out = storageBuffer(64 * 8);
    const code = await linked(main, ['distributions/discrete.wgsl'], conditions);
    await runShader(code, [out, tableBuffer(device, weighted)]);
    const expected = Array.from({ length: 64 }, (_, stream) => {
      const cpu = cpuRandom({ engine, seed: 42, stream });
      return [cpu.next(bits()), cpu.next(weighted)];
    });
    expect([...(await readBuffer(out))]).toEqual(expected.flat());
  },
);

// Our own linker finds a name in any imported file, so only this shows a missing import.
test('every function that wgsl() offers imports all that it uses', async () => {
  const offered = new Set(topLevelNames(wgsl({ tables: everyTable() })));
  const roots = Object.entries(sources).flatMap(([path, source]) =>
    [...source.matchAll(/^fn (\w+)/gm)]
      .filter(([, name]) => offered.has(name))
      .map(([, name]) => `webgpu_random::${path.slice(0, -5).replaceAll('/', '::')}::${name}`),
  );
  expect(roots.length).toBeGreaterThan(50);
  // The calls are only there to make the linker take the functions, and are cut out again.
  const main = `fn main() { ${roots.map((root) => `${root}();`).join(' ')} }`;
  const bound = Object.keys(sources).filter((path) => /^var<storage/m.test(sources[path]));
  const code = (await linked(main, bound)).replace(/fn main\(\) \{[^}]*\}/, '');
  expect(await complaints(device, code)).toEqual([]);
});
