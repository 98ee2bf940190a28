// Puts values into attributes: on the GPU with the WebGPU back end, and through their arrays on WebGL2.
import type { BufferAttribute, Renderer } from 'three/webgpu';
import type { Values } from '../core/sampler.js';
import { checkRenderer, deviceOf, onWebGpu } from './renderer.js';
import { type Copy, Staging } from './staging.js';
import { checkVersion, revision } from './version.js';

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

/**
 * three.js uploads the whole array when it makes the buffer, but keeps the update ranges, and the next
 * upload would undo what shaders have written there since. It shows that it has made the buffer only by
 * listening for 'dispose'.
 */
function dropRangesOnCreation(attribute: BufferAttribute): void {
  if (Object.hasOwn(attribute, 'addEventListener')) return;
  const listen = attribute.addEventListener.bind(attribute);
  attribute.addEventListener = (type, listener): void => {
    if (type === 'dispose') attribute.clearUpdateRanges();
    listen(type, listener);
  };
}

/** three.js documents these methods, and its types lack them. */
interface Backend {
  has(attribute: BufferAttribute): boolean;
  updateAttribute(attribute: BufferAttribute): void;
}

/** Has three.js upload `count` numbers of an attribute's array, from `start` on. */
function uploadRange(
  renderer: Renderer,
  attribute: BufferAttribute,
  start: number,
  count: number,
): void {
  if (revision() >= 187) {
    attribute.addUpdateRange(start, count);
    attribute.needsUpdate = true;
    return dropRangesOnCreation(attribute);
  }
  // Earlier versions ignore needsUpdate in a compute pass, so the upload cannot wait for one.
  const backend = renderer.backend as unknown as Backend;
  if (!backend.has(attribute)) return;
  const pending = attribute.updateRanges.splice(0, Infinity, { start, count });
  backend.updateAttribute(attribute);
  attribute.updateRanges.push(...pending);
}

/** Copies from `values` into the attribute's array, and has three.js upload that. */
export function uploadFromCpu(renderer: Renderer, copy: Copy, values: Values): void {
  const { target, moves, stride, start, count } = copy;
  if (count === 0) return;
  const { attribute } = target;
  const [source, out] = [wordsOf(values), wordsOf(attribute.array)];
  for (const [from, to] of moves) {
    for (let i = 0; i < count; i++)
      out[((start + i) % target.count) * target.stride + to] = source[i * stride + from]!;
  }
  // Compute nodes may have changed the other items, of which the array knows nothing.
  const wrapped = Math.max(start + count - target.count, 0);
  uploadRange(renderer, attribute, start * target.stride, (count - wrapped) * target.stride);
  if (wrapped > 0) uploadRange(renderer, attribute, 0, wrapped * target.stride);
}
