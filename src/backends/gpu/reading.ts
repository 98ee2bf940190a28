// How a draw gets at tables that were built on a GPU, and that may be built again while it runs.
import type { Draw } from '../../core/draw.js';
import { onDevice, type Values } from '../../core/sampler.js';
import type { Recorder } from './recorder.js';
import type { Bindable } from './sharedBuffer.js';

/** The most numbers in one read. With two lanes of two buffers each, that is 32 MiB in all. */
export const READ_SIZE = 2 ** 21;

/** A table's contents as they were at one moment. */
export interface Frozen extends Bindable {
  /** They are read back once. */
  words(where: string): Promise<Uint32Array>;
  /** Tells that this many of the values that it was taken for have been made, or have failed. */
  pay(count: number): void;
}

/** What `Table.data` is, in a distribution that is built on the GPU. */
export interface Rebuildable extends Bindable {
  /**
   * Throws if it was destroyed, or if `count` values are wanted and it was never built.
   * `own` is the generator's device, if it has one. With `later`, a snapshot will be taken.
   */
  check(where: string, count: number, own?: GPUDevice, later?: boolean): void;
  snapshot(draw: Draw): Frozen;
  /** For a buffer of the caller's: what to read in its place while a fill writes to `target`. */
  beside?(recorder: Recorder, target: GPUBuffer): Bindable;
}

/** Checks a draw's tables. A fill reads them in the order of the queue, so it names its `device`. */
export function checkTables(
  where: string,
  { sampler, count }: Draw,
  device?: GPUDevice,
  own?: GPUDevice,
): void {
  for (const table of sampler.tables) {
    if (!onDevice(table)) continue;
    const data = table.data as Rebuildable;
    const named = table.owner ? `${where}: ${table.owner}` : where;
    data.check(named, count, own, !device && count > 0);
    if (device && count > 0 && data.device !== device) {
      throw new TypeError(
        `${named}: this table is on another device than the generator; create it on rng.device`,
      );
    }
  }
}

/** The draw with tables that a dispatch can read while it writes to `target`. */
export function beside(recorder: Recorder, draw: Draw, target: GPUBuffer): Draw {
  const { sampler, count } = draw;
  if (!sampler.elements || count === 0) return draw;
  const tables = sampler.tables.map((table) => ({
    ...table,
    data: (table.data as Rebuildable).beside?.(recorder, target) ?? table.data,
  }));
  return { ...draw, sampler: { ...sampler, tables } };
}

/** The error for the first table that does not fit in `room` bindings. */
export const tooManyTables = (where: string, owner: string, room: number): RangeError =>
  new RangeError(
    `${where}: ${owner} has a table beyond the ${room} that the device can bind; use fewer, or raise maxStorageBuffersPerShaderStage`,
  );

/** Checks that a device can bind all the tables of a composite. */
export function checkBindings(where: string, { sampler, source }: Draw, device: GPUDevice): void {
  if (!sampler.tables[0]?.owner) return;
  // The output takes one binding, and so do mt19937's words and Sobol's directions.
  const room = device.limits.maxStorageBuffersPerShaderStage - (source.kind === 'counter' ? 1 : 2);
  const owner = sampler.tables[room]?.owner;
  if (owner) throw tooManyTables(where, owner, room);
}

/** A draw that is read back, piece by piece. It sees its tables as they were when it was asked for. */
export class Reading {
  readonly #snapshots: (Frozen | undefined)[];

  /** Call `checkTables` first. `checkWanted` throws if the work should stop. */
  constructor(
    readonly where: string,
    draw: Draw,
    readonly checkWanted: () => void,
  ) {
    this.#snapshots = draw.sampler.tables.map((table) =>
      onDevice(table) ? (table.data as Rebuildable).snapshot(draw) : undefined,
    );
  }

  /** The piece with tables that `device` can bind or, with no device, that the twin can read. */
  async on<T extends Values>(device: GPUDevice | undefined, piece: Draw<T>): Promise<Draw<T>> {
    const tables = [...piece.sampler.tables];
    for (const [i, snapshot] of this.#snapshots.entries()) {
      if (!snapshot) continue;
      const data = snapshot.device === device ? snapshot : await snapshot.words(this.where);
      tables[i] = { ...tables[i]!, data };
    }
    // What is read back is packed, whatever gaps a fill would leave.
    return { ...piece, sampler: { ...piece.sampler, tables, offsets: undefined } };
  }

  /** Tells that a piece has been made, or has failed. */
  done({ count }: Draw): void {
    for (const snapshot of this.#snapshots) snapshot?.pay(count);
  }
}
