// The sampler of `discreteRows`. A fill reads a short row itself, and a long one's runs are summed beforehand.
import shader from '../../shaders/resample/rows.wgsl';
import { borrowBuffer } from '../backends/gpu/borrowedBuffer.js';
import type { TablePasses } from '../backends/gpu/drivers.js';
import { COPY_DST, STORAGE } from '../backends/gpu/flags.js';
import { SharedBuffer } from '../backends/gpu/sharedBuffer.js';
import { checkColumn, type Column, lengthOfColumn } from '../catalogue/elements/column.js';
import { type Place, tablesOfColumns } from '../catalogue/elements/columnTables.js';
import type { SamplerSpec } from '../core/sampler.js';
import { CpuSums } from './cpuSums.js';
import { recordSums, sumsKernels, surveyBytes, totalsOfRow } from './gpuSums.js';
import { MAX_SUMS, RUN } from './settings.js';

/** One invocation reads up to so many weights, and keeps only the high words of their shares. */
const SHORT_ROW = 128;

/** A draw reads the totals of a row's runs and then one run, so there are about as many of each. */
const runOf = (columns: number): number => RUN * Math.ceil(Math.sqrt(columns) / RUN);

function summing(columns: number, { first, stride }: Place, log: boolean): TablePasses {
  /** They are left to the garbage collector, since an encoder that is not yet submitted may use them. */
  const known = new WeakMap<GPUDevice, [survey: GPUBuffer, totals: GPUBuffer]>();
  const [kernels, run] = [sumsKernels(log, false), runOf(columns)];
  return {
    kernels,
    record(recorder, binding, rows) {
      const { device } = recorder;
      const create = (size: number): GPUBuffer =>
        device.createBuffer({ label: 'webgpu-random rows', size, usage: STORAGE | COPY_DST });
      let buffers = known.get(device);
      if (!buffers || buffers[0].size < surveyBytes(rows)) {
        buffers = [create(surveyBytes(rows)), create(8 * rows * totalsOfRow(columns, run))];
        known.set(device, buffers);
      }
      const weights = { binding, rows, columns, run, first, rowStride: stride, columnStride: 1 };
      recorder.encoder.clearBuffer(buffers[0]);
      recordSums(recorder, kernels, weights, buffers);
      return { device, shared: new SharedBuffer(buffers[1]) };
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
  const short = columns <= SHORT_ROW;
  const totals = short
    ? []
    : [{ ...table, name: 'rng_totals_table', passes: summing(columns, place, log) }];
  let row: CpuSums | undefined;
  return {
    entry: `rng_${short ? 'short' : 'long'}_row_of_${log ? 'logs' : 'weights'}`,
    args: [[columns, place.first, place.stride, runOf(columns)]],
    tables: [{ ...table, name: 'rng_rows_table' }, ...totals],
    words: 2,
    array: Uint32Array,
    shader,
    elements: (where, count) => checkRows(where, matrix, count),
    transform(words, at, end, out, to, given, _, element = 0) {
      const { buffer, byteOffset, length } = given[0]!.data as Uint32Array;
      const weights = new Float32Array(buffer, byteOffset, length);
      row ??= new CpuSums(columns, log, short);
      for (; at < end; at += 2, element++) {
        row.load(weights, place.first + element * place.stride);
        out[to++] = row.draw(words[at]!, words[at + 1]!);
      }
    },
  };
}
