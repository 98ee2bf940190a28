// The one compute shader in which tests run their own WGSL, once for each index.
import generator from '../../shaders/generator.wgsl';
import { link } from '../../src/core/shader/link.js';
import { readBuffer, runShader, storageBuffer } from './gpu.js';

const ARRAYS = { f: Float32Array, i: Int32Array, u: Uint32Array };

/** A statement that declares `rng`, on stream `i` of a seed. */
export const onStream = (seed = 42) =>
  `var rng = rng_init(vec2u(${seed}u, 0u), vec2u(i, 0u), vec2u());`;

/** An `edit` that adds what the code needs from `shaders`, and drops what it does not use. */
export const linkedTo = (shaders) => (code) =>
  link([{ code, imports: [] }, ...shaders, generator], ['main']);

/**
 * What `body`, WGSL that returns a `type`, gives for each `i` below `count`, as one packed typed
 * array. `prelude` declares what it uses, with `buffers` at bindings 1, 2 and so on of group 0.
 * `edit` may change the whole shader before it runs.
 */
export async function evaluateEach(type, body, count, options = {}) {
  const { prelude = '', buffers = [], edit = (code) => code } = options;
  const code = `${prelude}
    @group(0) @binding(0) var<storage, read_write> results: array<${type}>;
    fn result(i: u32) -> ${type} { ${body} }
    @compute @workgroup_size(64) fn main(@builtin(global_invocation_id) id: vec3u) {
      if (id.x < arrayLength(&results)) { results[id.x] = result(id.x); }
    }`;
  const [, size = 1, kind] = /^(?:vec([24]))?([fiu])(?:32)?$/.exec(type);
  const results = storageBuffer(4 * size * count);
  await runShader(edit(code), [results, ...buffers], Math.ceil(count / 64));
  return readBuffer(results, ARRAYS[kind]).finally(() => results.destroy());
}

/** Options for `evaluateEach` that add `inputs`, an array of `type` that holds `data`, to `prelude`. */
export const withInputs = (type, data, prelude = '') => ({
  prelude: `${prelude}\n@group(0) @binding(1) var<storage> inputs: array<${type}>;`,
  buffers: [storageBuffer(data)],
});
