// Puts values into attributes on the GPU, with the WebGPU back end.
import type { Renderer } from 'three/webgpu';
import { checkRenderer, deviceOf, onWebGpu } from './renderer.js';
import { type Copy, Staging } from './staging.js';
import { checkVersion } from './version.js';

const stagings = new WeakMap<Renderer, Staging>();

/** Absent on the WebGL2 back end. */
export function stagingOf(where: string, renderer: Renderer): Staging | undefined {
  checkRenderer(where, renderer);
  if (!renderer.hasInitialized()) {
    throw new Error(`${where}: renderer has not started; await renderer.init() first`);
  }
  if (onWebGpu(renderer) && !stagings.has(renderer)) {
    stagings.set(renderer, new Staging(renderer, deviceOf(renderer)));
  }
  return stagings.get(renderer);
}

const NAME_THE_RANGE =
  'first name what you wrote, with addUpdateRange(start, count), or all with addUpdateRange(0, array.length)';
const AVOID_VEC3 =
  'three.js also misplaces the items of a vec3 array that it uploads again, so write it from a compute node, or make it vec4';

/** Makes `needsUpdate` throw where it would upload an array that lacks what the GPU holds. */
function guard({ target: { attribute, columns, stride }, moves }: Copy): void {
  const padded = columns[0]!.name === undefined && moves.length === 3 && stride === 4;
  Object.defineProperty(attribute, 'needsUpdate', {
    configurable: true,
    set(value: boolean) {
      if (value !== true) return;
      const { updateRanges, array } = attribute;
      if (updateRanges.length === 0) {
        throw new Error(
          `needsUpdate: this attribute was filled on the GPU, and uploading its array would undo that; ${padded ? AVOID_VEC3 : NAME_THE_RANGE}`,
        );
      }
      const whole = updateRanges.some(({ start, count }) => start === 0 && count >= array.length);
      if (whole) Reflect.deleteProperty(attribute, 'needsUpdate');
      Reflect.set(Object.getPrototypeOf(attribute), 'needsUpdate', true, attribute);
    },
  });
}

/** Copies from the buffer that `write` fills. */
export function uploadOnGpu(
  where: string,
  staging: Staging,
  copies: Copy[],
  write: (buffer: GPUBuffer) => void,
): void {
  checkVersion(where);
  staging.deliver(where, copies[0]!.count * copies[0]!.stride, write, copies);
  for (const copy of copies) if (copy.count > 0) guard(copy);
}

export const wordsOf = ({ buffer, byteOffset, byteLength }: ArrayBufferView): Uint32Array =>
  new Uint32Array(buffer, byteOffset, byteLength / 4);
