// Reads what a pinned case leaves on a device. The recorder has no other part of the tests at hand.
import { digest } from './digest.js';

export const storage = (device, size) =>
  device.createBuffer({ size, usage: GPUBufferUsage.STORAGE | GPUBufferUsage.COPY_SRC });

export async function readWords(device, buffer, count = buffer.size / 4) {
  const usage = GPUBufferUsage.MAP_READ | GPUBufferUsage.COPY_DST;
  const staging = device.createBuffer({ size: 4 * count, usage });
  const encoder = device.createCommandEncoder();
  encoder.copyBufferToBuffer(buffer, 0, staging, 0, staging.size);
  device.queue.submit([encoder.finish()]);
  await staging.mapAsync(GPUMapMode.READ);
  return new Uint32Array(staging.getMappedRange().slice(0));
}

/** The digest of `out`, after 16 invocations `i` have each set `out[i]` to the u32s of `results`. */
export async function inShader(device, library, start, results) {
  const code = `${library}
    @group(0) @binding(0) var<storage, read_write> out: array<array<u32, ${results.length}>>;
    @compute @workgroup_size(16) fn main(@builtin(local_invocation_index) i: u32) {
      ${start}
      out[i] = array(${results.map((result) => `bitcast<u32>(${result})`).join(', ')});
    }`;
  const compute = { module: device.createShaderModule({ code }) };
  const pipeline = await device.createComputePipelineAsync({ layout: 'auto', compute });
  const buffer = storage(device, 64 * results.length);
  const entries = [{ binding: 0, resource: { buffer } }];
  const encoder = device.createCommandEncoder();
  const pass = encoder.beginComputePass();
  pass.setPipeline(pipeline);
  pass.setBindGroup(0, device.createBindGroup({ layout: pipeline.getBindGroupLayout(0), entries }));
  pass.dispatchWorkgroups(1);
  pass.end();
  device.queue.submit([encoder.finish()]);
  return digest(await readWords(device, buffer));
}
