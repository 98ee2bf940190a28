// Looks up how to run a draw, by the kind of its source.
import type { Draw } from '../../core/draw.js';
import type { Source } from '../../core/source.js';
import type { EngineName } from '../../engines/sequence.js';
import type { Driver } from './driver.js';
import { counterDriver } from './fill.js';
import type { KernelSpec } from './kernels.js';
import type { Recorder } from './recorder.js';
import type { Bindable } from './sharedBuffer.js';
import { sobolDriver } from './sobol.js';
import type { Target } from './target.js';

/** What `Table.passes` is. */
export interface TablePasses {
  readonly kernels: readonly KernelSpec[];
  /** Gives what the shader reads in place of `data`, for the first `count` values of a call. */
  record(recorder: Recorder, data: GPUBufferBinding, count: number): Bindable;
}

const makers: Partial<Record<NonNullable<Source['kind']>, (source: never) => Driver>> = {
  counter: () => counterDriver,
  sobol: sobolDriver,
};
const drivers = new WeakMap<Source, Driver>();

/** mt19937's driver is large, so it is loaded only for a generator that needs it. */
export async function loadDriver(engine: EngineName): Promise<void> {
  if (engine.startsWith('mt19937')) {
    makers.mt19937 ??= (await import('./mt19937/driver.js')).mt19937Driver;
  }
}

/** Gives a feature's own source, which has no `kind`, its driver. */
export function useDriver(source: Source, driver: Driver): void {
  drivers.set(source, driver);
}

function driverOf(source: Source): Driver {
  let driver = drivers.get(source);
  if (!driver) drivers.set(source, (driver = makers[source.kind!]!(source as never)));
  return driver;
}

export function kernelsOfFill(device: GPUDevice, draw: Draw): KernelSpec[] {
  const before = draw.sampler.tables.flatMap(
    ({ passes }) => (passes as TablePasses)?.kernels ?? [],
  );
  return [...driverOf(draw.source).kernels(device, draw), ...before];
}

/** Records the passes of a draw's tables, and gives the draw that reads their results. */
function afterPasses(recorder: Recorder, draw: Draw): Draw {
  const { sampler, count, element = 0 } = draw;
  if (!sampler.elements || count === 0) return draw;
  const tables = sampler.tables.map(({ passes, data, ...table }) => ({
    ...table,
    data: (passes as TablePasses)?.record(recorder, recorder.table(data), element + count) ?? data,
  }));
  return { ...draw, sampler: { ...sampler, tables } };
}

export function recordFill(recorder: Recorder, draw: Draw, target: Target): void {
  driverOf(draw.source).record(recorder, afterPasses(recorder, draw), target);
}

export function releaseDriver(source: Source): void {
  drivers.get(source)?.release?.();
}
