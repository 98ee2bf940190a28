import { mat4 } from 'gl-matrix';
import { cpuRandom, piecewiseConstant, seedWords } from 'webgpu-random';
import { tableBuffer, wgsl } from 'webgpu-random/wgsl';
import type { Orbit } from '../shell/orbit.js';
import { owned } from '../shell/page.js';
import { dispatch, Resources } from '../shell/resources.js';
import type { Surface } from '../shell/surface.js';
import errorShader from './error.wgsl?raw';
import { paneErrors, type Reading, ROW_BYTES } from './errors.js';
import filmShader from './film.wgsl?raw';
import { makeLights } from './lights.js';
import type { Pane } from './panes.js';
import pathShader from './path.wgsl?raw';
import samplingShader from './sampling.wgsl?raw';
import sceneShader from './scene.wgsl?raw';
import showShader from './show.wgsl?raw';

export interface Pipelines {
  tracers: GPUComputePipeline[];
  error: GPUComputePipeline;
  show: GPURenderPipeline;
}

interface RenderOptions {
  seed: string;
  lightCount: number;
  /** The samples in a pixel of a finished picture: a power of two. */
  limit: number;
  orbit: Orbit;
}

interface Render {
  /** Begins a new frame, from the camera's present place. */
  restart(): void;
  /** Adds a sample to each pixel of every pane, shows them, and tells how many there now are. */
  addSample(): number;
  measure(): Promise<Reading>;
}

export async function compileTracer(
  surface: Surface,
  panes: Pane[],
  signal: AbortSignal,
): Promise<Pipelines> {
  const resources = new Resources(surface.gpu.device, signal);
  // #region
  const library = wgsl({
    engine: 'xoshiro128', // the quickest engine for many draws in a loop
    include: ['uniform', 'integer', 'cosineHemisphere', 'sobol', 'reservoir'],
    tables: { piecewiseConstant: { group: 0, binding: 3 } },
  });
  // #endregion
  const code = library + sceneShader + samplingShader + pathShader;
  const [error, show, ...tracers] = await Promise.all([
    resources.kernel('error', filmShader + errorShader),
    surface.fullscreenPipeline('show', filmShader + showShader),
    ...panes.map(({ name, constants }, PANE) =>
      resources.kernel(name, code, { ...constants, PANE }),
    ),
  ]);
  return { tracers, error, show };
}

export function createRender(
  surface: Surface,
  { tracers, error, show }: Pipelines,
  { seed, lightCount, limit, orbit }: RenderOptions,
  signal: AbortSignal,
): Render {
  const { device } = surface.gpu;
  const resources = new Resources(device, signal);
  const panes = tracers.length;
  const [width, height] = [Math.ceil(surface.canvas.width / panes), surface.canvas.height];

  // #region
  // Each use of the seed gets a child of its own, so none shares a word.
  const root = cpuRandom({ seed });
  const lights = makeLights(root.split('lights'), lightCount);
  const seeds = ['picture', 'control'].flatMap((pass) => [...seedWords(root.split(pass).seed)]);

  // Light i has the numbers from i to i + 1, with a chance set by its power.
  const boundaries = Array.from({ length: lightCount + 1 }, (_, i) => i);
  const byPower = piecewiseConstant({ boundaries, weights: lights.powers });
  const table = tableBuffer(device, byPower); // binding 3
  // #endregion

  owned(signal, table);
  const params = resources.uniforms('path parameters', 128);
  const film = resources.uniforms('film', 16);
  const sums = resources.storage('sums', 2 * panes * 16 * width * height);
  const rows = resources.storage('row errors', panes * ROW_BYTES * height);
  const radiances = resources.storage('lights', lights.radiances.byteLength);
  const traceBindings = tracers.map((tracer) =>
    resources.bind(tracer, params, sums, radiances, table),
  );
  const showBindings = resources.bind(show, film, sums);
  const errorBindings = resources.bind(error, film, sums, rows);

  const { queue } = device;
  queue.writeBuffer(radiances, 0, lights.radiances);
  queue.writeBuffer(film, 0, Uint32Array.of(width, height));
  queue.writeBuffer(
    params,
    80,
    Uint32Array.of(...seeds, width, height, ...lights.tiles, Math.log2(limit)),
  );
  let [frame, samples] = [-1, 0];

  return {
    restart() {
      const camera = orbit.matrix(width / height);
      queue.writeBuffer(params, 0, Float32Array.of(...mat4.invert(camera, camera)!, ...orbit.eye));
      [frame, samples] = [frame + 1, 0];
    },

    addSample() {
      // Each frame has a batch of `limit` samples to itself.
      queue.writeBuffer(params, 76, Uint32Array.of(frame * limit + samples++));
      queue.writeBuffer(film, 8, Float32Array.of(samples));
      const encoder = device.createCommandEncoder();
      if (samples === 1) encoder.clearBuffer(sums);
      tracers.forEach((tracer, i) =>
        dispatch(encoder, tracer, traceBindings[i]!, width / 8, height / 8, 2),
      );
      surface.paint(encoder, show, showBindings).end();
      queue.submit([encoder.finish()]);
      return samples;
    },

    async measure() {
      const measured = samples;
      const bytes = await resources.read(rows.size, (encoder, buffer) => {
        dispatch(encoder, error, errorBindings, height / 32, panes);
        encoder.copyBufferToBuffer(rows, 0, buffer, 0, rows.size);
      });
      const size = rows.size / panes;
      const errors = tracers.map((_, pane) =>
        paneErrors(new Float32Array(bytes, pane * size, size / 4), width * height),
      );
      return { samples: measured, errors };
    },
  };
}
