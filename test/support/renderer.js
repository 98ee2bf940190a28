// three.js's WebGPURenderer in Node, for compute nodes and fills.
import { WebGPURenderer } from 'three/webgpu';

/** Gives what `use` makes of a renderer on `device`, which it then disposes of. */
export async function withRenderer(device, use) {
  // Its animation loop starts by itself, and needs these of a window.
  const hadSelf = 'self' in globalThis;
  globalThis.self ??= { requestAnimationFrame() {}, cancelAnimationFrame() {} };
  // Node has no canvas, and nothing here draws to one.
  const context = { configure() {}, getConfiguration: () => ({ device }) };
  const canvas = { width: 1, height: 1, style: {}, getContext: () => context };
  const renderer = new WebGPURenderer({ device, canvas });
  await renderer.init();
  if (!hadSelf) delete globalThis.self;
  try {
    return await use(renderer);
  } finally {
    renderer.dispose();
  }
}
