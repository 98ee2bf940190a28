// Reads a resampler's generator and ancestors, which may be those of three.js.
import {
  type Column,
  type ElementLayout,
  isGpuBuffer,
  readColumn,
} from '../catalogue/elements/column.js';
import { wrongType } from '../core/check.js';
import type { Distribution } from '../core/distribution.js';
import type { CpuRandom } from '../generators/cpuRandom.js';
import type { Random } from '../generators/random.js';

/** The result of `createRandom`, or of three.js's `rendererRandom`. */
export type ResamplerRandom = Random | { readonly generator: Random | CpuRandom };

/** A buffer of u32, a field of one, or a storage array or attribute of three.js. */
export type Ancestors =
  | GPUBuffer
  | ElementLayout
  | { readonly isStorageBufferNode: true }
  | { readonly isBufferAttribute: true };

/** How a `RendererRandom` writes to an array of three.js. */
interface Courier {
  deliver(
    where: string,
    like: Distribution,
    target: unknown,
    count: number,
    write: (buffer: GPUBuffer) => void,
  ): void;
}

/** The label of what three.js's `elementsOf` gives. */
const THREE_COPY = 'webgpu-random copy of an array';

export function readGenerator(where: string, given: unknown, device: GPUDevice): Random {
  const { generator: rng = given as Random } = Object(given) as { generator?: Random };
  if (typeof rng?.fillPermutation !== 'function') {
    const wanted = 'the result of await createRandom({ device }), or of rendererRandom on WebGPU';
    throw wrongType(where, 'rng', given, wanted);
  }
  if (rng.device !== device) {
    throw new TypeError(
      `${where}: rng is not on the resampler's device; pass that to createRandom`,
    );
  }
  return rng;
}

export function readCourier(where: string, rng: object, encoder?: GPUCommandEncoder): Courier {
  if ('deliver' in rng && !encoder) return rng as Courier;
  const fix = encoder ? 'leave out encoder' : 'pass the rendererRandom itself as rng';
  throw new TypeError(`${where}: ancestors is an array of three.js; ${fix}`);
}

export function readAncestors(where: string, given: unknown): Column {
  const column = readColumn(where, 'ancestors', given, { type: 'u32', components: 1 });
  if (!isGpuBuffer(column.source) || column.type === 'f32') {
    throw wrongType(where, 'ancestors', given, 'u32 or i32 in a GPUBuffer');
  }
  if (column.source.label !== THREE_COPY) return column;
  throw new TypeError(
    `${where}: ancestors is the copy that elementsOf makes of an array of three.js; pass the array itself`,
  );
}
