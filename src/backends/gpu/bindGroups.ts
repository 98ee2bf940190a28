import type { Kernel } from './kernels.js';
import { SLOT_BYTES } from './slots.js';

/** What goes to bindings 1, 2 and so on. */
export type Resources = readonly (GPUBufferBinding | GPUTextureView)[];

/** A tree with a level for each object that a group binds. A leaf has groups by the ranges bound. */
type Branch = WeakMap<object, Branch> & { groups?: Map<string, GPUBindGroup> };

/** The most groups that differ only in their ranges. */
const MAX_RANGES = 256;

/** Bind groups, each kept for as long as all that it binds lives. */
export class BindGroups {
  readonly #device: GPUDevice;
  readonly #root: Branch = new WeakMap();

  constructor(device: GPUDevice) {
    this.#device = device;
  }

  /** `size` is that of a slot of `uniforms`, all of whose slots are alike. */
  get(kernel: Kernel, uniforms: GPUBuffer, resources: Resources, size = SLOT_BYTES): GPUBindGroup {
    let branch = this.#root;
    let ranges = '';
    for (const each of [kernel, uniforms, ...resources] as Partial<GPUBufferBinding>[]) {
      const key = each.buffer ?? each;
      if (!branch.has(key)) branch.set(key, new WeakMap());
      branch = branch.get(key)!;
      ranges += each.buffer ? `${each.offset ?? 0} ${each.size ?? 0},` : '';
    }
    const groups = (branch.groups ??= new Map<string, GPUBindGroup>());
    let group = groups.get(ranges);
    if (!group) {
      // A Map keeps the order of insertion, so the oldest group comes first.
      if (groups.size === MAX_RANGES) groups.delete(groups.keys().next().value!);
      group = this.#device.createBindGroup({
        label: kernel.pipeline.label,
        layout: kernel.layout,
        entries: [
          { binding: 0, resource: { buffer: uniforms, size } },
          ...kernel.bindings.map((binding) => ({ binding, resource: resources[binding - 1]! })),
        ],
      });
      groups.set(ranges, group);
    }
    return group;
  }
}
