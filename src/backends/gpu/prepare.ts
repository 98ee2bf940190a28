import { checkInteger } from '../../core/check.js';
import type { Draw } from '../../core/draw.js';
import { kernelsOfFill } from './drivers.js';
import { inBulk } from './fill.js';
import { halvesKernel } from './fillHalves.js';
import { checkTexture, textureKernel } from './fillTexture.js';
import type { KernelSpec } from './kernels.js';
import { type BufferFillOptions, checkFormat } from './target.js';

/** All the kernels that such a fill may use, wherever its generator has got to by then. */
export function kernelsToPrepare(
  where: string,
  device: GPUDevice,
  draw: Draw,
  fill: BufferFillOptions | GPUTexture,
): KernelSpec[] {
  const { sampler } = draw;
  if ((fill as GPUTexture)?.createView as unknown) {
    const count = checkTexture(where, sampler, fill as GPUTexture);
    return [...kernelsToPrepare(where, device, draw, { count }), textureKernel(fill as GPUTexture)];
  }
  const halves = checkFormat(where, sampler, fill as BufferFillOptions);
  const { count = 2 ** 32, ...layout } = fill as BufferFillOptions;
  if (halves) return [...kernelsToPrepare(where, device, draw, { count }), halvesKernel];
  const bulk = inBulk(sampler, checkInteger(where, 'count', count), layout);
  return kernelsOfFill(device, { ...draw, count: Infinity }).filter((spec) => bulk || !spec.bulk);
}
