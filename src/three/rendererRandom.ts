import type { Renderer } from 'three/webgpu';
import { checkBoolean, checkInteger, checkOptions } from '../core/check.js';
import { type Distribution, samplerOf } from '../core/distribution.js';
import { Opaque } from '../core/opaque.js';
import { checkFillEngine } from '../engines/sequence.js';
import type { SplitLabel } from '../engines/split.js';
import type { CpuRandom } from '../generators/cpuRandom.js';
import type { Random } from '../generators/random.js';
import {
  checkSettings,
  type SavedRandom,
  saveSettings,
  type SequenceOptions,
} from '../generators/settings.js';
import type * as fromCpu from './fromCpu.js';
import { columnsOf, sharesOf } from './shares.js';
import type { Copy } from './staging.js';
import type { FillTarget } from './targets.js';
import { checkRenderer } from './renderer.js';
import { stagingOf, uploadOnGpu } from './upload.js';
import { checkVersion } from './version.js';

export interface RendererFillOptions {
  /** The first item that is filled. Default 0. */
  start?: number;
  /** How many items. Default: all from `start` on. */
  count?: number;
}

/** The options of a fill, which may treat its target as a ring buffer. */
export interface RingFillOptions extends RendererFillOptions {
  /**
   * After the last item comes the first, and `start` may be any running total up to 2^53-1. `count` is
   * at most the number of items, which is its default. Default false.
   */
  wrap?: boolean;
}

/** One array, a list of them that take the numbers of each value in turn, or an object of these by field. */
type Targets = FillTarget | readonly FillTarget[] | { readonly [field: string]: Targets };

/** Checks the arguments of a fill, and tells what goes into each attribute. */
function copiesOf(
  where: string,
  distribution: Distribution,
  target: Targets,
  options: RingFillOptions,
  onGpu: boolean,
): Copy[] {
  const { keys, dimensions } = samplerOf(where, distribution);
  const shares = sharesOf(columnsOf(distribution), target, onGpu);
  checkOptions(where, options, ['start', 'count', 'wrap']);
  const { start: given = 0, wrap = false } = options;
  checkBoolean(where, 'wrap', wrap);
  const sizes = shares.map((share) => share.target.count);
  if ((wrap || options.count === undefined) && new Set(sizes).size > 1) {
    const fix = wrap ? 'to wrap, they must have one size' : 'give a count';
    throw new RangeError(`${where}: the targets hold ${sizes.join(', ')} items; ${fix}`);
  }
  const size = Math.min(...sizes);
  checkInteger(where, 'start', given, 0, wrap ? Number.MAX_SAFE_INTEGER : size);
  const [start, room] = wrap ? [given % size || 0, size] : [given, size - given];
  const { count = room } = options;
  checkInteger(where, 'count', count, 0, room);
  const stride = keys?.stride ?? dimensions;
  return shares.map((share) => ({ ...share, stride, start, count }));
}

/** Only a generator on WebGL2 loads it. */
let uploadSample: typeof fromCpu.uploadSample;

/** Fills three.js's storage attributes. See {@link rendererRandom}. */
export class RendererRandom extends Opaque {
  /**
   * What it draws from, for its `seed`, `offset`, `save` and the rest: on WebGPU a `Random` on the
   * renderer's device, and on WebGL2 the twin.
   */
  readonly generator: Random | CpuRandom;
  /** @internal */
  readonly renderer: Renderer;

  /** @internal */
  constructor(generator: Random | CpuRandom, renderer: Renderer) {
    super();
    this.generator = generator;
    this.renderer = renderer;
  }

  /**
   * Writes the next values into the result of `instancedArray` or `attributeArray`, or into a storage
   * attribute, before or after its first use. Types must match: a `vec3` takes three floats.
   * Small counts and indices suit `int` as well as `uint`.
   *
   * A `struct` goes into an array of a TSL struct, whose members it finds by name, in any order; other
   * members stay as they are. Or give each field its own array, as in `{ position, life }`.
   * The parts of an `onMesh` find their places by name too, as in `{ position, normal }`. A list of
   * arrays shares out any long value, as in `[positions, normals]`.
   *
   * For a ring buffer, pass `{ start: emitted, count, wrap: true }`.
   *
   * On WebGPU the values are not in the attribute's `array`. So from then on `needsUpdate = true` throws,
   * unless `addUpdateRange` has said what to upload. One call fills at most the device's `maxBufferSize`.
   *
   * On WebGL2 a fill writes the `array` and adds an update range, so name what you write in the same
   * frame too. There three.js uploads an array with `setPBO(true)` only once: fill it before its first use.
   */
  fill(distribution: Distribution, target: Targets, options: RingFillOptions = {}): void {
    const where = 'fill';
    const staging = stagingOf(where, this.renderer);
    const copies = copiesOf(where, distribution, target, options, Boolean(staging));
    const { count } = copies[0]!;
    if (staging) {
      const random = this.generator as Random;
      return uploadOnGpu(where, staging, copies, (buffer) =>
        random.fill(distribution, buffer, { count }),
      );
    }
    const sample = (this.generator as CpuRandom).sample(distribution, count);
    uploadSample(this.renderer, copies, sample, columnsOf(distribution));
  }

  /** @internal As a fill of `like` on WebGPU, with the values that `write` submits to a buffer. */
  deliver(
    where: string,
    like: Distribution,
    target: FillTarget,
    count: number,
    write: (buffer: GPUBuffer) => void,
  ): void {
    const copies = copiesOf(where, like, target, { count }, true);
    uploadOnGpu(where, stagingOf(where, this.renderer)!, copies, write);
  }

  /**
   * Compiles all that `fill` needs for these arguments, or for fewer items, so no frame stalls. It
   * writes no value and moves nothing. It counts as a first use of the target, whose array three.js
   * then uploads. On WebGL2 it only checks the arguments.
   *
   * @example
   * const positions = instancedArray(10_000, 'vec3');
   * const rng = await rendererRandom(renderer, { seed: 'sparks' });
   * await rng.prepare(inBall(), positions);
   */
  async prepare(
    distribution: Distribution,
    target: Targets,
    options: RingFillOptions = {},
  ): Promise<void> {
    const where = 'prepare';
    const staging = stagingOf(where, this.renderer);
    const copies = copiesOf(where, distribution, target, options, Boolean(staging));
    if (!staging) return;
    checkVersion(where);
    await (this.generator as Random).prepare(distribution, { count: copies[0]!.count });
    await staging.prepare(where, copies);
  }

  /** A named child on the same renderer, as `Random.split` gives. */
  split(label: SplitLabel): RendererRandom {
    return new RendererRandom(this.generator.split(label), this.renderer);
  }

  /** What `generator.save()` gives, which `rendererRandom` takes to carry on from here. */
  toJSON(): SavedRandom {
    return this.generator.save();
  }

  /** Ends the generator, and frees what fills keep on the renderer's device: at most 32 MiB. */
  destroy(): void {
    this.generator.destroy();
    stagingOf('destroy', this.renderer)?.release();
  }
}

/**
 * Fills three.js's storage arrays with random values, such as the starting places of particles. It
 * starts the `WebGPURenderer` if need be. It takes the options of `createRandom` that name a
 * sequence, or a saved generator. On the WebGL2 back end the same values come from the twin.
 *
 * On WebGPU a fill reaches its attribute through a texture, in two more copies on the GPU, since
 * three.js keeps its buffers to itself. A compute node with `randomNode` writes in place.
 *
 * @example
 * const positions = instancedArray(10_000, 'vec3');
 * const rng = await rendererRandom(renderer, { seed: 'sparks' });
 * rng.fill(inBall(), positions);
 */
export async function rendererRandom(
  renderer: Renderer,
  options: SequenceOptions = {},
): Promise<RendererRandom> {
  checkRenderer('rendererRandom', renderer);
  const settings = checkSettings('rendererRandom', options);
  checkFillEngine('rendererRandom', settings.engine, 'randomNode');
  const saved = saveSettings(settings, settings.offset);
  if (!renderer.hasInitialized()) await renderer.init();
  const staging = stagingOf('rendererRandom', renderer);
  // A visitor downloads only the generator that the renderer's back end can use.
  if (staging) {
    const { createRandom } = await import('../generators/random.js');
    const random = await createRandom({ ...saved, device: staging.device, backend: 'gpu' });
    return new RendererRandom(random, renderer);
  }
  const [twin, uploads] = await Promise.all([
    import('../generators/cpuRandom.js'),
    import('./fromCpu.js'),
  ]);
  ({ uploadSample } = uploads);
  return new RendererRandom(twin.cpuRandom(saved), renderer);
}
