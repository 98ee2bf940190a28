// Reads what compute nodes wrote to a storage array: the reverse of staging.ts.
import { float, Fn, instanceIndex, storage, textureStore, uvec2, vec4 } from 'three/tsl';
import {
  ExternalTexture,
  FloatType,
  type Node,
  RedFormat,
  type Renderer,
  StorageBufferAttribute,
  StorageInstancedBufferAttribute,
  type StorageTexture,
  type Texture,
} from 'three/webgpu';
import { COPY_DST, STORAGE } from '../backends/gpu/flags.js';
import { WIDTH } from './staging.js';
import type { Target } from './targets.js';

/** `read` gives the array's numbers as they are now, as floats. */
export interface Reader<T> {
  read(): T;
  destroy(): void;
}

const TYPES = { f: 'float', i: 'int', u: 'uint' } as const;

/** This thread's number, of an array of scalars. */
function ownNumber({ attribute, columns, count }: Target): Node<'float'> {
  const numbers = storage(attribute, TYPES[columns[0]!.kind] as 'float', count);
  return float(numbers.element(instanceIndex));
}

/** On WebGPU, a compute node writes them to a texture of ours, which is copied to a buffer. */
export function bufferReader(
  renderer: Renderer,
  device: GPUDevice,
  array: Target,
): Reader<GPUBuffer> {
  const label = 'webgpu-random weights';
  // A row of a copy is a multiple of 256 bytes.
  const width = Math.min(64 * Math.ceil(array.count / 64), WIDTH);
  const size = { width, height: Math.ceil(array.count / width) };
  const { STORAGE_BINDING, COPY_SRC } = GPUTextureUsage;
  const usage = STORAGE_BINDING | COPY_SRC;
  const texture = device.createTexture({ label, size, format: 'r32float', usage });
  const buffer = device.createBuffer({
    label,
    size: 4 * width * size.height,
    usage: STORAGE | COPY_DST,
  });
  const wrapped = Object.assign(new ExternalTexture(texture), {
    isStorageTexture: true,
    format: RedFormat,
    type: FloatType,
    generateMipmaps: false,
  });
  const write = (): void => {
    const texel = uvec2(instanceIndex.mod(width), instanceIndex.div(width));
    textureStore(wrapped as Texture as StorageTexture, texel, vec4(ownNumber(array)));
  };
  const node = Fn(write)().compute(array.count);
  return {
    read() {
      void renderer.compute(node);
      const encoder = device.createCommandEncoder();
      encoder.copyTextureToBuffer({ texture }, { buffer, bytesPerRow: 4 * width }, size);
      device.queue.submit([encoder.finish()]);
      return buffer;
    },
    destroy() {
      for (const each of [node, wrapped]) each.dispose();
      for (const each of [texture, buffer]) each.destroy();
    },
  };
}

/** On WebGL2 they are read back. Copying them first has three.js upload any change to the array. */
export function arrayReader(renderer: Renderer, array: Target): Reader<Promise<Float32Array>> {
  const instanced = 'isStorageInstancedBufferAttribute' in array.attribute;
  const Attribute = instanced ? StorageInstancedBufferAttribute : StorageBufferAttribute;
  const copy = new Attribute(array.count, 1);
  const out = storage(copy, 'float', array.count);
  const write = (): void => void out.element(instanceIndex).assign(ownNumber(array));
  const node = Fn(write)().compute(array.count);
  return {
    async read() {
      void renderer.compute(node);
      return new Float32Array(await renderer.getArrayBufferAsync(copy), 0, array.count);
    },
    destroy: () => node.dispose(),
  };
}
