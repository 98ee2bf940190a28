import { Fn, storage } from 'three/tsl';
import type { BufferAttribute, ComputeNode, Renderer } from 'three/webgpu';
import { type ElementLayout, isGpuBuffer } from '../catalogue/elements/column.js';
import { checkChoice, wrongType } from '../core/check.js';
import { checkFillTarget, type FillTarget } from './targets.js';
import { stagingOf } from './upload.js';

const where = 'elementsOf';

/** three.js documents this method, and its types lack it. What it gives is not documented. */
interface Backend {
  get(attribute: BufferAttribute): { buffer?: unknown };
}

const readers = new WeakMap<BufferAttribute, ComputeNode>();

/** Reading the attribute in a compute node has three.js make its buffer, and upload any change. */
function bufferOf(renderer: Renderer, attribute: BufferAttribute): GPUBuffer {
  if (!readers.has(attribute)) {
    const words = storage(attribute, 'uint', 1).toReadOnly();
    readers.set(attribute, Fn(() => void words.element(0).toVar())().compute(1));
  }
  void renderer.compute(readers.get(attribute)!);
  const { buffer } = (renderer.backend as unknown as Backend).get(attribute);
  if (isGpuBuffer(buffer)) return buffer;
  throw new Error(
    `${where}: this version of three.js does not show an attribute's GPUBuffer; draw in a compute node, with randomNode`,
  );
}

/**
 * The items of a storage array as a parameter of `perElement`, with their type and layout. For an
 * array of a TSL struct, name the `member`. `renderer` must have started.
 *
 * On WebGPU a fill reads what compute nodes last wrote there, and nothing leaves the GPU. After
 * `needsUpdate`, call this again unless a node has used the array since. On WebGL2 a fill reads the
 * attribute's `array`, which has what you and earlier fills wrote, but not what compute nodes did.
 *
 * @example
 * const [rates, births] = [instancedArray(4096, 'float'), instancedArray(4096, 'uint')];
 * const rng = await rendererRandom(renderer, { seed: 1 });
 * rng.fill(perElement(poisson, { mean: elementsOf(renderer, rates) }), births);
 */
export function elementsOf(renderer: Renderer, array: FillTarget, member?: string): ElementLayout {
  const onGpu = Boolean(stagingOf(where, renderer));
  const { attribute, columns, stride } = checkFillTarget(where, 'array', array, onGpu);
  const names = columns.flatMap(({ name }) => name ?? []);
  if (names.length > 0) checkChoice(where, 'member', member, names);
  else if (member !== undefined)
    throw wrongType(where, 'member', member, 'left out, since array holds no struct');
  const { kind, words } = columns.find(({ name }) => name === member)!;
  if (words.some((word, i) => word !== words[0]! + i)) {
    throw new TypeError(
      `${where}: each element is a matrix with padding; use a vector for each column`,
    );
  }
  return {
    buffer: onGpu ? bufferOf(renderer, attribute) : (attribute.array as Float32Array),
    byteOffset: 4 * words[0]!,
    byteStride: 4 * stride,
    type: `${kind}32`,
    components: words.length,
  };
}
