import type { Renderer } from 'three/webgpu';
import { typeOf } from '../catalogue/composite/parts/scalars.js';
import { shapes } from '../catalogue/composite/parts/structured.js';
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
import { checkRenderer, stagingOf, uploadFromCpu, uploadOnGpu } from './upload.js';

export interface RendererFillOptions {
  /** The first item that is filled. Default 0. */
  start?: number;
  /** How many items. Default: all from `start` on. */
  count?: number;
}

const where = 'fill';

/** The fields of a distribution's values, as its `fill` lays them out. */
function columnsOf(distribution: Distribution): Column[] {
  const { array, dimensions } = samplerOf(where, distribution);
  const members = shapes.get(distribution)?.members;
  if (!members) return [columnOf(typeOf(array)[0] as ScalarKind, dimensions)];
  return members.map(({ key, word, shape }) => {
    if (shape.type === 'struct') {
      throw new TypeError(
        `${where}: the field "${key}" is a struct, which three.js cannot lay out inside another; make its fields the outer struct's`,
      );
    }
    const words = shape.words.map((each) => word + each);
    return { name: key, kind: shape.type[0] as ScalarKind, words };
  });
}

/** A target, and the fields that go to it. */
type Share = readonly [name: string, target: unknown, columns: Column[]];

function sharesOf(columns: Column[], given: unknown): Share[] {
  if (isTarget(given) || columns[0]!.name === undefined) return [['target', given, columns]];
  const targets = given as Record<string, unknown>;
  checkOptions(
    `${where}: target`,
    targets,
    columns.map(({ name }) => name!),
  );
  return columns.map((column) => [`target.${column.name}`, targets[column.name!], [column]]);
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
   *
   * On WebGPU the values are not in the attribute's `array`. So from then on `needsUpdate = true` throws,
   * unless `addUpdateRange` has said what to upload. One call fills at most the device's `maxBufferSize`.
   */
  fill(
    distribution: Distribution,
    target: FillTarget | Readonly<Record<string, FillTarget>>,
    options: RendererFillOptions = {},
  ): void {
    const staging = this.#staging;
    const { keys, dimensions } = samplerOf(where, distribution);
    const shares = sharesOf(columnsOf(distribution), target).map(([name, given, columns]) => {
      const items = checkFillTarget(where, name, given, Boolean(staging));
      return { name, columns, target: items, moves: movesOf(where, name, columns, items) };
    });
    checkOptions(where, options, ['start', 'count']);
    const sizes = shares.map((share) => share.target.count);
    if (options.count === undefined && new Set(sizes).size > 1) {
      throw new RangeError(`${where}: the targets hold ${sizes.join(', ')} items; give a count`);
    }
    const room = Math.min(...sizes);
    const { start = 0, count = room - start } = options;
    checkInteger(where, 'start', start, 0, room);
    checkInteger(where, 'count', count, 0, room - start);

    if (staging) {
      const stride = keys?.stride ?? dimensions;
      const copies = shares.map((share): Copy => ({ ...share, stride, start, count }));
      const random = this.generator as Random;
      return uploadOnGpu(where, staging, copies, (buffer) =>
        random.fill(distribution, buffer, { count }),
      );
    }
    const made: object = (this.generator as CpuRandom).sample(distribution, count);
    for (const { name, columns, target: items } of shares) {
      for (const column of columns) {
        const stride = column.words.length;
        const moves = movesOf(where, name, [columnOf(column.kind, stride, column.name)], items);
        const values = keys ? (made as Record<string, Values>)[column.name!]! : (made as Values);
        uploadFromCpu({ target: items, moves, stride, start, count }, values);
      }
    }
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
