// Draws inside a user's shader, one generator an invocation.
import { cpuRandom } from 'webgpu-random';
import { samplerOf } from '../../src/core/distribution.js';
import { scopeOf } from '../../src/core/shader/link.js';
import { compare, emptyVerification } from '../../src/generators/verify.js';
import { storageBuffer } from './gpu.js';
import { evaluateEach, linkedTo, onStream } from './evaluate.js';

/**
 * Invocation `i` evaluates `call`, WGSL that may use `&rng` and `i`, on stream `i` of seed 42. The
 * twin draws from `distributionAt(i)`. Gives `{ gpu, cpu, mismatches }`, by `verify`'s rules.
 */
export async function inShader(call, distributionAt, count = 1024) {
  const { shader, dimensions, array, tables = [] } = samplerOf('inShader', distributionAt(0));
  const scope = scopeOf([shader]);
  const declarations = tables.map(
    ({ name }, t) => `@group(0) @binding(${t + 1}) ${scope.get(name).text}`,
  );
  // Each component has an invocation of its own, which draws the whole value.
  const body = `{
    let component = i % ${dimensions}u;
    let i = i / ${dimensions}u;
    ${onStream()}
    let value = ${call};
    return bitcast<u32>(value${dimensions > 1 ? '[component]' : ''});
  }`;
  const words = await evaluateEach('u32', body, dimensions * count, {
    prelude: declarations.join('\n'),
    buffers: tables.map(({ data }) => storageBuffer(data)),
    edit: linkedTo([shader]),
  });
  const gpu = new array(words.buffer);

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
