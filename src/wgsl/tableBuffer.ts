import { checkDevice } from '../core/check.js';
import { type Distribution, samplerOf } from '../core/distribution.js';
import { needsElements, type Table } from '../core/sampler.js';
import { COPY_DST, COPY_SRC, STORAGE } from '../backends/gpu/flags.js';

/** The table that a distribution's shader function reads. */
export function ownTable(where: string, distribution: Distribution): Table {
  const { tables, elements } = samplerOf(where, distribution);
  if (elements) throw needsElements(where, 'distribution');
  const table = tables.at(-1);
  const { name } = distribution;
  if (name === 'struct' || name === 'mixture') {
    throw new TypeError(
      `${where}: distribution is a ${name}, which has no table of its own; pass ${table?.owner ?? 'a part that has one'}`,
    );
  }
  if (!table) {
    throw new TypeError(
      `${where}: distribution is ${name}, which has no table; its shader function takes the parameters`,
    );
  }
  return table;
}

/**
 * Gives your shader the table of a `discrete`, an `onMesh` or another table sampler, in a new
 * storage buffer. Bind it where `tables` says. The caller destroys it.
 *
 * @example
 * const loot = tableBuffer(device, discrete([90, 9, 1]));
 * const library = wgsl({ tables: { discrete: { group: 0, binding: 1 } } }); // has rng_discrete(&rng)
 */
export function tableBuffer(device: GPUDevice, distribution: Distribution): GPUBuffer {
  const where = 'tableBuffer';
  checkDevice(where, device);
  const { data } = ownTable(where, distribution);
  if (!ArrayBuffer.isView(data)) {
    throw new TypeError(
      `${where}: distribution has a table that was built on the GPU; bind its own .buffer`,
    );
  }
  const size = data.byteLength;
  const limit = Math.min(device.limits.maxBufferSize, device.limits.maxStorageBufferBindingSize);
  if (size > limit) {
    throw new RangeError(
      `${where}: distribution has a table of ${size} bytes, and the device binds at most ${limit}; request a device with higher limits`,
    );
  }
  const usage = STORAGE | COPY_SRC | COPY_DST;
  const buffer = device.createBuffer({
    label: `webgpu-random ${distribution.name} table`,
    size,
    usage,
  });
  device.queue.writeBuffer(buffer, 0, data.buffer, data.byteOffset, size);
  return buffer;
}
