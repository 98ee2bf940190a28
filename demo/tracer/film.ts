// What the tracers draw on: it shows their pictures, and measures their error.
import type { Orbit } from '../shell/orbit.js';
import { dispatch, type Resources } from '../shell/resources.js';
import type { Surface } from '../shell/surface.js';
import errorShader from './error.wgsl?raw';
import { paneErrors, type Reading, ROW_BYTES } from './errors.js';
import filmShader from './film.wgsl?raw';
import type { Pane } from './panes.js';
import showShader from './show.wgsl?raw';

export interface Pipelines {
  tracers: GPUComputePipeline[];
  error: GPUComputePipeline;
  show: GPURenderPipeline;
}

/** A tracer of `code` for each pane, and the film's own pipelines. */
export async function compile(
  surface: Surface,
  resources: Resources,
  code: string,
  panes: Pane[],
): Promise<Pipelines> {
  const [error, show, ...tracers] = await Promise.all([
    resources.kernel('error', filmShader + errorShader),
    surface.fullscreenPipeline('show', filmShader + showShader),
    ...panes.map(({ name, constants }, PANE) =>
      resources.kernel(name, code, { ...constants, PANE }),
    ),
  ]);
  return { tracers, error, show };
}

export interface Film {
  /** Of one pane. */
  width: number;
  height: number;
  /** The layers of film.wgsl. */
  sums: GPUBuffer;
  /** For each tracer, a group of these buffers. */
  bind(...buffers: GPUBuffer[]): GPUBindGroup[];
  /** Ends `encoder` with each tracer, and shows the sums over `divisor`. */
  expose(encoder: GPUCommandEncoder, bindings: GPUBindGroup[], divisor: number): void;
  /** Each pane's errors, as of the last exposure. */
  measure(): Promise<Reading['errors']>;
}

/** A pixel of it is `grain` of the canvas's across. */
export function createFilm(
  surface: Surface,
  resources: Resources,
  { tracers, error, show }: Pipelines,
  grain: number,
): Film {
  const { queue } = resources.device;
  const panes = tracers.length;
  const width = Math.ceil(surface.canvas.width / panes / grain);
  const height = Math.ceil(surface.canvas.height / grain);
  const settings = resources.uniforms('film', 16);
  const sums = resources.storage('sums', 2 * panes * 16 * width * height);
  const rows = resources.storage('row errors', panes * ROW_BYTES * height);
  const showBindings = resources.bind(show, settings, sums);
  const errorBindings = resources.bind(error, settings, sums, rows);
  queue.writeBuffer(settings, 0, Uint32Array.of(width, height, 0, grain));

  return {
    width,
    height,
    sums,
    bind: (...buffers) => tracers.map((tracer) => resources.bind(tracer, ...buffers)),

    expose(encoder, bindings, divisor) {
      queue.writeBuffer(settings, 8, Float32Array.of(divisor));
      tracers.forEach((tracer, i) =>
        dispatch(encoder, tracer, bindings[i]!, width / 8, height / 8, 2),
      );
      surface.paint(encoder, show, showBindings).end();
      queue.submit([encoder.finish()]);
    },

    async measure() {
      const bytes = await resources.read(rows.size, (encoder, buffer) => {
        dispatch(encoder, error, errorBindings, height / 32, panes);
        encoder.copyBufferToBuffer(rows, 0, buffer, 0, rows.size);
      });
      const size = rows.size / panes;
      return tracers.map((_, pane) =>
        paneErrors(new Float32Array(bytes, pane * size, size / 4), width * height),
      );
    },
  };
}

/**
 * Draws and shows a sample in each pixel, and tells how many the picture has had. `moved` says that the
 * visitor has moved the camera.
 */
export type Render = (moved: boolean) => number;

export interface RenderOptions {
  seed: string;
  orbit: Orbit;
}
