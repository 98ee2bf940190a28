import type { Renderer } from 'three/webgpu';
import { valueShape } from '../catalogue/composite/parts/structured.js';
import { checkInteger, checkOptions } from '../core/check.js';
import { type Distribution, samplerOf } from '../core/distribution.js';
import type { Values } from '../core/sampler.js';
import type { SplitLabel } from '../engines/split.js';
import { cpuRandom, type CpuRandom } from '../generators/cpuRandom.js';
import { createRandom, type Random } from '../generators/random.js';
import type { SequenceOptions } from '../generators/settings.js';
import type { Copy, Staging } from './staging.js';
import {
  checkFillTarget,
  type Column,
  columnOf,
  type FillTarget,
  isTarget,
  movesOf,
} from './targets.js';
import type { ScalarKind } from './types.js';
import { checkRenderer, stagingOf, uploadFromCpu, uploadOnGpu, wordsOf } from './upload.js';

export interface RendererFillOptions {
  /** The first item that is filled. Default 0. */
  start?: number;
  /** How many items. Default: all from `start` on. */
  count?: number;
}

/** One array, or several that take the numbers of each value in turn. */
type Targets = FillTarget | readonly FillTarget[];

const where = 'fill';

/** The fields of a distribution's values, as its `fill` lays them out. */
function columnsOf(distribution: Distribution): Column[] {
  const whole = valueShape(where, distribution);
  if (whole.type !== 'struct') return [columnOf(whole.type[0] as ScalarKind, whole.words.length)];
  return whole.members.map(({ key, word, shape }) => {
    if (shape.type === 'struct') {
      throw new TypeError(
        `${where}: the field "${key}" is a struct, which three.js cannot lay out inside another; make its fields the outer struct's`,
      );
    }
    const words = shape.words.map((each) => word + each);
    return { name: key, kind: shape.type[0] as ScalarKind, words };
  });
}

type Share = Pick<Copy, 'target' | 'moves'>;

/** Deals the numbers of one column out to a list of targets, in order. */
function deal(name: string, column: Column, list: unknown[], onGpu: boolean): Share[] {
  const targets = list.map((given, i) => checkFillTarget(where, `${name}[${i}]`, given, onGpu));
  const sizes = targets.map(({ columns }) => columns[0]!.words.length);
  const words = [...column.words];
  if (sizes.reduce((sum, size) => sum + size, 0) !== words.length) {
    throw new TypeError(
      `${where}: ${name} takes ${sizes.join(' + ') || 0} numbers, but each value has ${words.length}`,
    );
  }
  return targets.map((target, i) => {
    const part = { ...column, words: words.splice(0, sizes[i]) };
    return { target, moves: movesOf(where, `${name}[${i}]`, [part], target) };
  });
}

/** Each attribute that `given` holds, and the words that go to it. */
function sharesOf(name: string, columns: Column[], given: unknown, onGpu: boolean): Share[] {
  if (Array.isArray(given) && columns.length === 1) return deal(name, columns[0]!, given, onGpu);
  if (name !== 'target' || isTarget(given) || columns[0]!.name === undefined) {
    const target = checkFillTarget(where, name, given, onGpu);
    return [{ target, moves: movesOf(where, name, columns, target) }];
  }
  const targets = given as Record<string, unknown>;
  checkOptions(
    `${where}: target`,
    targets,
    columns.map((column) => column.name!),
  );
  return columns.flatMap((column) =>
    sharesOf(`target.${column.name}`, [column], targets[column.name!], onGpu),
  );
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

/** Fills three.js's storage attributes. See {@link rendererRandom}. */
export class RendererRandom {
  /**
   * What it draws from, for its `seed`, `offset`, `save` and the rest: on WebGPU a `Random` on the
   * renderer's device, and on WebGL2 the twin.
   */
  readonly generator: Random | CpuRandom;
  readonly #staging: Staging | undefined;

  /** @internal */
  constructor(generator: Random | CpuRandom, staging: Staging | undefined) {
    this.generator = generator;
    this.#staging = staging;
  }

  /**
   * Writes the next values into the result of `instancedArray` or `attributeArray`, or into a storage
   * attribute, before or after its first use. Types must match: a `vec3` takes three floats.
   *
   * A `struct` goes into an array of a TSL struct, whose members it finds by name, in any order; other
   * members stay as they are. Or give each field its own array, as in `{ position, life }`.
   * A list of arrays shares out a long value, such as that of `onMesh`, as in `[positions, normals]`.
   *
   * On WebGPU the values are not in the attribute's `array`. So from then on `needsUpdate = true` throws,
   * unless `addUpdateRange` has said what to upload. One call fills at most the device's `maxBufferSize`.
   */
  fill(
    distribution: Distribution,
    target: Targets | Readonly<Record<string, Targets>>,
    options: RendererFillOptions = {},
  ): void {
    const staging = this.#staging;
    const { keys, dimensions } = samplerOf(where, distribution);
    const columns = columnsOf(distribution);
    const shares = sharesOf('target', columns, target, Boolean(staging));
    checkOptions(where, options, ['start', 'count']);
    const sizes = shares.map((share) => share.target.count);
    if (options.count === undefined && new Set(sizes).size > 1) {
      throw new RangeError(`${where}: the targets hold ${sizes.join(', ')} items; give a count`);
    }
    const room = Math.min(...sizes);
    const { start = 0, count = room - start } = options;
    checkInteger(where, 'start', start, 0, room);
    checkInteger(where, 'count', count, 0, room - start);

    const stride = keys?.stride ?? dimensions;
    const copies = shares.map((share): Copy => ({ ...share, stride, start, count }));
    if (staging) {
      const random = this.generator as Random;
      return uploadOnGpu(where, staging, copies, (buffer) =>
        random.fill(distribution, buffer, { count }),
      );
    }
    const sample = (this.generator as CpuRandom).sample(distribution, count);
    const values = interleave(sample, columns, stride, count);
    for (const copy of copies) uploadFromCpu(copy, values);
  }

  /** A named child on the same renderer, as `Random.split` gives. */
  split(label: SplitLabel): RendererRandom {
    return new RendererRandom(this.generator.split(label), this.#staging);
  }

  /** Ends the generator, and frees what fills keep on the renderer's device: at most 32 MiB. */
  destroy(): void {
    this.generator.destroy();
    this.#staging?.release();
  }
}

/**
 * A generator that fills the storage attributes of a `WebGPURenderer`, which it starts if need be. It
 * takes the options of `createRandom` that name a sequence, or a saved generator. On the WebGL2 back end
 * the same values come from the twin.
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
  // This checks the options alike for both back ends.
  const onCpu = cpuRandom(options);
  if (onCpu.engine === 'xoshiro128') {
    throw new TypeError(
      "rendererRandom: engine 'xoshiro128' is for randomNode; for fills use 'threefry12'",
    );
  }
  await renderer.init();
  const staging = stagingOf('rendererRandom', renderer);
  if (!staging) return new RendererRandom(onCpu, undefined);
  const settings = { ...onCpu.save(), device: staging.device, backend: 'gpu' } as const;
  return new RendererRandom(await createRandom(settings), staging);
}
