// Records Poisson-disk fills. scatter/kernels/board.wgsl lists the passes.
import { STORAGE } from '../../backends/gpu/flags.js';
import type { Recorder } from '../../backends/gpu/recorder.js';
import { checkInteger, wrongNumber, wrongType } from '../../core/check.js';
import type { Lattice } from '../lattice.js';
import type { Bounds } from '../region.js';
import { GROUP, JOB, type Passes } from './passes.js';

/** Counts this close together share a binding, and so a bind group. Every device can bind as much. */
const COUNT_WINDOW = 2 ** 26;

/** Where the points and their count go. */
export interface ScatterTarget {
  readonly buffer: GPUBuffer;
  readonly byteStride: number;
  readonly countBuffer: GPUBuffer;
  readonly countOffset: number;
}

export function checkCount(
  where: string,
  { buffer, countBuffer, countOffset }: ScatterTarget,
): void {
  if (
    !(countBuffer?.usage & STORAGE) ||
    countBuffer.mapState !== 'unmapped' ||
    countBuffer.size < 4
  ) {
    const wanted = 'an unmapped GPUBuffer of 4 bytes or more, with GPUBufferUsage.STORAGE';
    throw wrongType(where, 'countBuffer', countBuffer, wanted);
  }
  if (countBuffer === buffer) {
    throw new TypeError(`${where}: countBuffer is the buffer of points; give the count its own`);
  }
  if (checkInteger(where, 'countOffset', countOffset, 0, countBuffer.size - 4) % 4 !== 0) {
    throw wrongNumber(where, 'countOffset', countOffset, 'a multiple of 4, as it is in bytes');
  }
}

export function recordScatter(
  recorder: Recorder,
  { key, side, radius, unit, dimensions }: Lattice,
  passes: Passes,
  bounds: Bounds,
  { buffer, byteStride, countBuffer, countOffset }: ScatterTarget,
): void {
  const { mark, count, write } = passes.kernels;
  // Bindings do not depend on the region, so a region that moves needs no new bind group.
  const bindable = Math.min(buffer.size, recorder.device.limits.maxStorageBufferBindingSize);
  const capacity = Math.floor(bindable / byteStride);
  const output = { buffer, size: byteStride * capacity };
  const offset = countOffset - (countOffset % COUNT_WINDOW);
  const size = Math.min(countBuffer.size - offset, COUNT_WINDOW) & ~3;
  const counts = { buffer: countBuffer, offset, size };

  const job = new Uint32Array(JOB.end);
  job.set(bounds.low, JOB.low);
  job.set([...bounds.high, capacity], JOB.high);
  job.set([...key, side, radius, 0, byteStride / 4], JOB.key);
  job[JOB.countAt] = (countOffset - offset) / 4;
  job[JOB.dimensions] = dimensions;
  new Float32Array(job.buffer)[JOB.unit] = unit;

  const tiles = capacity > 0 ? passes.tiles(bounds) : [];
  // The job's tile has no cells yet, so this writes a count of 0.
  if (tiles.length === 0) recorder.dispatch(count, job, [counts, ...passes.bind(recorder)], 1);
  for (const [index, play] of tiles.entries()) {
    if (index > 0) recorder.flush();
    job[JOB.tile] = index;
    const board = passes.bind(recorder);
    // Most kernels have no binding 1, and then the first resource is not bound.
    play(job, (kernel, groups) => recorder.dispatch(kernel, job, [output, ...board], groups));
    const groups = (job[JOB.size]! * job[JOB.size + 1]! * job[JOB.size + 2]!) / GROUP;
    recorder.dispatch(mark, job, [output, ...board], Math.ceil(groups / 32));
    recorder.dispatch(count, job, [counts, ...board], 1);
    recorder.dispatch(write, job, [output, ...board], Math.ceil(groups));
  }
}
