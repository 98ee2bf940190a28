/** What the device says of its adapter. Browsers may hide some of it. */
export function adapterName({ adapterInfo: info }: GPUDevice): string {
  const parts = [info?.vendor, info?.architecture, info?.device, info?.description];
  return parts.filter(Boolean).join(' ') || 'unnamed';
}

/** 'software' is any other adapter whose work runs on the CPU's cores, such as lavapipe or WARP. */
export type AdapterKind = 'hardware' | 'swiftshader' | 'software';

/** The one place that tells adapters apart. An adapter that says nothing of itself is hardware. */
export function adapterKind(device: GPUDevice): AdapterKind {
  const name = adapterName(device);
  if (/swiftshader/i.test(name)) return 'swiftshader';
  const known = /llvmpipe|lavapipe|\bwarp\b/i.test(name);
  return known || device.adapterInfo?.isFallbackAdapter ? 'software' : 'hardware';
}

export const isSoftware = (device: GPUDevice): boolean => adapterKind(device) !== 'hardware';
