// Fills from a counter engine, whose words are made where they are used.
import { type Draw, slice, valuesWithin } from '../../core/draw.js';
import type { CounterSource } from '../../engines/counter.js';
import { type Sampler, spanOf } from '../../core/sampler.js';
import { splitU64 } from '../../core/math/wide.js';
import { adapterKind } from './adapter.js';
import type { Driver } from './driver.js';
import { type FillKernels, fillKernels, packJob, WORKGROUP } from './fillKernels.js';
import type { KernelSpec } from './kernels.js';
import type { Recorder } from './recorder.js';
import { bindValues, type Target, valuesBindable } from './target.js';

/** The most words or numbers in one submit. It keeps clear of watchdogs and of 65,535 workgroups. */
const SLICE = 2 ** 24;
/** Below this many values, the packed kernel saves less than a second dispatch costs. */
const PACKED_FROM = 2 ** 15;

function kernelsOf(device: GPUDevice, { source, sampler }: Draw): FillKernels {
  return fillKernels(
    (source as CounterSource).engine,
    sampler,
    adapterKind(device) === 'swiftshader',
  );
}

function specsOf(device: GPUDevice, draw: Draw): KernelSpec[] {
  const { any, packed } = kernelsOf(device, draw);
  return packed && draw.count >= PACKED_FROM ? [any, packed] : [any];
}

/** Whether a fill is large and tight enough for the packed kernel. Its layout is tight by default. */
export function inBulk(
  { dimensions }: Sampler,
  count: number,
  { byteOffset = 0, byteStride = 4 * dimensions }: Partial<Target>,
): boolean {
  return count >= PACKED_FROM && byteStride === 4 * dimensions && byteOffset % 16 === 0;
}

function record(recorder: Recorder, draw: Draw, target: Target): void {
  const { sampler, count } = draw;
  const kernels = kernelsOf(recorder.device, draw);
  const packed = inBulk(sampler, count, target) ? kernels.packed : undefined;
  if (packed) {
    // Which kernels run depends on the position, and a steady loop must not meet a new one later.
    recorder.warm(packed);
    recorder.warm(kernels.any);
  }

  const bindable = valuesBindable(recorder.device, sampler, target);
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
    // The packed kernel starts at a whole block, and its counter cannot carry past 2^32 blocks.
    const word = Number(slice(draw, start, size).offset % 2n ** 34n);
    const fits = word % 4 === 0 && word + size * sampler.words <= 2 ** 34;
    const bulk = packed && fits ? size - (size % workgroupValues) : 0;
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
  const { sampler, offset, count, element = 0 } = draw;

  // Starting a few groups early can line the tiles up with the blocks, which saves a block a tile.
  const lane = Number(offset & 3n);
  const leadGroups = Math.floor(lane / sampler.words);
  const shift = lane % sampler.words;
  const lead = leadGroups * sampler.values;

  const [output, skipped] = bindValues(target, 0, count, spanOf(sampler));
  const { address } = draw.source as CounterSource;
  const packed = spec === kernels.packed;
  const tiles = Math.ceil((lead + count) / (kernels.tileGroups * sampler.values));
  const { serial } = kernels;
  // 512 invocations keep SwiftShader busy. Past that, each takes up to 32 turns.
  const serialTurns = serial ? Math.min(Math.ceil(tiles / 512), 32) : 1;
  const turns = packed ? kernels.turns : serialTurns;
  // In kernels/fillAny.wgsl, shifted tiles leave one invocation of a workgroup without a tile.
  const makers = shift && !serial ? WORKGROUP - 1 : WORKGROUP;
  const header = [
    ...address,
    ...splitU64(offset >> 2n),
    shift,
    lead,
    count,
    skipped / (packed ? 16 : 4),
    target.byteStride / 4,
    turns,
  ];

  const tables = sampler.tables.map(({ data }) => recorder.table(data));
  const workgroups = Math.ceil(tiles / (makers * turns));
  const args = sampler.elements ? [...sampler.args, element] : sampler.args;
  recorder.dispatch(spec, packJob(kernels, { args }, header), [output, ...tables], workgroups);
}

export const counterDriver: Driver = { kernels: specsOf, record };
