// Resuming generators in a shader: from a stored state, and from a stored offset. Every invocation
// stands 2^20 words into its stream, draws 8 to 23 uniforms, and stores where it got to.
import { mt19937Rings, randomStates, wgsl, wgslWithStates } from 'webgpu-random/wgsl';
import { shaderCase, storageBuffer } from '../cases.js';
import { measure, ratio } from '../measure.js';

const WORKGROUP = 64;
const MEAN_DRAWS = 15.5;
const include = ['uniform'];

const main = (stored, resume, keep) => `
  @group(0) @binding(0) var<storage, read_write> out: array<f32>;
  @group(0) @binding(1) var<storage, read_write> stored: array<${stored}>;
  @compute @workgroup_size(${WORKGROUP}) fn main(@builtin(global_invocation_id) id: vec3u) {
    var rng = ${resume};
    var sum = 0.0;
    for (var i = 0u; i < 8u + id.x % 16u; i++) { sum += rng_uniform(&rng, 0.0, 1.0); }
    out[id.x] = sum;
    stored[id.x] = ${keep}(&rng);
  }`;

export default async function states(bench) {
  const { device } = bench;
  const uploaded = (words) => {
    const buffer = storageBuffer(device, words.byteLength);
    device.queue.writeBuffer(buffer, 0, words);
    return buffer;
  };
  const caseOf = (code, count, ...more) =>
    shaderCase(bench, code, count / WORKGROUP, count * MEAN_DRAWS, more);

  // A state costs the same wherever it stands, so these start at 0.
  async function fromState(engine, count, tables, ...rings) {
    const code =
      wgslWithStates({ engine, include, tables }) +
      main('RngState', 'rng_load(stored[id.x])', 'rng_save');
    return caseOf(code, count, uploaded(randomStates({ seed: 1, count, engine })), ...rings);
  }

  function fromOffset(engine, count) {
    const resume = 'rng_init(vec2u(1u, 0u), vec2u(id.x, 0u), stored[id.x])';
    const offsets = new Uint32Array(2 * count).map((_, i) => (i % 2 ? 0 : 2 ** 20));
    return caseOf(
      wgsl({ engine, include }) + main('vec2u', resume, 'rng_offset'),
      count,
      uploaded(offsets),
    );
  }

  const rings = await mt19937Rings(device, { seed: 1, count: 2 ** 10 });
  const rates = await measure({
    'xoshiro128 from a state': await fromState('xoshiro128', 2 ** 17),
    'xoshiro128 from an offset': await fromOffset('xoshiro128', 2 ** 13),
    'philox from a state': await fromState('philox', 2 ** 17),
    'philox from an offset': await fromOffset('philox', 2 ** 17),
    'mt19937 from a state': await fromState(
      'mt19937',
      2 ** 10,
      { mt19937: { group: 0, binding: 2 } },
      rings,
    ),
  });
  const against = (engine, atLeast) =>
    ratio(rates, `${engine} from a state`, `${engine} from an offset`, atLeast);
  return { rates, targets: [against('xoshiro128', 20), against('philox')] };
}
