// What a renderer runs on.
import { type Renderer, WebGPUCoordinateSystem } from 'three/webgpu';
import { wrongType } from '../core/check.js';

export function checkRenderer(where: string, renderer: Renderer): void {
  if (typeof renderer?.hasInitialized !== 'function') {
    const wanted = "a WebGPURenderer from 'three/webgpu', which also runs on WebGL2";
    throw wrongType(where, 'renderer', renderer, wanted);
  }
}

export const onWebGpu = (renderer: Renderer): boolean =>
  renderer.coordinateSystem === WebGPUCoordinateSystem;

/** Of a renderer that has started on WebGPU. */
export const deviceOf = (renderer: Renderer): GPUDevice =>
  (renderer.getContext() as GPUCanvasContext).getConfiguration()!.device;
