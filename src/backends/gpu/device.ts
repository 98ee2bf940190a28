/** A device of our own, or the reason why there is none. */
export async function requestDevice(): Promise<GPUDevice | string> {
  const gpu = (globalThis as { navigator?: { gpu?: GPU } }).navigator?.gpu;
  if (!gpu) {
    return 'navigator.gpu is missing (browsers need WebGPU and https or localhost; in Node, pass a device from the "webgpu" package)';
  }
  try {
    const adapter =
      (await gpu.requestAdapter({ powerPreference: 'high-performance' })) ??
      (await gpu.requestAdapter({ featureLevel: 'compatibility' } as GPURequestAdapterOptions));
    if (!adapter) return 'WebGPU found no adapter';
    const { maxBufferSize, maxStorageBufferBindingSize } = adapter.limits;
    const requiredLimits = { maxBufferSize, maxStorageBufferBindingSize };
    return await adapter.requestDevice({ label: 'webgpu-random', requiredLimits });
  } catch (error) {
    return `WebGPU gave no device (${String(error)})`;
  }
}
