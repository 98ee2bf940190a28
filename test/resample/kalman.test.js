// A whole particle filter, in one encoder, on a model whose exact answer a Kalman filter gives.
import { expect, test } from 'vitest';
import { cpuRandom, createResampler, normal } from 'webgpu-random';
import { device, gpuRandom, readBuffer, storageBuffer } from '../support/gpu.js';
import { METHODS, sum } from './support.js';

const [COUNT, STEPS] = [2 ** 12, 40];
/** x' = DECAY x + N(0, DRIFT^2), seen as y = x + N(0, 1). It starts from N(0, 1). */
const [DECAY, DRIFT] = [0.9, 0.5];

const cpu = cpuRandom({ seed: 3 });
let truth = cpu.next(normal());
const seen = Float32Array.from({ length: STEPS }, () => {
  truth = DECAY * truth + cpu.next(normal({ stddev: DRIFT }));
  return truth + cpu.next(normal());
});

function kalman() {
  let [mean, variance, evidence] = [0, 1, 0];
  for (const y of seen) {
    [mean, variance] = [DECAY * mean, DECAY ** 2 * variance + DRIFT ** 2];
    const spread = variance + 1;
    evidence -= 0.5 * (Math.log(2 * Math.PI * spread) + (y - mean) ** 2 / spread);
    [mean, variance] = [mean + (variance / spread) * (y - mean), variance / spread];
  }
  return { mean, variance, evidence };
}

// A particle is (x, log-weight). Weights are left unnormalised, so their mean is the evidence.
const code = `
  struct Status { ok: u32, all_zero: u32, bad: u32, first_bad: i32, size: f32, log_sum: f32, resampled: u32 }
  @group(0) @binding(0) var<uniform> status: Status;
  @group(0) @binding(1) var<storage> y: f32;
  @group(0) @binding(2) var<storage> noise: array<f32>;
  @group(0) @binding(3) var<storage> ancestors: array<u32>;
  @group(0) @binding(4) var<storage> before: array<vec2f>;
  @group(0) @binding(5) var<storage, read_write> after: array<vec2f>;
  @compute @workgroup_size(128) fn main(@builtin(global_invocation_id) id: vec3u) {
    let parent = before[ancestors[id.x]];
    let x = ${DECAY} * parent.x + ${DRIFT} * noise[id.x];
    let kept = select(parent.y, status.log_sum - ${Math.log(COUNT)}, status.resampled == 1u);
    after[id.x] = vec2f(x, kept - 0.5 * (${Math.log(2 * Math.PI)} + (y - x) * (y - x)));
  }`;
const module = device.createShaderModule({ code });
const pipeline = device.createComputePipeline({ layout: 'auto', compute: { module } });

async function particleFilter(method, threshold) {
  const rng = await gpuRandom();
  const resampler = createResampler(device, { count: COUNT, method, log: true });
  const [noise, ancestors] = [storageBuffer(4 * COUNT), storageBuffer(4 * COUNT)];
  let [before, after] = [storageBuffer(8 * COUNT), storageBuffer(8 * COUNT)];
  const encoder = device.createCommandEncoder();
  rng.fill(normal(), before, { byteStride: 8, encoder });
  for (const y of seen) {
    const weights = { buffer: before, byteOffset: 4, byteStride: 8 };
    resampler.resample(rng, weights, ancestors, { encoder, threshold });
    rng.fill(normal(), noise, { encoder });
    const given = [storageBuffer(Float32Array.of(y)), noise, ancestors, before, after];
    const entries = [resampler.statusBuffer, ...given].map((buffer, binding) => ({
      binding,
      resource: { buffer },
    }));
    const pass = encoder.beginComputePass();
    pass.setPipeline(pipeline);
    pass.setBindGroup(
      0,
      device.createBindGroup({ layout: pipeline.getBindGroupLayout(0), entries }),
    );
    pass.dispatchWorkgroups(COUNT / 128);
    pass.end();
    [before, after] = [after, before];
  }
  device.queue.submit([encoder.finish()]);

  const particles = await readBuffer(before, Float32Array);
  resampler.destroy();
  const xs = Array.from({ length: COUNT }, (_, i) => particles[2 * i]);
  const weights = xs.map((_, i) => Math.exp(particles[2 * i + 1]));
  const average = (of) => sum(xs.map((x, i) => of(x) * weights[i])) / sum(weights);
  const mean = average((x) => x);
  const variance = average((x) => (x - mean) ** 2);
  return { mean, variance, evidence: Math.log(sum(weights) / COUNT) };
}

/** The largest error, in standard errors of a quarter as many independent draws at each step. */
function errorOf(found) {
  const { mean, variance, evidence } = kalman();
  const errors = [
    (found.mean - mean) / Math.sqrt(variance),
    (found.variance / variance - 1) / Math.SQRT2,
    (found.evidence - evidence) / Math.sqrt(STEPS),
  ];
  return Math.max(...errors.map(Math.abs)) * Math.sqrt(COUNT / 4);
}

test.each([...METHODS.map((method) => [method, 0.5]), ['systematic', undefined]])(
  '%s, with the threshold %s, has the mean, variance and evidence of the Kalman filter',
  async (method, threshold) => {
    expect(errorOf(await particleFilter(method, threshold))).toBeLessThan(3);
  },
);

test('a filter that never resamples does not', async () => {
  expect(errorOf(await particleFilter('systematic', 0))).toBeGreaterThan(3);
});
