import type { Kernel } from './kernels.js';
import { SLOT_BYTES } from './slots.js';

/** What goes to bindings 1, 2 and so on. The first is a buffer. */
export type Resources = readonly (GPUBufferBinding | GPUTextureView)[];

interface Cached {
  readonly kernel: Kernel;
  readonly uniforms: GPUBuffer;
  readonly resources: Resources;
  readonly group: GPUBindGroup;
}

const KEPT_PER_BUFFER = 16;

const sameBinding = (a: Resources[number], b: Resources[number]): boolean =>
  'buffer' in a && 'buffer' in b
    ? a.buffer === b.buffer && a.offset === b.offset && a.size === b.size
    : a === b;

/** Recent bind groups, kept for as long as their first storage buffer lives. */
export class BindGroups {
  readonly #device: GPUDevice;
  readonly #recent = new WeakMap<GPUBuffer, Cached[]>();

  constructor(device: GPUDevice) {
    this.#device = device;
  }

  /** `size` is that of a slot of `uniforms`, all of whose slots are alike. */
  get(kernel: Kernel, uniforms: GPUBuffer, resources: Resources, size = SLOT_BYTES): GPUBindGroup {
    const owner = (resources[0] as GPUBufferBinding).buffer;
    const recent = this.#recent.get(owner) ?? [];
    const found = recent.find(
      (cached) =>
        cached.kernel === kernel &&
        cached.uniforms === uniforms &&
        cached.resources.every((binding, i) => sameBinding(binding, resources[i]!)),
    );
    if (found) return found.group;

    const group = this.#device.createBindGroup({
      label: kernel.pipeline.label,
      layout: kernel.layout,
      entries: [
        { binding: 0, resource: { buffer: uniforms, size } },
        ...kernel.bindings.map((binding) => ({ binding, resource: resources[binding - 1]! })),
      ],
    });
    const kept = recent.slice(0, KEPT_PER_BUFFER - 1);
    this.#recent.set(owner, [{ kernel, uniforms, resources, group }, ...kept]);
    return group;
  }
}
