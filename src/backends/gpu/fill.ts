import { type Draw, slice, valuesWithin } from '../../core/draw.js';
import type { CounterSource } from '../../engines/counter.js';
import { splitU64 } from '../../core/math/wide.js';
import type { Context } from './context.js';
import { type FillKernels, fillKernels, WORKGROUP } from './fillKernels.js';
import type { KernelSpec } from './kernels.js';
import type { Recorder } from './recorder.js';
import type { Target } from './target.js';

/** The most words or numbers in one submit. It keeps clear of watchdogs and of 65,535 workgroups. */
const SLICE = 2 ** 24;
/** Below this many values, the packed kernel saves less than a second dispatch costs. */
const PACKED_FROM = 2 ** 15;
/** The words of RngJob before its parameters. */
const JOB_HEADER = 12;
/** Every device accepts a binding that starts at a multiple of this. */
const BINDING_ALIGNMENT = 256;

function kernelsOf(device: GPUDevice, { source, sampler }: Draw): FillKernels {
  const loop = device.adapterInfo?.architecture === 'swiftshader';
  return fillKernels((source as CounterSource).engine, sampler, loop);
}

/** Compiles the kernels that a draw of this size may use. */
export async function prepareFill(context: Context, draw: Draw): Promise<void> {
  if (draw.source.driver) return draw.source.driver.prepare(context, draw);
  const { kernels } = context;
  const { any, packed } = kernelsOf(context.device, draw);
  await Promise.all([
    kernels.prepare(any),
    packed && draw.count >= PACKED_FROM && kernels.prepare(packed),
  ]);
}

/** Records the dispatches that write a draw to a target. The last of them is left unflushed. */
export function recordFill(recorder: Recorder, draw: Draw, target: Target): void {
  const { source, sampler, count } = draw;
  if (source.driver) return source.driver.record(recorder, draw, target);
  const kernels = kernelsOf(recorder.device, draw);
  const tight = target.byteStride === 4 * sampler.dimensions && target.byteOffset % 16 === 0;
  const packed = tight && count >= PACKED_FROM ? kernels.packed : undefined;
  if (packed) {
    // Which kernels run depends on the position, and a steady loop must not meet a new one later.
    recorder.warm(packed);
    recorder.warm(kernels.any);
  }

  const room = recorder.device.limits.maxStorageBufferBindingSize - BINDING_ALIGNMENT;
  const bindable = 4 * sampler.values * Math.floor(room / (4 * sampler.values * target.byteStride));
  const step = Math.min(valuesWithin(sampler, SLICE), bindable);
  const workgroupValues = WORKGROUP * kernels.turns * kernels.tileGroups * sampler.values;
  const run = (spec: KernelSpec, start: number, size: number): void => {
    if (size === 0) return;
    const byteOffset = target.byteOffset + start * target.byteStride;
    dispatch(recorder, kernels, spec, slice(draw, start, size), { ...target, byteOffset });
  };

  for (let start = 0; start < count; start += step) {
    if (start > 0) recorder.flush();
    const size = Math.min(step, count - start);
    const bulk = packed && draw.offset % 4n === 0n ? size - (size % workgroupValues) : 0;
    if (packed) run(packed, start, bulk);
    run(kernels.any, start + bulk, size - bulk);
  }
}

function dispatch(
  recorder: Recorder,
  kernels: FillKernels,
  spec: KernelSpec,
  draw: Draw,
  target: Target,
): void {
  const { sampler, offset, count } = draw;
  const { buffer, byteOffset, byteStride } = target;

  // Starting a few groups early can line the tiles up with the blocks, which saves a block a tile.
  const lane = Number(offset & 3n);
  const leadGroups = lane % sampler.words === 0 ? lane / sampler.words : 0;
  const shift = lane - leadGroups * sampler.words;
  const lead = leadGroups * sampler.values;

  const skipped = byteOffset % BINDING_ALIGNMENT;
  const size = skipped + (count - 1) * byteStride + 4 * sampler.dimensions;
  const first = skipped / (spec === kernels.packed ? 16 : 4);

  const job = new Uint32Array(JOB_HEADER + 4 * sampler.args.length);
  const floats = new Float32Array(job.buffer);
  job.set((draw.source as CounterSource).address);
  job.set([...splitU64(offset >> 2n), shift, lead, count, first, byteStride / 4], 4);
  sampler.args.forEach((arg, i) => {
    (kernels.floatArgs[i] ? floats : job).set(
      typeof arg === 'number' ? [arg] : arg,
      JOB_HEADER + 4 * i,
    );
  });

  const tables = (sampler.tables ?? []).map(({ data }) => recorder.table(data));
  const tiles = WORKGROUP * (spec === kernels.packed ? kernels.turns : 1);
  const workgroups = Math.ceil((lead + count) / (tiles * kernels.tileGroups * sampler.values));
  recorder.dispatch(
    spec,
    job,
    [{ buffer, offset: byteOffset - skipped, size }, ...tables],
    workgroups,
  );
}
