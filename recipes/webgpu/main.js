// A fragment shader paints the tiles of an endless world, and the CPU tells what any tile holds.
import { discrete } from 'webgpu-random';
import { cpuRandomAt, seedWords, tableBuffer, wgsl } from 'webgpu-random/wgsl';

const SEED = 'my world';
// Each layer adds its own name to the seed, or a cell's trees would draw the words of its terrain.
const seed = `${SEED}/terrain`;
const names = ['water', 'grass', 'sand'];
const terrain = discrete([3, 6, 1]);

const code = `
  ${wgsl({ include: ['discrete'], tables: { discrete: { group: 0, binding: 1 } } })}

  @group(0) @binding(0) var<uniform> seed: vec2u;
  const COLOURS = array(vec3f(0.2, 0.4, 0.8), vec3f(0.2, 0.6, 0.2), vec3f(0.8, 0.8, 0.4));

  @vertex fn cover(@builtin(vertex_index) i: u32) -> @builtin(position) vec4f {
    return vec4f(array(vec2f(-1, -1), vec2f(3, -1), vec2f(-1, 3))[i], 0, 1);
  }

  @fragment fn paint(@builtin(position) pixel: vec4f) -> @location(0) vec4f {
    let tile = vec2i(pixel.xy / 16) - 8;
    var rng = rng_at(seed, vec3i(tile, 0));
    return vec4f(COLOURS[rng_discrete(&rng)], 1);
  }`;

const adapter = await navigator.gpu.requestAdapter();
const device = await adapter.requestDevice();
const context = document.querySelector('canvas').getContext('webgpu');
const format = navigator.gpu.getPreferredCanvasFormat();
context.configure({ device, format });

const module = device.createShaderModule({ code });
const pipeline = await device.createRenderPipelineAsync({
  layout: 'auto',
  vertex: { module },
  fragment: { module, targets: [{ format }] },
});
const usage = GPUBufferUsage.UNIFORM | GPUBufferUsage.COPY_DST;
const seedBuffer = device.createBuffer({ size: 8, usage });
device.queue.writeBuffer(seedBuffer, 0, seedWords(seed));
const bindGroup = device.createBindGroup({
  layout: pipeline.getBindGroupLayout(0),
  entries: [
    { binding: 0, resource: { buffer: seedBuffer } },
    { binding: 1, resource: { buffer: tableBuffer(device, terrain) } },
  ],
});

const encoder = device.createCommandEncoder();
const view = context.getCurrentTexture().createView();
const pass = encoder.beginRenderPass({
  colorAttachments: [{ view, loadOp: 'clear', storeOp: 'store' }],
});
pass.setPipeline(pipeline);
pass.setBindGroup(0, bindGroup);
pass.draw(3);
pass.end();
device.queue.submit([encoder.finish()]);

const corner = cpuRandomAt({ seed, cell: [-8, -8, 0] }).next(terrain);
document.querySelector('p').textContent =
  `The CPU says that the top left tile is ${names[corner]}.`;
