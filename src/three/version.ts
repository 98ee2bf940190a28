import { REVISION } from 'three/webgpu';

/** 184 for 0.184. */
export const revision = (): number => parseInt(REVISION);

/** Before 0.184, our nodes do not build, and a fill on WebGPU can write to the wrong items. */
export function checkVersion(where: string): void {
  if (revision() >= 184) return;
  throw new Error(`${where}: three.js is 0.${revision()}; install 0.184 or later`);
}
