// Draws inside a user's shader, one generator an invocation.
import { cpuRandom } from 'webgpu-random';
import { samplerOf } from '../../src/core/distribution.js';
import { link, scopeOf } from '../../src/core/shader/link.js';
import { compare, emptyVerification } from '../../src/generators/verify.js';
import { readBuffer, runShader, storageBuffer } from './gpu.js';

/**
 * Invocation `i` evaluates `call`, WGSL that may use `&rng` and `i`, on stream `i` of seed 42. The
 * twin draws from `distributionAt(i)`. Gives `{ gpu, cpu, mismatches }`, by `verify`'s rules.
 */
export async function inShader(call, distributionAt, count = 1024) {
  const { shader, dimensions, array, tables = [] } = samplerOf('inShader', distributionAt(0));
  const scope = scopeOf([shader]);
  const stores = Array.from(
    { length: dimensions },
    (_, d) =>
      `out[${dimensions}u * i + ${d}u] = bitcast<u32>(value${dimensions > 1 ? `[${d}]` : ''});`,
  );
  const code = `
    ${tables.map(({ name }, t) => `@group(0) @binding(${t + 1}) ${scope.get(name)}`).join('\n')}
    @group(0) @binding(0) var<storage, read_write> out: array<u32>;
    @compute @workgroup_size(64) fn main(@builtin(global_invocation_id) id: vec3u) {
      let i = id.x;
      var rng = rng_init(vec2u(42u, 0u), vec2u(i, 0u), vec2u());
      let value = ${call};
      ${stores.join('\n')}
    }`;
  const buffers = [4 * dimensions * count, ...tables.map(({ data }) => data)].map((each) =>
    storageBuffer(each),
  );
  await runShader(link([{ code, imports: [] }, shader], ['main']), buffers, count / 64);
  const gpu = await readBuffer(buffers[0], array);

  const cpu = new array(gpu.length);
  let mismatches = 0;
  for (let i = 0; i < count; i++) {
    const distribution = distributionAt(i);
    const sampler = samplerOf('inShader', distribution);
    const expected = cpuRandom({ seed: 42, stream: i }).sample(distribution, 1);
    const report = emptyVerification(sampler, 1);
    compare(report, sampler, gpu.subarray(i * dimensions, (i + 1) * dimensions), expected);
    mismatches += report.mismatches;
    cpu.set(expected, i * dimensions);
  }
  return { gpu, cpu, mismatches };
}
