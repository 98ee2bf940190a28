// Cases of ours, which leave their output on the GPU unless they say otherwise.
import { createRandom } from 'webgpu-random';

export function storageBuffer(device, size) {
  return device.createBuffer({
    size,
    usage: GPUBufferUsage.STORAGE | GPUBufferUsage.COPY_SRC | GPUBufferUsage.COPY_DST,
  });
}

export function uploaded(device, data) {
  const buffer = storageBuffer(device, data.byteLength);
  device.queue.writeBuffer(buffer, 0, data);
  return buffer;
}

/** `rng.fill` of `count` values into the suite's buffer. */
export async function fillCase({ device, buffer, finish }, distribution, count, options = {}) {
  const { byteStride, format, ...sequence } = options;
  const rng = await createRandom({ seed: 1, device, ...sequence });
  return {
    count,
    run: () => (rng.fill(distribution, buffer, { count, byteStride, format }), finish()),
  };
}

/** `rng.sample` of `count` values, made on the GPU and read back. */
export async function sampleCase({ device }, distribution, count) {
  const rng = await createRandom({ seed: 1, device, backend: 'gpu' });
  return { count, run: () => rng.sample(distribution, count) };
}

/** A shader that makes `count` values, with the suite's buffer at binding 0 and `more` after it. */
export async function shaderCase({ device, buffer, finish }, code, workgroups, count, more = []) {
  const module = device.createShaderModule({ code });
  const pipeline = await device.createComputePipelineAsync({ layout: 'auto', compute: { module } });
  const entries = [{ binding: 0, resource: { buffer, size: Math.min(buffer.size, 2 ** 27) } }];
  entries.push(...more.map((each, i) => ({ binding: i + 1, resource: { buffer: each } })));
  const group = device.createBindGroup({ layout: pipeline.getBindGroupLayout(0), entries });
  const record = (encoder) => {
    const pass = encoder.beginComputePass();
    pass.setPipeline(pipeline);
    pass.setBindGroup(0, group);
    pass.dispatchWorkgroups(workgroups);
    pass.end();
  };
  const submit = () => {
    const encoder = device.createCommandEncoder();
    record(encoder);
    device.queue.submit([encoder.finish()]);
  };
  return { count, record, submit, run: () => (submit(), finish()) };
}

/** The limit for any kernel: the same stores, and no random numbers. */
export function storeOnlyCase(bench, count) {
  const code = `@group(0) @binding(0) var<storage, read_write> out: array<vec4u>;
    @compute @workgroup_size(128) fn main(@builtin(global_invocation_id) id: vec3u) {
      out[id.x] = id.x + vec4u(0u, 1u, 2u, 3u);
    }`;
  return shaderCase(bench, code, count / 512, count);
}
