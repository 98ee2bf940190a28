// Reads weights as users hold them.
import { wrongType } from '../core/check.js';
import {
  type Column,
  type Elements,
  isGpuBuffer,
  readColumn,
} from '../catalogue/elements/column.js';

/** Weights as f32 on the GPU, or as any numbers on the CPU, which are rounded to f32. */
export type WeightElements = Elements | readonly number[];

function copyOf(where: string, list: readonly unknown[]): Float32Array {
  const at = list.findIndex((x) => typeof x !== 'number');
  if (at >= 0) throw wrongType(where, `weights[${at}]`, list[at], 'a number');
  return Float32Array.from(list as number[]);
}

/** An element has `components` weights, unless its layout says otherwise. A plain array is copied. */
export function readWeights(where: string, given: unknown, components: number): Column {
  const elements = Array.isArray(given) ? copyOf(where, given) : given;
  const column = readColumn(where, 'weights', elements, { type: 'f32', components });
  if (column.type !== 'f32' && isGpuBuffer(column.source)) {
    throw wrongType(where, 'weights.type', column.type, '"f32", for weights on the GPU');
  }
  return { ...column, type: 'f32' };
}

export function checkSingle(where: string, column: Column): Column {
  const { name, components } = column;
  if (components === 1) return column;
  throw new TypeError(
    `${where}: each element of ${name} has ${components} numbers; name a field of one, or set components to 1`,
  );
}
