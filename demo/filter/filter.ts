import { createRandom, createResampler, inBox, normal, type ResampleStatus } from 'webgpu-random';
import { owned } from '../shell/page.js';
import { dispatch, type Resources } from '../shell/resources.js';
import { DRIFT, type Point, REACH, type Reading, terrainOf } from './flight.js';
import stepShader from './step.wgsl?raw';

/** (x, y, log-weight, padding) */
export const PARTICLE_BYTES = 16;
const WORKGROUP_SIZE = 128;

export interface FilterOptions {
  seed: string;
  /** A multiple of the workgroup size. */
  count: number;
  method: 'systematic' | 'stratified' | 'multinomial';
  threshold: number | undefined;
  noise: number;
}

export interface Filter {
  particles: GPUBuffer;
  step(reading: Reading): void;
  /** Reads back the last step, for the figures. `error` is the weighted RMS distance from `truth`. */
  measure(truth: Point): Promise<ResampleStatus & { error: number }>;
}

function errorOf(particles: Float32Array, [x, y]: Point): number {
  let [top, total, squares] = [-Infinity, 0, 0];
  for (let i = 0; i < particles.length; i += 4) top = Math.max(top, particles[i + 2]!);
  for (let i = 0; i < particles.length; i += 4) {
    const weight = Math.exp(particles[i + 2]! - top);
    total += weight;
    squares += weight * ((particles[i]! - x) ** 2 + (particles[i + 1]! - y) ** 2);
  }
  return Math.sqrt(squares / total);
}

export async function createFilter(
  resources: Resources,
  { seed, count, method, threshold, noise }: FilterOptions,
): Promise<Filter> {
  const { device, signal } = resources;
  const particles = resources.storage('particles', PARTICLE_BYTES * count, GPUBufferUsage.VERTEX);
  const before = resources.storage('particles before', particles.size);
  const ancestors = resources.storage('ancestors', 4 * count);
  const winds = resources.storage('winds', 8 * count);
  const reading = resources.uniforms('reading', 16);
  const advance = await resources.kernel('filter', terrainOf(seed).wgsl('terrain') + stepShader);
  const wind = normal({ stddev: DRIFT });

  // #region
  const rng = owned(signal, await createRandom({ device, seed }));
  const resampler = createResampler(device, { count, method, log: true });
  const logWeights = { buffer: particles, byteOffset: 8, byteStride: 16 };

  // At first the aircraft could be anywhere.
  const anywhere = inBox({ min: REACH.map((x) => -x), max: REACH });
  rng.fill(anywhere, particles, { byteStride: 16 });

  // The GPU decides whether to resample. No step waits for the CPU.
  function record(encoder: GPUCommandEncoder): void {
    resampler.resample(rng, logWeights, ancestors, { encoder, threshold });
    rng.fill(wind, winds, { encoder });
    encoder.copyBufferToBuffer(particles, 0, before, 0, before.size);
    dispatch(encoder, advance, bindings, count / WORKGROUP_SIZE);
  }
  // #endregion

  const { statusBuffer } = owned(signal, resampler);
  const buffers = [reading, statusBuffer, ancestors, winds, before, particles];
  const bindings = resources.bind(advance, ...buffers);
  await Promise.all([resampler.prepare(rng), rng.prepare(wind, { count: 2 * count })]);

  return {
    particles,
    step({ move, height }) {
      device.queue.writeBuffer(reading, 0, Float32Array.of(...move, height, noise));
      const encoder = device.createCommandEncoder();
      record(encoder);
      device.queue.submit([encoder.finish()]);
    },
    async measure(truth) {
      const { size } = particles;
      const [status, bytes] = await Promise.all([
        resampler.status(),
        resources.read(size, (encoder, to) =>
          encoder.copyBufferToBuffer(particles, 0, to, 0, size),
        ),
      ]);
      return { ...status, error: errorOf(new Float32Array(bytes), truth) };
    },
  };
}
