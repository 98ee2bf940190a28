// Fills a region of a buffer or a texture with noise.
import type { Region } from '../region.js';
import type { Reader } from '../reader.js';
import { adviseCpu } from '../../backends/gpu/advice.js';
import type { Resources } from '../../backends/gpu/bindGroups.js';
import { Context } from '../../backends/gpu/context.js';
import { noiseKernel } from './kernel.js';
import type { NoiseFill } from './target.js';
import { receiptsOf } from '../../backends/gpu/receipts.js';
import { Recorder } from '../../backends/gpu/recorder.js';
import { bindableBytes, bindValues } from '../../backends/gpu/target.js';

const WORKGROUP = 128;
/** The most octaves of samples in one submit. It keeps clear of watchdogs and of 65,535 workgroups. */
const SLICE = 2 ** 22;

const shared = new WeakMap<GPUDevice, { context: Context; recorder: Recorder }>();
const views = new WeakMap<GPUTexture, GPUTextureView>();

/**
 * A noise has no `destroy`, so it may not keep the generators' buffers or their device alive. All
 * noises share a recorder of their own, which goes with the device.
 */
function sharedOn(device: GPUDevice): { context: Context; recorder: Recorder } {
  let found = shared.get(device);
  if (!found) {
    const context = Context.acquire(device);
    context.release();
    // A new recorder announces its receipts, but those that mt19937's pools wait for are the generators'.
    const receipts = receiptsOf.get(device);
    shared.set(device, (found = { context, recorder: new Recorder(device, context.kernels) }));
    if (receipts) receiptsOf.set(device, receipts);
  }
  return found;
}

/** The same view finds the same bind group. */
function viewOf(texture: GPUTexture): GPUTextureView {
  if (!views.has(texture)) views.set(texture, texture.createView({ mipLevelCount: 1 }));
  return views.get(texture)!;
}

const wordsOf = (x: bigint): number[] =>
  [64n, 32n, 0n].map((shift) => Number(BigInt.asUintN(32, x >> shift)));

/** The kernel's `RngNoiseJob`. */
function packJob(
  { plain }: Reader,
  { origin, spacing, size }: Region,
  first: number,
  count: number,
  place: readonly number[],
): Uint32Array<ArrayBuffer> {
  const job = new Uint32Array(32);
  job.set(wordsOf(origin[0]!), 4);
  job.set(wordsOf(origin[1]!), 8);
  job.set([...wordsOf(origin[2]!), first], 12);
  job.set([...wordsOf(spacing), count], 16);
  job.set([...wordsOf(origin[3]!), size[0]], 20);
  job.set([...place, size[1]], 24);
  if (plain) {
    job.set(plain.key);
    job[7] = plain.octaves;
    new Float32Array(job.buffer)[11] = plain.scales[0]!;
    job.set(plain.period, 28);
  }
  return job;
}

/** The resources and the job's `place` for `count` samples from `first` on. */
function bind(fill: NoiseFill, first: number, count: number): [Resources, readonly number[]] {
  if (fill.texture) return [[viewOf(fill.texture)], fill.corner];
  const [binding, skipped] = bindValues(fill.target, first, count, fill.region.components);
  return [[binding], [skipped / 4, fill.target.byteStride / 4, 0]];
}

export async function prepareNoise(
  where: string,
  device: GPUDevice,
  reader: Reader,
  { region, texture }: NoiseFill,
): Promise<void> {
  try {
    await sharedOn(device).context.prepare(where, [noiseKernel(reader, region, texture)]);
  } catch (error) {
    throw adviseCpu(where, error, 'sample');
  }
}

export function fillNoise(
  where: string,
  device: GPUDevice,
  reader: Reader,
  fill: NoiseFill,
  encoder: GPUCommandEncoder | undefined,
): void {
  const { region } = fill;
  const { context, recorder } = sharedOn(device);
  const kernel = noiseKernel(reader, region, fill.texture);
  try {
    context.checkUsable(where);
    context.kernels.check(where, () => [kernel]);
  } catch (error) {
    throw adviseCpu(where, error, 'sample');
  }
  const bindable = fill.texture ? Infinity : bindableBytes(device) / fill.target.byteStride;
  const step = Math.floor(Math.min(SLICE / reader.part.cost, bindable));
  recorder.record(encoder, () => {
    for (let first = 0; first < region.count; first += step) {
      if (first > 0) recorder.flush();
      const count = Math.min(step, region.count - first);
      const [resources, place] = bind(fill, first, count);
      const job = packJob(reader, region, first, count, place);
      const bound = kernel.rows ? [...resources, recorder.table(kernel.rows)] : resources;
      recorder.dispatch(kernel, job, bound, Math.ceil(count / WORKGROUP));
    }
  });
}
