// Columns as the tables of a sampler.
import type { OnDevice, Table } from '../../core/sampler.js';
import { type Column, isGpuBuffer, packColumn } from './column.js';

/** Makes a table's data of a caller's buffer: the same object each time. The GPU back end has it. */
export type Borrow = (buffer: GPUBuffer) => OnDevice;

/** Component d of element i is word `first + i * stride + d` of this table. */
export interface Place {
  readonly table: number;
  readonly first: number;
  readonly stride: number;
}

export const tableNameOf = (index: number): string => `rng_column_table_${index}`;

/** Columns in one GPU buffer share a table, and so a binding. An array is packed anew for each call. */
export function tablesOfColumns(
  columns: readonly Column[],
  borrow: Borrow,
): { tables: Table[]; places: Place[] } {
  const tables: Table[] = [];
  const places = columns.map((column): Place => {
    const { source, first, stride, components } = column;
    const named = { name: tableNameOf(tables.length), owner: column.name };
    if (!isGpuBuffer(source)) {
      const current = (count: number): Uint32Array => packColumn(column, count);
      const table = tables.push({ ...named, data: new Uint32Array(), current }) - 1;
      return { table, first: 0, stride: components };
    }
    const data = borrow(source);
    const known = tables.findIndex((table) => table.data === data);
    return { table: known >= 0 ? known : tables.push({ ...named, data }) - 1, first, stride };
  });
  return { tables, places };
}
