import type { Resources } from '../shell/resources.js';
import type { Surface } from '../shell/surface.js';
import dotsShader from './dots.wgsl?raw';
import { PARTICLE_BYTES } from './filter.js';
import { type Point, REACH, terrainOf } from './flight.js';
import groundShader from './ground.wgsl?raw';
import viewShader from './view.wgsl?raw';

const OVER: GPUBlendState = {
  color: { srcFactor: 'src-alpha', dstFactor: 'one-minus-src-alpha' },
  alpha: { srcFactor: 'zero', dstFactor: 'one' },
};
/** So many particles are each drawn at full strength. */
const OPAQUE_COUNT = 2 ** 13;

function dotsPipeline({ gpu: { device }, format }: Surface): Promise<GPURenderPipeline> {
  const module = device.createShaderModule({ label: 'dots', code: viewShader + dotsShader });
  const attributes = [{ shaderLocation: 0, offset: 0, format: 'float32x3' }] as const;
  return device.createRenderPipelineAsync({
    label: 'dots',
    layout: 'auto',
    vertex: {
      module,
      buffers: [{ arrayStride: PARTICLE_BYTES, stepMode: 'instance', attributes: [...attributes] }],
    },
    fragment: { module, targets: [{ format, blend: OVER }] },
    primitive: { topology: 'triangle-strip' },
  });
}

/** Gives the function that draws the map, the particles and the aircraft. */
export async function createPicture(
  surface: Surface,
  resources: Resources,
  seed: string,
  particles: GPUBuffer,
): Promise<(truth: Point) => void> {
  const { device } = resources;
  const terrain = terrainOf(seed).wgsl('terrain');
  const [ground, dots] = await Promise.all([
    surface.fullscreenPipeline('ground', terrain + viewShader + groundShader),
    dotsPipeline(surface),
  ]);
  const view = resources.uniforms('view', 32);
  const [groundBindings, dotBindings] = [resources.bind(ground, view), resources.bind(dots, view)];
  const count = particles.size / PARTICLE_BYTES;
  const brightness = Math.min(Math.sqrt(OPAQUE_COUNT / count), 1);

  return (truth) => {
    const { width, height } = surface.canvas;
    const scale = 0.5 * Math.min(width / REACH[0], height / REACH[1]);
    device.queue.writeBuffer(view, 0, Float32Array.of(width, height, ...truth, scale, brightness));
    const encoder = device.createCommandEncoder();
    const pass = surface.paint(encoder, ground, groundBindings);
    pass.setPipeline(dots);
    pass.setBindGroup(0, dotBindings);
    pass.setVertexBuffer(0, particles);
    pass.draw(4, count);
    pass.end();
    device.queue.submit([encoder.finish()]);
  };
}
