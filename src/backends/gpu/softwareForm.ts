import type { Shader } from '../../core/shader/link.js';
import { adapterKind } from './adapter.js';

let loaded: Shader | undefined;

/** Downloads kernels/swiftShaderFill.wgsl, if the device is to run it. */
export async function loadSoftwareForm(device: GPUDevice): Promise<void> {
  if (adapterKind(device) === 'swiftshader') {
    loaded ??= (await import('../../../shaders/kernels/swiftShaderFill.wgsl')).default;
  }
}

/** It is there once a generator has been made on SwiftShader. */
export const swiftShaderFill = (): Shader => loaded!;
