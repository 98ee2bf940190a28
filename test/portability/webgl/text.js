// webgpu-random/glsl, and the translator, on plain WebGL2. Each job gives `{ checked, faults }`.
import { cpuRandom, bits, discrete, normal } from 'webgpu-random';
import { glsl, noiseGlsl, tableTexture } from 'webgpu-random/glsl';
import { translate } from '../../../src/glsl/translator/translator.ts';
import { ENGINES, examples, fields, shaderOf, tableNames } from '../../glsl/catalogue.js';
import { CASES, PRELUDE } from './language.js';
import { compile, faultsOf, range, runGlsl } from './rig.js';

const report = (results) => ({
  checked: results.length,
  faults: results.flatMap((each) => faultsOf(each)),
});
const floatBits = (x) => new Uint32Array(Float32Array.of(x).buffer)[0];

/** Every function and every field goes through the browser's checks, in one shader. */
export function everything() {
  const tables = Object.fromEntries(tableNames().map((name) => [name, `${name}Texture`]));
  const noises = fields().map(({ noise }, i) => noiseGlsl(noise, `field${i}`));
  const code = `${glsl({ tables })}${noises.join('')}
    uvec4 run(uint i) { return uvec4(floatBitsToUint(field1_value2(vec2(i, 0.25)))); }`;
  const expected = range(16).map((i) =>
    Array(4).fill(floatBits(fields()[1].noise.value([i, 0.25]))),
  );
  return report([{ title: 'everything', found: runGlsl(code, 16), expected }]);
}

/** So does the shader of each distribution, which may be written at run time. */
export function samplers() {
  const all = examples(false);
  const faults = all.flatMap(({ title, distribution }) => {
    try {
      compile(`${translate(shaderOf(distribution).wgsl, 'rng')} void main() {}`);
      return [];
    } catch (error) {
      return [`${title}: ${error.message}`];
    }
  });
  return { checked: all.length, faults };
}

/** Each engine from an odd offset and after a far skip, with two tables under two prefixes. */
export function engines() {
  const [loot, rarity] = [
    discrete([5, 3, 1]),
    discrete({ weights: range(9000), method: 'stratified' }),
  ];
  const results = ENGINES.map((engine) => {
    const code = `${glsl({ engine, include: ['exactNormal'], tables: { discrete: 'loot' } })}
      ${glsl({ include: [], tables: { discrete: 'rarity' }, prefix: 'rare', generator: 'rng' })}
      uvec4 run(uint i) {
        Rng rng = rng_init(uvec2(42, 1), uvec2(i, 0), uvec2(i, 5));
        uvec3 first = uvec3(rng_discrete(rng), rare_discrete(rng), rng_u32(rng));
        rng_skip(rng, uvec2(1000000, 1));
        return uvec4(first, floatBitsToUint(rng_exact_normal(rng, 0.0, 1.0)));
      }`;
    const expected = range(16).map((stream) => {
      const rng = cpuRandom({ engine, seed: 2 ** 32 + 42, stream, offset: 5 * 2 ** 32 + stream });
      const first = [loot, rarity, bits()].map((each) => rng.next(each));
      rng.skip(2 ** 32 + 1e6);
      return [...first, floatBits(rng.next(normal({ exact: true })))];
    });
    const found = runGlsl(code, 16, { loot: tableTexture(loot), rarity: tableTexture(rarity) });
    return { title: engine, found, expected };
  });
  return report(results);
}

/** Each case of language.js gives in GLSL what WebGPU makes of its WGSL. */
export async function language() {
  const [cases, count] = [Object.entries(CASES), 64];
  const wgsl = `${PRELUDE}
    ${cases.map(([, body], k) => `fn case${k}(a: u32, b: u32) -> vec4u { ${body} }`).join('\n')}
    fn run(i: u32) -> vec4u {
      switch i / ${count} {
        ${cases.map((_, k) => `case ${k} { return case${k}(EDGES[i % 8], EDGES[i / 8 % 8]); }`).join('\n')}
        default { return vec4u(); }
      }
    }`;
  const found = runGlsl(translate(wgsl, 'test'), cases.length * count);
  const expected = await runWgsl(wgsl, cases.length * count);
  const part = (words, k) => words.subarray(4 * count * k, 4 * count * (k + 1));
  return report(
    cases.map(([title], k) => ({ title, found: part(found, k), expected: part(expected, k) })),
  );
}

async function runWgsl(wgsl, count) {
  const device = await (await navigator.gpu.requestAdapter()).requestDevice();
  const code = `${wgsl}
    @group(0) @binding(0) var<storage, read_write> words: array<vec4u>;
    @compute @workgroup_size(64) fn main(@builtin(global_invocation_id) id: vec3u) { words[id.x] = run(id.x); }`;
  const compute = { module: device.createShaderModule({ code }) };
  const pipeline = await device.createComputePipelineAsync({ layout: 'auto', compute });
  const { STORAGE, COPY_SRC, COPY_DST, MAP_READ } = GPUBufferUsage;
  const [buffer, copy] = [STORAGE | COPY_SRC, COPY_DST | MAP_READ].map((usage) =>
    device.createBuffer({ size: 16 * count, usage }),
  );
  const entries = [{ binding: 0, resource: { buffer } }];
  const encoder = device.createCommandEncoder();
  const pass = encoder.beginComputePass();
  pass.setPipeline(pipeline);
  pass.setBindGroup(0, device.createBindGroup({ layout: pipeline.getBindGroupLayout(0), entries }));
  pass.dispatchWorkgroups(count / 64);
  pass.end();
  encoder.copyBufferToBuffer(buffer, 0, copy, 0, copy.size);
  device.queue.submit([encoder.finish()]);
  await copy.mapAsync(GPUMapMode.READ);
  return new Uint32Array(copy.getMappedRange());
}
