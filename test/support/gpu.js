// Real devices for the tests. hooks.js fails any test that causes a WebGPU error on `device`.
import { createRandom } from 'webgpu-random';
import { installWebGpu } from '../../scripts/node-gpu.js';

await installWebGpu();

// The `webgpu` package polls in a busy loop while it waits, on a core that a software adapter needs.
// So each turn of the event loop sleeps for a fifth of a millisecond.
const neverSet = new Int32Array(new SharedArrayBuffer(4));
(function nap() {
  Atomics.wait(neverSet, 0, 0, 0.2);
  setImmediate(nap).unref();
})();

async function requestDevice(adapterOptions) {
  const adapter = await navigator.gpu.requestAdapter(adapterOptions);
  if (!adapter) throw new Error('WebGPU found no adapter');
  return adapter.requestDevice();
}

/** All the files of a worker share it, and so its pipelines. To patch or lose one, take a new one. */
export const device = await requestDevice();

const ownDevices = [];

/** A device with default limits, which lasts until the end of the test file. */
export async function newDevice(adapterOptions) {
  ownDevices.push(await requestDevice(adapterOptions));
  return ownDevices.at(-1);
}

export function destroyOwnDevices() {
  for (const each of ownDevices.splice(0)) each.destroy();
}

export function gpuRandom(options = {}) {
  return createRandom({ seed: 42, device, backend: 'gpu', ...options });
}

/** A storage buffer of that many bytes, or with that content. */
export function storageBuffer(sizeOrData, on = device) {
  const usage = GPUBufferUsage.STORAGE | GPUBufferUsage.COPY_SRC | GPUBufferUsage.COPY_DST;
  const buffer = on.createBuffer({ size: sizeOrData.byteLength ?? sizeOrData, usage });
  if (sizeOrData.byteLength) on.queue.writeBuffer(buffer, 0, sizeOrData);
  return buffer;
}

export async function readBuffer(buffer, Type = Uint32Array, options = {}) {
  const { on = device, offset = 0, size = buffer.size - offset } = options;
  const staging = on.createBuffer({
    size,
    usage: GPUBufferUsage.MAP_READ | GPUBufferUsage.COPY_DST,
  });
  const encoder = on.createCommandEncoder();
  encoder.copyBufferToBuffer(buffer, offset, staging, 0, size);
  on.queue.submit([encoder.finish()]);
  await staging.mapAsync(GPUMapMode.READ);
  const values = new Type(staging.getMappedRange().slice(0));
  staging.destroy();
  return values;
}

/** The texels of a texture that has `channels` numbers of `Type` in each, with no padding. */
export async function readTexture(texture, Type, channels, on = device) {
  const { width, height, depthOrArrayLayers: depth } = texture;
  const row = width * channels;
  const bytesPerRow = 256 * Math.ceil((row * Type.BYTES_PER_ELEMENT) / 256);
  const buffer = storageBuffer(bytesPerRow * height * depth, on);
  const encoder = on.createCommandEncoder();
  const size = [width, height, depth];
  encoder.copyTextureToBuffer({ texture }, { buffer, bytesPerRow, rowsPerImage: height }, size);
  on.queue.submit([encoder.finish()]);
  const padded = await readBuffer(buffer, Type, { on });
  const values = new Type(row * height * depth);
  const pitch = bytesPerRow / Type.BYTES_PER_ELEMENT;
  for (let y = 0; y < height * depth; y++) {
    values.set(padded.subarray(y * pitch, y * pitch + row), y * row);
  }
  return values;
}

/** Runs a user's compute shader, with `buffers` at bindings 0, 1 and so on of group 0. */
export async function runShader(code, buffers, workgroups = 1) {
  const module = device.createShaderModule({ code });
  const pipeline = await device.createComputePipelineAsync({ layout: 'auto', compute: { module } });
  const entries = buffers.map((buffer, binding) => ({ binding, resource: { buffer } }));
  const encoder = device.createCommandEncoder();
  const pass = encoder.beginComputePass();
  pass.setPipeline(pipeline);
  pass.setBindGroup(0, device.createBindGroup({ layout: pipeline.getBindGroupLayout(0), entries }));
  pass.dispatchWorkgroups(workgroups);
  pass.end();
  device.queue.submit([encoder.finish()]);
}

/** Counts what is created on a device, and keeps the buffers that are not yet destroyed. */
export function watch(watched) {
  const seen = { pipelines: 0, buffers: 0, live: new Set(), peakBytes: 0 };
  for (const method of ['createComputePipeline', 'createComputePipelineAsync']) {
    const create = watched[method].bind(watched);
    watched[method] = (descriptor) => (seen.pipelines++, create(descriptor));
  }
  const createBuffer = watched.createBuffer.bind(watched);
  watched.createBuffer = (descriptor) => {
    const buffer = createBuffer(descriptor);
    const destroy = buffer.destroy.bind(buffer);
    buffer.destroy = () => (seen.live.delete(buffer), destroy());
    seen.buffers++;
    seen.live.add(buffer);
    const bytes = [...seen.live].reduce((sum, { size }) => sum + size, 0);
    seen.peakBytes = Math.max(seen.peakBytes, bytes);
    return buffer;
  };
  return seen;
}

/** A generator on a new, watched device. `seen` leaves out its storage `buffer` of that many bytes. */
export async function watchedRandom(bytes, options) {
  const on = await newDevice();
  const buffer = storageBuffer(bytes, on);
  const seen = watch(on);
  return { on, seen, buffer, rng: await gpuRandom({ ...options, device: on }) };
}
