// Fills a region of a buffer or a texture with noise.
import type { Region } from '../../catalogue/noise/region.js';
import type { Noise } from '../../catalogue/noise/settings.js';
import type { Resources } from './bindGroups.js';
import { Context } from './context.js';
import { GpuFailure } from './failure.js';
import { noiseKernel } from './noiseKernel.js';
import type { NoiseFill } from './noiseTarget.js';
import { Recorder } from './recorder.js';
import { bindableBytes, bindValues } from './target.js';

const WORKGROUP = 128;
/** The most octaves of samples in one submit. It keeps clear of watchdogs and of 65,535 workgroups. */
const SLICE = 2 ** 22;

const shared = new WeakMap<GPUDevice, { context: Context; recorder: Recorder }>();
const textureBindings = new WeakMap<GPUTexture, Resources>();

/**
 * A noise has no `destroy`, so it may not keep the generators' buffers or their device alive. All
 * noises share a recorder of their own, which goes with the device.
 */
function sharedOn(device: GPUDevice): { context: Context; recorder: Recorder } {
  let found = shared.get(device);
  if (!found) {
    const context = Context.acquire(device);
    context.release();
    shared.set(device, (found = { context, recorder: new Recorder(device, context.kernels) }));
  }
  return found;
}

/** The advice in the context's errors is for generators. */
function readvised(where: string, error: unknown): unknown {
  if (!(error instanceof GpuFailure)) return error;
  return new GpuFailure(
    where,
    error.reason,
    error.cause,
    'sample() makes the same region on the CPU',
  );
}

function bindTexture(texture: GPUTexture): Resources {
  // Bind groups are cached under their first resource. The kernel has no binding 1, so the texture
  // stands there, and its bind groups last as long as it does.
  const resources = textureBindings.get(texture) ?? [
    { buffer: texture as unknown as GPUBuffer },
    texture.createView({ mipLevelCount: 1 }),
  ];
  textureBindings.set(texture, resources);
  return resources;
}

const wordsOf = (x: bigint): number[] =>
  [64n, 32n, 0n].map((shift) => Number(BigInt.asUintN(32, x >> shift)));

/** The kernel's `RngNoiseJob`. */
function packJob(
  noise: Noise,
  { origin, spacing, size }: Region,
  first: number,
  count: number,
  place: readonly number[],
): Uint32Array<ArrayBuffer> {
  const job = new Uint32Array(28);
  job.set(noise.key);
  job.set([...wordsOf(origin[0]!), noise.octaves], 4);
  job.set(wordsOf(origin[1]!), 8);
  new Float32Array(job.buffer)[11] = noise.frequency;
  job.set([...wordsOf(origin[2]!), first], 12);
  job.set([...wordsOf(spacing), count], 16);
  job.set([...noise.period, size[0]], 20);
  job.set([...place, size[1]], 24);
  return job;
}

/** The resources and the job's `place` for `count` samples from `first` on. */
function bind(fill: NoiseFill, first: number, count: number): [Resources, readonly number[]] {
  if (fill.texture) return [bindTexture(fill.texture), fill.corner];
  const [binding, skipped] = bindValues(fill.target, first, count, fill.region.components);
  return [[binding], [skipped / 4, fill.target.byteStride / 4, 0]];
}

export async function prepareNoise(
  where: string,
  device: GPUDevice,
  noise: Noise,
  { region, texture }: NoiseFill,
): Promise<void> {
  try {
    await sharedOn(device).context.prepare(where, [noiseKernel(noise, region, texture)]);
  } catch (error) {
    throw readvised(where, error);
  }
}

export function fillNoise(
  where: string,
  device: GPUDevice,
  noise: Noise,
  fill: NoiseFill,
  encoder: GPUCommandEncoder | undefined,
): void {
  const { region } = fill;
  const { context, recorder } = sharedOn(device);
  const kernel = noiseKernel(noise, region, fill.texture);
  try {
    context.checkUsable(where);
    context.kernels.check(where, () => [kernel]);
  } catch (error) {
    throw readvised(where, error);
  }
  const bindable = fill.texture ? Infinity : bindableBytes(device) / fill.target.byteStride;
  const step = Math.floor(Math.min(SLICE / noise.octaves, bindable));
  recorder.record(encoder, () => {
    for (let first = 0; first < region.count; first += step) {
      if (first > 0) recorder.flush();
      const count = Math.min(step, region.count - first);
      const [resources, place] = bind(fill, first, count);
      const job = packJob(noise, region, first, count, place);
      recorder.dispatch(kernel, job, resources, Math.ceil(count / WORKGROUP));
    }
  });
}
