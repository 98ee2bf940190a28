// Puts values into attributes through their arrays, for the WebGL2 back end.
import type { BufferAttribute, Renderer } from 'three/webgpu';
import type { Values } from '../core/sampler.js';
import type { Copy } from './staging.js';
import type { Column } from './targets.js';
import { wordsOf } from './upload.js';
import { revision } from './version.js';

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

/** The twin's sample, laid out as a fill on the GPU would be. */
function interleave(sample: object, columns: Column[], stride: number, count: number): Values {
  if (ArrayBuffer.isView(sample)) return sample as Values;
  const out = new Uint32Array(count * stride);
  for (const { name, words } of columns) {
    const values = wordsOf((sample as Record<string, Values>)[name!]!);
    for (let first = 0, from = 0; first < out.length; first += stride) {
      for (const word of words) out[first + word] = values[from++]!;
    }
  }
  return out;
}

/** Shares out the twin's `sample`, whose fields are `columns`. */
export function uploadSample(
  renderer: Renderer,
  copies: Copy[],
  sample: object,
  columns: Column[],
): void {
  const { stride, count } = copies[0]!;
  const values = interleave(sample, columns, stride, count);
  for (const copy of copies) uploadFromCpu(renderer, copy, values);
}
