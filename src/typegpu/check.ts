// Checks of TypeGPU's objects.
import type { TgpuRoot } from 'typegpu';
import { wrongType } from '../core/check.js';

export function checkRoot(where: string, root: TgpuRoot): void {
  if (typeof root?.createReadonly !== 'function') {
    throw wrongType(where, 'root', root, 'a TypeGPU root, as from await tgpu.init()');
  }
}

/** WebGPU would report an object of another device only later, and without saying which. */
export function checkSameDevice(
  where: string,
  name: string,
  root: TgpuRoot,
  { device }: { device?: GPUDevice },
): void {
  if (device === root.device) return;
  throw new TypeError(
    `${where}: ${name} is not on the device of root; create it with root.device as its device`,
  );
}
