// Runs a user's function once for each of a list of cases, in any shader stage.
import { device, readBuffer, runShader, storageBuffer } from './gpu.js';

export const STAGES = ['compute', 'vertex', 'fragment'];
const MAX_INPUTS = 1024;
/** A row of the target is then a multiple of 256 bytes, as a copy needs. */
const ROW = 16;

// A uniform, because compatibility mode gives vertex shaders no storage buffers.
const INPUTS = `@group(0) @binding(0) var<uniform> inputs: array<vec4u, ${MAX_INPUTS}>;`;
const COMPUTE = `
  @group(0) @binding(1) var<storage, read_write> out: array<vec4u>;
  @compute @workgroup_size(${ROW}) fn main(@builtin(global_invocation_id) id: vec3u) {
    out[id.x] = evaluate(id.x);
  }`;

/** One point for each case, each on a texel of its own. */
const points = (stage, rows) => `
  struct Point { @builtin(position) position: vec4f, @location(0) @interpolate(flat) value: vec4u }
  @vertex fn place(@builtin(vertex_index) i: u32) -> Point {
    let at = (vec2f(f32(i % ${ROW}u), f32(i / ${ROW}u)) + 0.5) / vec2f(${ROW}, ${rows}) * 2.0 - 1.0;
    return Point(vec4f(at.x, -at.y, 0.0, 1.0), ${stage === 'vertex' ? 'evaluate(i)' : 'vec4u(i)'});
  }
  @fragment fn shade(point: Point) -> @location(0) vec4u {
    return ${stage === 'vertex' ? 'point.value' : 'evaluate(point.value.x)'};
  }`;

async function draw(code, uniform, out, rows) {
  const module = device.createShaderModule({ code });
  const format = 'rgba32uint';
  const pipeline = await device.createRenderPipelineAsync({
    layout: 'auto',
    vertex: { module },
    fragment: { module, targets: [{ format }] },
    primitive: { topology: 'point-list' },
  });
  const usage = GPUTextureUsage.RENDER_ATTACHMENT | GPUTextureUsage.COPY_SRC;
  const texture = device.createTexture({ size: [ROW, rows], format, usage });
  const entries = [{ binding: 0, resource: { buffer: uniform } }];
  const encoder = device.createCommandEncoder();
  const pass = encoder.beginRenderPass({
    colorAttachments: [{ view: texture.createView(), loadOp: 'clear', storeOp: 'store' }],
  });
  pass.setPipeline(pipeline);
  pass.setBindGroup(0, device.createBindGroup({ layout: pipeline.getBindGroupLayout(0), entries }));
  pass.draw(ROW * rows);
  pass.end();
  encoder.copyTextureToBuffer({ texture }, { buffer: out, bytesPerRow: 16 * ROW }, [ROW, rows]);
  device.queue.submit([encoder.finish()]);
}

/**
 * `code` declares `fn evaluate(i: u32) -> vec4u`, which reads `inputs`, an array of vec4u that holds
 * the words given. The result is the four words of each `i` below `count`.
 */
export async function evaluate(stage, code, words, count) {
  const rows = Math.ceil(count / ROW);
  const usage = GPUBufferUsage.UNIFORM | GPUBufferUsage.COPY_DST;
  const uniform = device.createBuffer({ size: 16 * MAX_INPUTS, usage });
  device.queue.writeBuffer(uniform, 0, Uint32Array.from(words));
  const out = storageBuffer(16 * ROW * rows);
  if (stage === 'compute') await runShader(INPUTS + code + COMPUTE, [uniform, out], rows);
  else await draw(INPUTS + code + points(stage, rows), uniform, out, rows);
  return readBuffer(out, Uint32Array, { size: 16 * count });
}

/** A 64-bit integer as (low, high). */
export const halves = (value) => [Number(value % 2n ** 32n), Number(value / 2n ** 32n)];
