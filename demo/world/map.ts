import { Resources } from '../shell/resources.js';
import type { Surface } from '../shell/surface.js';
import biomeShader from './biome.wgsl?raw';
import type { Chunk } from './chunk.js';
import { createGenerator, readChunk, THING_BYTES } from './generate.js';
import groundShader from './ground.wgsl?raw';
import thingsShader from './things.wgsl?raw';
import viewShader from './view.wgsl?raw';
import type { Area, World } from './world.js';

export interface Camera {
  /** The centre of the canvas, in cells. */
  x: number;
  y: number;
  /** CSS pixels to a cell. */
  zoom: number;
}

export interface WorldMap {
  draw(world: World, camera: Camera): void;
  /** A chunk as the GPU makes it. */
  read(world: World, area: Area): Promise<Chunk>;
}

/** Cells made beyond each edge, for the spline and for trees that lean in. */
const MARGIN = 3;

function thingsPipeline({ gpu: { device }, format }: Surface): Promise<GPURenderPipeline> {
  const module = device.createShaderModule({ label: 'things', code: viewShader + thingsShader });
  const over: GPUBlendComponent = {
    operation: 'add',
    srcFactor: 'one',
    dstFactor: 'one-minus-src-alpha',
  };
  const attributes: GPUVertexAttribute[] = [
    { shaderLocation: 0, offset: 0, format: 'float32x2' },
    { shaderLocation: 1, offset: 8, format: 'uint32x2' },
  ];
  return device.createRenderPipelineAsync({
    label: 'things',
    layout: 'auto',
    vertex: { module, buffers: [{ arrayStride: THING_BYTES, stepMode: 'instance', attributes }] },
    primitive: { topology: 'triangle-strip' },
    fragment: { module, targets: [{ format, blend: { color: over, alpha: over } }] },
  });
}

/** Nothing is kept between frames: everything in view is made again from the seed. */
export async function createMap(surface: Surface, signal: AbortSignal): Promise<WorldMap> {
  const {
    canvas,
    gpu: { device },
  } = surface;
  const resources = new Resources(device, signal);
  const [generate, ground, things] = await Promise.all([
    createGenerator(resources),
    surface.fullscreenPipeline('ground', viewShader + biomeShader + groundShader),
    thingsPipeline(surface),
  ]);
  const view = resources.uniforms('map view', 32);
  const thingBindings = resources.bind(things, view);

  return {
    draw(world, { x, y, zoom }) {
      const scale = (zoom * canvas.width) / canvas.clientWidth;
      const [width, height] = [canvas.width / scale, canvas.height / scale];
      // The GPU gets whole cells and the rest apart, so far places stay sharp.
      const [left, top] = [x - width / 2, y - height / 2];
      const area: Area = {
        origin: [Math.floor(left) - MARGIN, Math.floor(top) - MARGIN],
        size: [Math.ceil(width) + 2 * MARGIN, Math.ceil(height) + 2 * MARGIN],
      };
      const { origin, size } = area;
      const corner = [left - origin[0], top - origin[1]];
      device.queue.writeBuffer(
        view,
        0,
        Float32Array.of(...origin, ...corner, canvas.width, canvas.height, scale, size[0]),
      );

      resources.briefly((scratch) => {
        const encoder = device.createCommandEncoder();
        const chunk = generate(scratch, encoder, world, area);
        const pass = surface.paint(encoder, ground, scratch.bind(ground, view, chunk.terrain));
        pass.setPipeline(things);
        pass.setBindGroup(0, thingBindings);
        pass.setVertexBuffer(0, chunk.things);
        pass.drawIndirect(chunk.draw, 0);
        pass.end();
        device.queue.submit([encoder.finish()]);
      });
    },

    read: (world, area) =>
      resources.briefly((scratch) => {
        const encoder = device.createCommandEncoder();
        const chunk = generate(scratch, encoder, world, area);
        device.queue.submit([encoder.finish()]);
        return readChunk(resources, chunk);
      }),
  };
}
