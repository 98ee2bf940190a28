// What a renderer runs on.
import { type Renderer, WebGPUCoordinateSystem } from 'three/webgpu';

export const onWebGpu = (renderer: Renderer): boolean =>
  renderer.coordinateSystem === WebGPUCoordinateSystem;

/** Of a renderer that has started on WebGPU. */
export const deviceOf = (renderer: Renderer): GPUDevice =>
  (renderer.getContext() as GPUCanvasContext).getConfiguration()!.device;
