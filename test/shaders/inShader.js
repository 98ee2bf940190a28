// Calls of the table functions that no kernel uses, with arguments at the ends of their ranges.
import * as d from 'webgpu-random';
import { tableBuffer, wgsl } from 'webgpu-random/wgsl';
import { identity } from '../../scripts/shaders/workloads.js';
import { link } from '../../src/core/shader/link.ts';

const ramp = (length) => Array.from({ length }, (_, i) => (i * i) % 17);
const table = (distribution) => (device) => tableBuffer(device, distribution);

/** `value` is an f32 expression. It may use `rng`, `i` from 0 to 63, and `edge`, of -1s, 0s and 1s. */
function calling(name, makeTable, value) {
  const source = `${wgsl({ include: [], tables: { [name]: { group: 0, binding: 1 } } })}
    @group(0) @binding(0) var<storage, read_write> out: array<f32, 64>;
    @compute @workgroup_size(64) fn main(@builtin(local_invocation_index) i: u32) {
      var rng = rng_init(vec2u(1u), vec2u(i, 0u), vec2u());
      let edge = vec3f(vec3u(i, i / 3u, i / 9u) % 3u) - 1.0;
      out[i] = ${value};
    }`;
  const code = link([{ code: source, imports: [] }], ['main']);

  async function workload(rig) {
    const { device } = rig;
    const compute = { module: device.createShaderModule({ code }) };
    const pipeline = await device.createComputePipelineAsync({ layout: 'auto', compute });
    const buffers = [rig.buffer(64), rig.own(makeTable(device))];
    const entries = buffers.map((buffer, binding) => ({ binding, resource: { buffer } }));
    const encoder = device.createCommandEncoder();
    const pass = encoder.beginComputePass();
    pass.setPipeline(pipeline);
    pass.setBindGroup(
      0,
      device.createBindGroup({ layout: pipeline.getBindGroupLayout(0), entries }),
    );
    pass.dispatchWorkgroups(1);
    pass.end();
    device.queue.submit([encoder.finish()]);
  }
  return { name, code, workload };
}

export const IN_SHADER = [
  calling(
    'multivariateNormal',
    table(d.multivariateNormal({ covariance: identity(31) })),
    'rng_multivariate_normal(&rng)[30]',
  ),
  calling('discrete', table(d.discrete([1])), 'f32(rng_discrete(&rng))'),
  calling(
    'discreteProbability',
    (device) => d.probabilityBuffer(device, d.discrete(ramp(64))),
    'rng_discrete_probability(i)',
  ),
  calling(
    'sobolTable',
    table(d.sobol({ dimensions: 5 })),
    'f32(rng_sobol_dimension(rng_sobol_point(vec2u(1u), vec2u(), ~i), i % 5u))',
  ),
  calling(
    'onImage',
    table(d.onImage({ width: 5, height: 3, data: ramp(15), equirectangular: true })),
    'rng_on_image(&rng).x + rng_on_image_density(edge.xy + edge.z) + rng_on_image_direction_density(edge)',
  ),
  calling(
    'onMesh',
    table(d.onMesh({ positions: ramp(36) })),
    'rng_on_mesh_area() + rng_on_mesh_normal(i % 4u).x',
  ),
];
