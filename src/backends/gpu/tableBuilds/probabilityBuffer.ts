import { checkDevice, wrongType } from '../../../core/check.js';
import type { CpuAliasTable } from '../../../catalogue/tables/cpuAliasTable.js';
import type { Discrete } from '../../../catalogue/tables/discrete.js';
import { COPY_DST, COPY_SRC, STORAGE } from '../flags.js';

/**
 * Lets a shader weigh a choice by its probability: a new storage buffer with an f32 for each
 * outcome. The caller destroys it.
 */
export function probabilityBuffer(
  device: GPUDevice,
  distribution: Discrete | CpuAliasTable,
): GPUBuffer {
  const where = 'probabilityBuffer';
  checkDevice(where, device);
  if (typeof distribution?.probabilities !== 'function') {
    const wanted =
      'a discrete() or cpuAliasTable(); a table built on the GPU has its own .probabilityBuffer';
    throw wrongType(where, 'distribution', distribution, wanted);
  }
  const data = new Float32Array(distribution.probabilities());
  const buffer = device.createBuffer({
    label: 'webgpu-random probabilities',
    size: data.byteLength,
    usage: STORAGE | COPY_SRC | COPY_DST,
  });
  device.queue.writeBuffer(buffer, 0, data);
  return buffer;
}
