// The library as users' own shaders call it.
import drawsFile from '../../shaders/kernels/selfTestDraws.wgsl';
import mt19937File from '../../shaders/kernels/selfTestMt19937.wgsl';
import { cpuRandom } from '../generators/cpuRandom.js';
import { bits } from '../catalogue/basic/bits.js';
import { integer } from '../catalogue/basic/integer.js';
import { normal } from '../catalogue/continuous/normal.js';
import type { Shader } from '../core/shader/link.js';
import { type ShaderEngine, shaderEngines } from '../engines/shaderEngines.js';
import { cpuRandomAt } from '../generators/address.js';
import { wgsl } from '../wgsl/library.js';
import { mt19937States } from '../wgsl/mt19937.js';
import { type Checks, type Outcome, type Rig, sameBits, SEED } from './rig.js';

export const INVOCATIONS = 64;
const RENDER_ATTACHMENT_AND_COPY_SRC = 0x11;

/** The twin of `draws` in selfTestDraws.wgsl, for every invocation. */
function expectedDraws(engine: ShaderEngine): Uint32Array {
  const words = new Uint32Array(4 * INVOCATIONS);
  const floats = new Float32Array(words.buffer);
  for (let index = 0; index < INVOCATIONS; index++) {
    const cpu = cpuRandomAt({ engine, seed: SEED, cell: [index - 32, -1, 7] });
    const five = cpu.sample(bits(), 5);
    cpu.skip(index);
    words.set([five[0]!, five[4]!, cpu.next(integer({ min: 1, max: 6 }))], 4 * index);
    floats[4 * index + 3] = cpu.next(normal({ mean: index, stddev: 0.3, exact: true }));
  }
  return words;
}

/** With no `include`, so that the device's compiler must accept the whole library. */
function drawsModule({ device }: Rig, engine: ShaderEngine): GPUShaderModule {
  const code = `${wgsl({ engine })}const SEED = ${SEED}u;\n${drawsFile.code}`;
  return device.createShaderModule({ code });
}

/** Runs a compute shader that writes binding 0 and takes `more` at the next bindings. */
export async function compute(
  rig: Rig,
  module: GPUShaderModule,
  workgroups: number,
  expected: Uint32Array,
  ...more: GPUBuffer[]
): Promise<Outcome> {
  const { device } = rig;
  const pipeline = await device.createComputePipelineAsync({ layout: 'auto', compute: { module } });
  const found = await rig.run(new Uint32Array(expected.length), (encoder, out) => {
    const entries = [out, ...more].map((buffer, binding) => ({ binding, resource: { buffer } }));
    const layout = pipeline.getBindGroupLayout(0);
    // The buffer may hold an earlier check's right answer.
    encoder.clearBuffer(out, 0, expected.byteLength);
    const pass = encoder.beginComputePass();
    pass.setPipeline(pipeline);
    pass.setBindGroup(0, device.createBindGroup({ layout, entries }));
    pass.dispatchWorkgroups(workgroups);
    pass.end();
  });
  return sameBits(found, expected);
}

async function checkRenderStages(rig: Rig): Promise<Outcome> {
  const module = drawsModule(rig, 'philox');
  const format = 'rgba32uint';
  const pipeline = await rig.device.createRenderPipelineAsync({
    layout: 'auto',
    primitive: { topology: 'point-list' },
    vertex: { module },
    fragment: { module, targets: [{ format }] },
  });
  const size = [INVOCATIONS, 1];
  const usage = RENDER_ATTACHMENT_AND_COPY_SRC;
  const texture = rig.own(rig.device.createTexture({ format, size, usage }));
  const found = await rig.run(new Uint32Array(4 * INVOCATIONS), (encoder, buffer) => {
    const pass = encoder.beginRenderPass({
      colorAttachments: [{ view: texture.createView(), loadOp: 'clear', storeOp: 'store' }],
    });
    pass.setPipeline(pipeline);
    pass.draw(INVOCATIONS);
    pass.end();
    encoder.copyTextureToBuffer({ texture }, { buffer }, size);
  });
  return sameBits(found, expectedDraws('philox'));
}

async function checkWorkgroupMt19937(rig: Rig): Promise<Outcome> {
  const lanes = 3;
  const states = rig.own(await mt19937States(rig.device, { seed: SEED, count: lanes }));
  const library = wgsl({ include: [], tables: { mt19937: { group: 0, binding: 1 } } });
  const module = rig.device.createShaderModule({ code: library + mt19937File.code });
  const twin = cpuRandom({ engine: 'mt19937-parallel', seed: SEED, lanes });
  const first = await compute(rig, module, lanes, twin.sample(bits(), 1024 * lanes), states);
  // The second dispatch shows that the states were stored.
  return first.ok ? compute(rig, module, lanes, twin.sample(bits(), 1024 * lanes), states) : first;
}

/** Compares a function of `file`, which uses one `include`, with the words that each invocation must write. */
export function functionCheck(
  file: Shader,
  include: string,
  name: string,
  expected: (index: number) => number[],
): Checks[string] {
  return (rig) => {
    const code = `${wgsl({ include: [include] })}const SEED = ${SEED}u;
      ${file.code}
      @compute @workgroup_size(${INVOCATIONS})
      fn main(@builtin(local_invocation_index) index: u32) { ${name}(index); }`;
    const words = Array.from({ length: INVOCATIONS }, (_, index) => expected(index)).flat();
    return compute(rig, rig.device.createShaderModule({ code }), 1, Uint32Array.from(words));
  };
}

export function shaderChecks(): Checks {
  const checks: Checks = {
    'mt19937 in a compute shader': checkWorkgroupMt19937,
    'philox in vertex and fragment shaders': checkRenderStages,
  };
  for (const engine of shaderEngines) {
    checks[`${engine} in a compute shader`] = (rig) =>
      compute(rig, drawsModule(rig, engine), 1, expectedDraws(engine));
  }
  return checks;
}
