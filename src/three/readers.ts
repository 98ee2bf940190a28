// Reads what compute nodes wrote to a storage array: the reverse of staging.ts.
import {
  float,
  floatBitsToUint,
  Fn,
  instanceIndex,
  storage,
  textureStore,
  uint,
  uvec2,
  vec4,
} from 'three/tsl';
import {
  ExternalTexture,
  type Node,
  type Renderer,
  StorageBufferAttribute,
  StorageInstancedBufferAttribute,
  type StorageTexture,
  type Texture,
} from 'three/webgpu';
import { COPY_DST, COPY_SRC, STORAGE } from '../backends/gpu/flags.js';
import { deviceOf } from './renderer.js';
import { WIDTH } from './staging.js';
import type { Target } from './targets.js';

/** `read` gives an array's contents as they are now. */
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

/**
 * A buffer of ours with `count` words, of which each thread works one out. three.js does not give out an
 * attribute's GPUBuffer, but a compute node can write a GPUTexture of ours, which is copied.
 */
export function wordReader(
  renderer: Renderer,
  count: number,
  ownWord: () => Node<'uint'>,
): Reader<GPUBuffer> {
  const device = deviceOf(renderer);
  const label = 'webgpu-random copy of an array';
  const [rows, rest] = [Math.floor(count / WIDTH), count % WIDTH];
  const texture = device.createTexture({
    label,
    size: [Math.min(count, WIDTH), Math.ceil(count / WIDTH)],
    format: 'rgba8unorm',
    usage: GPUTextureUsage.STORAGE_BINDING | GPUTextureUsage.COPY_SRC,
  });
  const buffer = device.createBuffer({
    label,
    size: 4 * count,
    usage: STORAGE | COPY_SRC | COPY_DST,
  });
  const wrapped: Texture = Object.assign(new ExternalTexture(texture), {
    isStorageTexture: true,
    generateMipmaps: false,
  });
  const write = (): void => {
    const texel = uvec2(instanceIndex.mod(WIDTH), instanceIndex.div(WIDTH));
    // A word goes as four bytes, since three.js 0.184 can store only floats.
    const word = ownWord().toVar();
    const [r, g, b, a] = [0, 8, 16, 24].map((shift) =>
      float(word.shiftRight(uint(shift)).bitAnd(uint(255))),
    );
    textureStore(wrapped as StorageTexture, texel, vec4(r!, g!, b!, a!).div(255));
  };
  const node = Fn(write)().compute(count);
  return {
    read() {
      void renderer.compute(node);
      const encoder = device.createCommandEncoder();
      const copy = (row: number, size: number[]): void => {
        const to = { buffer, offset: 4 * WIDTH * row, bytesPerRow: 4 * WIDTH };
        encoder.copyTextureToBuffer({ texture, origin: [0, row] }, to, size);
      };
      if (rows > 0) copy(0, [WIDTH, rows]);
      if (rest > 0) copy(rows, [rest, 1]);
      device.queue.submit([encoder.finish()]);
      return buffer;
    },
    destroy() {
      for (const each of [node, wrapped]) each.dispose();
      for (const each of [texture, buffer]) each.destroy();
    },
  };
}

/** An array of scalars as a buffer of floats, on WebGPU. */
export const bufferReader = (renderer: Renderer, array: Target): Reader<GPUBuffer> =>
  wordReader(
    renderer,
    array.count,
    () => floatBitsToUint(ownNumber(array)) as unknown as Node<'uint'>,
  );

/** On WebGL2 they are read back. Copying them first has three.js upload any change to the array. */
export function arrayReader(renderer: Renderer, array: Target): Reader<Promise<Float32Array>> {
  const instanced = 'isStorageInstancedBufferAttribute' in array.attribute;
  const Attribute = instanced ? StorageInstancedBufferAttribute : StorageBufferAttribute;
  const copy = new Attribute(array.count, 1);
  const out = storage(copy, 'float', array.count);
  // three.js 0.184 confuses the arrays of compute nodes that have the same code.
  const write = (): void =>
    void out.element(instanceIndex).assign(ownNumber(array).toVar(`number${out.id}`));
  const node = Fn(write)().compute(array.count);
  return {
    async read() {
      void renderer.compute(node);
      return new Float32Array(await renderer.getArrayBufferAsync(copy), 0, array.count);
    },
    destroy: () => node.dispose(),
  };
}
