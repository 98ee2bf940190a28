import { instanceIndex, storage } from 'three/tsl';
import type { BufferAttribute, Node, Renderer } from 'three/webgpu';
import type { ElementLayout } from '../catalogue/elements/column.js';
import { checkChoice, checkInteger, wrongType } from '../core/check.js';
import { type Reader, wordReader } from './readers.js';
import { checkFillTarget, type FillTarget, type Target } from './targets.js';
import { stagingOf } from './upload.js';

const where = 'elementsOf';

/** What fits WebGPU's default binding, and its largest texture. */
const MAX_WORDS = 2 ** 25;

/** Each is left to the garbage collector, since a distribution may outlive the array. */
const readers = new WeakMap<Renderer, WeakMap<BufferAttribute, Map<number, Reader<GPUBuffer>>>>();

function copyOfArray(renderer: Renderer, { attribute, count, stride }: Target): GPUBuffer {
  const words = checkInteger(where, "array's count of 32-bit words", count * stride, 1, MAX_WORDS);
  const own =
    readers.get(renderer) ?? new WeakMap<BufferAttribute, Map<number, Reader<GPUBuffer>>>();
  const bySize = own.get(attribute) ?? new Map<number, Reader<GPUBuffer>>();
  if (!bySize.has(words)) {
    const ownWord = (): Node<'uint'> =>
      storage(attribute, 'uint', words).toReadOnly().element(instanceIndex);
    readers.set(
      renderer,
      own.set(attribute, bySize.set(words, wordReader(renderer, words, ownWord))),
    );
  }
  return bySize.get(words)!.read();
}

/**
 * Lets `perElement` read a parameter from a storage array of three.js, with its type and layout.
 * For an array of a TSL struct, name the `member`. `renderer` must have started.
 *
 * On WebGPU it copies what the array holds now, up to 128 MiB, and nothing leaves the GPU. So call it
 * again after the array has changed: that also refreshes the distributions that were made from it. On
 * WebGL2 a fill reads the attribute's `array`, which has what you and earlier fills wrote, but not what
 * compute nodes did.
 *
 * @example
 * const [rates, births] = [instancedArray(4096, 'float'), instancedArray(4096, 'uint')];
 * const rng = await rendererRandom(renderer, { seed: 1 });
 * rng.fill(perElement(poisson, { mean: elementsOf(renderer, rates) }), births);
 */
export function elementsOf(renderer: Renderer, array: FillTarget, member?: string): ElementLayout {
  const onGpu = Boolean(stagingOf(where, renderer));
  const target = checkFillTarget(where, 'array', array, onGpu);
  const { attribute, columns, stride } = target;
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
    buffer: onGpu ? copyOfArray(renderer, target) : (attribute.array as Float32Array),
    byteOffset: 4 * words[0]!,
    byteStride: 4 * stride,
    type: `${kind}32`,
    components: words.length,
  };
}
