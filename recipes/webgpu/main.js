// A fragment shader paints the tiles of an endless world, and the CPU tells what any tile holds.
// One fill scatters the clouds over them.
import {
  cpuRandomAt,
  createRandom,
  discrete,
  inBox,
  seedWords,
  struct,
  uniform,
} from 'webgpu-random';
import { tableBuffer, wgsl } from 'webgpu-random/wgsl';

const adapter = await navigator.gpu.requestAdapter();
const device = await adapter.requestDevice();
const world = await createRandom({ seed: 'my world', device });

const cloud = struct({
  center: inBox({ min: [0, 0], max: [256, 256] }),
  radius: uniform({ min: 6, max: 18 }),
});
const clouds = device.createBuffer({ size: 12 * cloud.byteStride, usage: GPUBufferUsage.STORAGE });
world.split('clouds').fill(cloud, clouds);

// Each layer has a seed of its own, or a cell's trees would draw the words of its terrain.
const { seed } = world.split('terrain');
const names = ['water', 'grass', 'sand'];
const terrain = discrete([3, 6, 1]);

const code = `
  ${wgsl({ include: ['discrete'], tables: { discrete: { group: 0, binding: 1 } } })}

  struct Cloud { center: vec2f, radius: f32 }
  @group(0) @binding(0) var<uniform> seed: vec2u;
  @group(0) @binding(2) var<storage> clouds: array<Cloud>;
  const COLOURS = array(vec3f(0.2, 0.4, 0.8), vec3f(0.2, 0.6, 0.2), vec3f(0.8, 0.8, 0.4));

  @vertex fn cover(@builtin(vertex_index) i: u32) -> @builtin(position) vec4f {
    return vec4f(array(vec2f(-1, -1), vec2f(3, -1), vec2f(-1, 3))[i], 0, 1);
  }

  @fragment fn paint(@builtin(position) pixel: vec4f) -> @location(0) vec4f {
    for (var i = 0u; i < arrayLength(&clouds); i++) {
      if (distance(pixel.xy, clouds[i].center) < clouds[i].radius) { return vec4f(1); }
    }
    let tile = vec2i(pixel.xy / 16) - 8;
    var rng = rng_at(seed, vec3i(tile, 0));
    return vec4f(COLOURS[rng_discrete(&rng)], 1);
  }`;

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
    { binding: 2, resource: { buffer: clouds } },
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
