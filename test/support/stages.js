// Runs a user's function once for each of a list of cases, in any shader stage.
import { device, readTexture } from './gpu.js';
import { evaluateEach } from './evaluate.js';

export const STAGES = ['compute', 'vertex', 'fragment'];
const MAX_INPUTS = 1024;
const ROW = 16;

// A uniform, because compatibility mode gives vertex shaders no storage buffers.
const INPUTS = `@group(0) @binding(1) var<uniform> inputs: array<vec4u, ${MAX_INPUTS}>;`;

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

async function draw(code, uniform, rows) {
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
  const entries = [{ binding: 1, resource: { buffer: uniform } }];
  const encoder = device.createCommandEncoder();
  const pass = encoder.beginRenderPass({
    colorAttachments: [{ view: texture.createView(), loadOp: 'clear', storeOp: 'store' }],
  });
  pass.setPipeline(pipeline);
  pass.setBindGroup(0, device.createBindGroup({ layout: pipeline.getBindGroupLayout(0), entries }));
  pass.draw(ROW * rows);
  pass.end();
  device.queue.submit([encoder.finish()]);
  return readTexture(texture, Uint32Array, 4);
}

/**
 * `code` declares `fn evaluate(i: u32) -> vec4u`, which reads `inputs`, an array of vec4u that holds
 * the words given. The result is the four words of each `i` below `count`.
 */
export async function evaluate(stage, code, words, count) {
  const usage = GPUBufferUsage.UNIFORM | GPUBufferUsage.COPY_DST;
  const uniform = device.createBuffer({ size: 16 * MAX_INPUTS, usage });
  device.queue.writeBuffer(uniform, 0, Uint32Array.from(words));
  const prelude = INPUTS + code;
  if (stage === 'compute') {
    return evaluateEach('vec4u', 'return evaluate(i);', count, { prelude, buffers: [uniform] });
  }
  const rows = Math.ceil(count / ROW);
  return (await draw(prelude + points(stage, rows), uniform, rows)).slice(0, 4 * count);
}

/** A 64-bit integer as (low, high). */
export const halves = (value) => [Number(value % 2n ** 32n), Number(value / 2n ** 32n)];
