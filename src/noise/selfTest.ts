// Gradient noise and formulas, from the fill kernels and from a user's shader.
import { STORAGE_BINDING } from '../backends/gpu/flags.js';
import type { NoiseField } from './field.js';
import { mapNoise } from './formulas/mapNoise.js';
import { mixNoise } from './formulas/mixNoise.js';
import { sumNoise } from './formulas/sumNoise.js';
import { warpNoise } from './formulas/warpNoise.js';
import type { NoiseRegion } from './region.js';
import { gradientNoise } from './gradientNoise.js';
import { type Checks, type Outcome, type Rig, sameBits, SEED } from '../selfTest/rig.js';

const SETTINGS = { seed: SEED, octaves: 5, frequency: 0.35, period: [0, 1000, 0] };
const TOLERANCE = 1e-5;
const POINTS = 256;
const TEXTURE_COPY_SRC = 0x1;

function near(gpu: Float32Array, cpu: Float32Array): Outcome {
  const error = cpu.reduce((most, x, i) => Math.max(most, Math.abs(x - gpu[i]!)), 0);
  const detail = `largest error ${error.toPrecision(2)}, bound ${TOLERANCE}`;
  return { ok: error <= TOLERANCE, detail };
}

const hills = (exact = true): NoiseField => gradientNoise({ ...SETTINGS, exact });

/** Its ridges place each octave anew. */
const coast = (): NoiseField =>
  warpNoise(gradientNoise({ seed: SEED, octaves: 3, fractal: 'ridged', lacunarity: 2.3 }), {
    by: hills(),
    amplitude: 2.7,
  });

/** It has the other steps, and its mask passes both ends. */
function terrain(): NoiseField {
  const lumps = gradientNoise({ seed: SEED, octaves: 2, fractal: 'billow', frequency: [0.1, 0.3] });
  const mask = mapNoise(lumps, [
    [-0.8, -1.2],
    [-0.6, 0.1],
    [-0.4, 1.2],
  ]);
  return mixNoise(hills(), sumNoise([{ weight: -37.1, noise: hills() }]), { by: mask });
}

export async function checkFill(
  rig: Rig,
  noise: NoiseField,
  region: NoiseRegion,
  compare: typeof near = sameBits,
): Promise<Outcome> {
  const expected = noise.sample(region);
  const buffer = rig.buffer(expected.length);
  await noise.prepare(rig.device, buffer, region);
  noise.fill(rig.device, buffer, region);
  const found = await rig.read(buffer, new Float32Array(expected.length));
  return compare(found, expected);
}

/** The f16 next to x on the side of 0. One too small for a normal f16 is stored as 0. */
function halfToward0(x: number): number {
  const [bits = 0] = new Uint32Array(Float32Array.of(Math.abs(x)).buffer);
  return Math.abs(x) < 2 ** -14 ? 0 : (bits >>> 13) - (112 << 10) + (x < 0 ? 0x8000 : 0);
}

const STORED = {
  rgba16float: (channels: number[]) => Uint16Array.from(channels, halfToward0),
  rgba8unorm: (channels: number[]) =>
    Uint8ClampedArray.from(channels, (x) => Math.floor(128 + 128 * x)),
};

async function checkNarrowTexture(rig: Rig, format: keyof typeof STORED): Promise<Outcome> {
  const noise = hills();
  const size = [64, 4];
  const usage = STORAGE_BINDING | TEXTURE_COPY_SRC;
  const texture = rig.own(rig.device.createTexture({ format, size, usage }));
  await noise.prepare(rig.device, texture);
  noise.fill(rig.device, texture);
  const expected = STORED[format]([...noise.sample({ size })].flatMap((x) => [x, x, x, 1]));
  const bytesPerRow = expected.byteLength / texture.height;
  const found = await rig.run(new Uint32Array(expected.byteLength / 4), (encoder, buffer) =>
    encoder.copyTextureToBuffer({ texture }, { buffer, bytesPerRow }, size),
  );
  return sameBits(found, expected);
}

function checkShader(rig: Rig, noise: NoiseField): Promise<Outcome> {
  const call = 'hills_value2(p.xy), hills_value3(p.xyz), hills_gradient2(p.xy)';
  return checkCalls(rig, noise.wgsl('hills'), call, ([x, y, z]) => [
    noise.value([x, y]),
    noise.value([x, y, z]),
    ...noise.gradient([x, y]),
  ]);
}

/**
 * `calls` are WGSL for four numbers of `p`, a vec4f, and `twin` gives the same. This checks the step
 * from f32 positions too, of both signs and of sizes from 2^-34 to 2^30.
 */
export async function checkCalls(
  rig: Rig,
  library: string,
  calls: string,
  twin: (p: [number, number, number, number]) => number[],
): Promise<Outcome> {
  const { device } = rig;
  const points = Float32Array.from(
    { length: 4 * POINTS },
    (_, i) => (((i * i) % 1021) / 511 - 1) * 2 ** ((i % 65) - 34),
  );
  const expected = new Float32Array(points.length);
  for (let i = 0; i < points.length; i += 4) {
    expected.set(twin([points[i]!, points[i + 1]!, points[i + 2]!, points[i + 3]!]), i);
  }
  const code = `${library}
@group(0) @binding(0) var<storage, read_write> data: array<vec4f>;
@compute @workgroup_size(64) fn main(@builtin(global_invocation_id) id: vec3u) {
  if (id.x >= arrayLength(&data)) { return; }
  let p = data[id.x];
  data[id.x] = vec4f(${calls});
}`;
  const compute = { module: device.createShaderModule({ code }) };
  const pipeline = await device.createComputePipelineAsync({ layout: 'auto', compute });
  const buffer = rig.buffer(points.length);
  device.queue.writeBuffer(buffer, 0, points);
  const entries = [{ binding: 0, resource: { buffer } }];
  const found = await rig.run(new Float32Array(points.length), (encoder, out) => {
    const pass = encoder.beginComputePass();
    pass.setPipeline(pipeline);
    pass.setBindGroup(
      0,
      device.createBindGroup({ layout: pipeline.getBindGroupLayout(0), entries }),
    );
    pass.dispatchWorkgroups(POINTS / 64);
    pass.end();
    encoder.copyBufferToBuffer(buffer, 0, out, 0, buffer.size);
  });
  return sameBits(found, expected);
}

export function noiseChecks(): Checks {
  const flat = { origin: [-2e9, -3], size: [33, 31], spacing: 0.3 };
  const solid = { origin: [-1, 2e9, 0.25], size: [9, 8, 7], spacing: 0.3 };
  return {
    'gradientNoise: 2D values': (rig) => checkFill(rig, hills(false), flat, near),
    'gradientNoise: 3D gradients': (rig) =>
      checkFill(rig, hills(false), { ...solid, output: 'gradient' }, near),
    'exact gradientNoise: 2D values': (rig) => checkFill(rig, hills(), flat),
    'exact gradientNoise: 3D gradients': (rig) =>
      checkFill(rig, hills(), { ...solid, output: 'gradient' }),
    'exact gradientNoise: rgba16float': (rig) => checkNarrowTexture(rig, 'rgba16float'),
    'exact gradientNoise: rgba8unorm': (rig) => checkNarrowTexture(rig, 'rgba8unorm'),
    'exact gradientNoise in a shader': (rig) => checkShader(rig, hills()),
    'mixNoise, mapNoise and sumNoise: 2D curl': (rig) =>
      checkFill(rig, terrain(), { ...flat, output: 'curl' }),
    'warpNoise: 3D curl': (rig) => checkFill(rig, coast(), { ...solid, output: 'curl' }),
    'warpNoise in a shader': (rig) => checkShader(rig, coast()),
  };
}
