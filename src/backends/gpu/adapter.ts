/** What the device says of its adapter. Browsers may hide some of it. */
export function adapterName({ adapterInfo: info }: GPUDevice): string {
  const parts = [info?.vendor, info?.architecture, info?.device, info?.description];
  return parts.filter(Boolean).join(' ') || 'unnamed';
}

/** Whether the device's work runs on the CPU's cores. */
export function isSoftware(device: GPUDevice): boolean {
  const known = /swiftshader|llvmpipe|lavapipe|\bwarp\b/i;
  return Boolean(device.adapterInfo?.isFallbackAdapter) || known.test(adapterName(device));
}
