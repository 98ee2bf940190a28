// The sampler of `discreteRows`. A fill reads a short row itself, and a long one is summed beforehand.
import shader from '../../shaders/resample/rows.wgsl';
import { borrowBuffer } from '../backends/gpu/borrowedBuffer.js';
import type { TablePasses } from '../backends/gpu/drivers.js';
import { COPY_DST, STORAGE } from '../backends/gpu/flags.js';
import { SharedBuffer } from '../backends/gpu/sharedBuffer.js';
import { checkColumn, type Column, lengthOfColumn } from '../catalogue/elements/column.js';
import { type Place, tablesOfColumns } from '../catalogue/elements/columnTables.js';
import type { SamplerSpec } from '../core/sampler.js';
import { CpuSums } from './cpuSums.js';
import { GpuSums, sumsKernels } from './gpuSums.js';
import { MAX_SUMS } from './settings.js';

/** One invocation reads up to so many weights. It has no effect on the values. */
const SHORT_ROW = 128;

function summing(columns: number, { first, stride }: Place, log: boolean): TablePasses {
  /** They are left to the garbage collector, since an encoder that is not yet submitted may use them. */
  const known = new WeakMap<GPUDevice, GpuSums>();
  return {
    kernels: sumsKernels(MAX_SUMS, log),
    record(recorder, binding, rows) {
      const { device } = recorder;
      const create = (size: number): GPUBuffer =>
        device.createBuffer({ label: 'webgpu-random rows', size, usage: STORAGE | COPY_DST });
      let sums = known.get(device);
      if (!sums || sums.rows < rows)
        known.set(device, (sums = new GpuSums(create, rows, columns, log)));
      sums.record(recorder, { binding, rows, first, rowStride: stride, columnStride: 1 }, false);
      return { device, shared: new SharedBuffer(sums.buffer) };
    },
  };
}

function checkRows(where: string, matrix: Column, count: number): void {
  const [rows, columns] = [lengthOfColumn(matrix), matrix.components];
  if (count > rows) {
    throw new RangeError(
      `${where}: weights has ${rows} rows of ${columns}, but count is ${count}; enlarge it, or lower count`,
    );
  }
  if (columns > SHORT_ROW && count * columns > MAX_SUMS) {
    throw new RangeError(
      `${where}: count is ${count}, but one call reads at most 2^24 weights in rows of over ${SHORT_ROW}; draw up to ${Math.floor(MAX_SUMS / columns)} rows at a time`,
    );
  }
  checkColumn(where, matrix, count);
}

/** Each element of `matrix` is a row. */
export function rowSampler(matrix: Column, log: boolean): SamplerSpec<Uint32Array> {
  const columns = matrix.components;
  const { tables, places } = tablesOfColumns([matrix], borrowBuffer);
  const [table, place] = [tables[0]!, places[0]!];
  const reader =
    columns > SHORT_ROW
      ? {
          entry: 'rng_row_of_sums',
          args: [columns],
          tables: [{ ...table, name: 'rng_sums_table', passes: summing(columns, place, log) }],
        }
      : {
          entry: log ? 'rng_row_of_logs' : 'rng_row_of_weights',
          args: [[columns, place.first, place.stride]],
          tables: [{ ...table, name: 'rng_rows_table' }],
        };
  let row: CpuSums | undefined;
  return {
    ...reader,
    words: 2,
    array: Uint32Array,
    shader,
    elements: (where, count) => checkRows(where, matrix, count),
    transform(words, at, end, out, to, given, _, element = 0) {
      const { buffer, byteOffset, length } = given[0]!.data as Uint32Array;
      const weights = new Float32Array(buffer, byteOffset, length);
      row ??= new CpuSums(columns, log);
      for (; at < end; at += 2, element++) {
        row.load(weights, place.first + element * place.stride);
        out[to++] = row.draw(words[at]!, words[at + 1]!);
      }
    },
  };
}
