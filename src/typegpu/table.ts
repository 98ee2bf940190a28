// Tables as TypeGPU resources.
import { d, type TgpuRoot } from 'typegpu';
import { probabilityBuffer } from '../backends/gpu/tableBuilds/probabilityBuffer.js';
import type { Discrete } from '../catalogue/tables/discrete.js';
import { type Distribution, samplerOf } from '../core/distribution.js';
import { type OnDevice, needsElements, onDevice } from '../core/sampler.js';
import { PROBABILITIES, type PublicFunction } from '../wgsl/signatures.js';
import type { SignatureTypes } from '../wgsl/signatureTypes.js';
import { tableBuffer } from '../wgsl/tableBuffer.js';
import { checkRoot, checkSameDevice } from './check.js';
import { Linker } from './linker.js';
import type { FunctionOf } from './schemas.js';

/** The names of the functions that read a table. */
export type TableKey = {
  [Key in keyof SignatureTypes]: 'table' extends SignatureTypes[Key][0][number] ? Key : never;
}[keyof SignatureTypes];

type WithoutTable<Types> = Types extends ['table', ...infer Rest]
  ? Rest
  : Types extends [infer First, 'table', ...infer Rest]
    ? [rng: First, ...Rest]
    : never;

/** Each public WGSL function that reads a table, in camel case: `rng_on_mesh` is `onMesh`. */
export type TableFunctions = {
  readonly [Key in TableKey]: FunctionOf<
    WithoutTable<SignatureTypes[Key][0]>,
    SignatureTypes[Key][1]
  >;
};

/** One distribution's table. Asking it for the function of another kind of table is an error. */
export interface Table extends TableFunctions {
  /** Frees the buffers that it made. Those of a table built on the GPU stay with their owner. */
  destroy(): void;
}

/** A linker in which the storage array `name` is `buffer`. */
function withBuffer(parent: Linker, root: TgpuRoot, name: string, buffer: GPUBuffer): Linker {
  const item = parent.schema(parent.declaration(name)!.item!);
  const schema = d.arrayOf(item as d.U32, buffer.size / d.sizeOf(item));
  return parent.withTable(name, root.createReadonly(schema, buffer).$name(name));
}

export function bindTable(
  linker: Linker,
  functions: readonly PublicFunction[],
  root: TgpuRoot,
  distribution: Distribution,
): Table {
  const where = 'table';
  checkRoot(where, root);
  const { tables, elements } = samplerOf(where, distribution);
  if (elements) throw needsElements(where, 'distribution');
  const last = tables.at(-1);
  if (last && onDevice(last)) checkSameDevice(where, 'distribution', root, last.data as OnDevice);
  const built = distribution as { buffer?: GPUBuffer; probabilityBuffer?: GPUBuffer };
  const owned: GPUBuffer[] = [];
  const own = (buffer: GPUBuffer): GPUBuffer => (owned.push(buffer), buffer);
  const bind = (table: string, buffer: GPUBuffer): Linker =>
    withBuffer(linker, root, table, buffer);

  // tableBuffer refuses a distribution that has no table of its own.
  const buffer = built.buffer ?? own(tableBuffer(root.device, distribution));
  const { name } = last!;
  const main = bind(name, buffer);
  let probabilities: Linker | undefined;
  const readers = new Map([[name, () => main]]);
  if (built.probabilityBuffer ?? 'probabilities' in distribution) {
    const make = (): GPUBuffer =>
      built.probabilityBuffer ?? own(probabilityBuffer(root.device, distribution as Discrete));
    readers.set(PROBABILITIES, () => (probabilities ??= bind(PROBABILITIES, make())));
  }

  const offered = functions.filter(({ table }) => readers.has(table!)).map(({ key }) => key);
  const result = { destroy: () => owned.forEach((each) => each.destroy()) };
  for (const { key, name: wgslName, table } of functions) {
    if (!table) continue;
    const get = (): unknown => {
      if (readers.has(table)) return readers.get(table)!().function(wgslName);
      throw new TypeError(
        `${key}: this is the table of ${distribution.name}; its functions are ${offered.join(', ')}`,
      );
    };
    Object.defineProperty(result, key, { get, enumerable: readers.has(table) });
  }
  return Object.freeze(result) as Table;
}
