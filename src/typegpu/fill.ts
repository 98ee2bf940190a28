// Fills of typed buffers.
import type { d, TgpuRoot } from 'typegpu';
import type { BufferFillOptions } from '../backends/gpu/target.js';
import { checkInteger, checkOptions, wrongType } from '../core/check.js';
import { type Distribution, samplerOf } from '../core/distribution.js';
import { Random } from '../generators/random.js';
import { arrangeDistribution } from './arrange.js';
import { checkRoot, checkSameDevice } from './check.js';
import { halvesIn } from './layout.js';
import {
  checkItems,
  type EncoderOption,
  type FirstOption,
  type Items,
  rawEncoder,
  type TypedBuffer,
} from './target.js';

export interface TypedFillOptions extends FirstOption, EncoderOption {
  /** How many items. Default: all from `first` on. */
  count?: number;
}

function checkGenerator(where: string, root: TgpuRoot, rng: Random): void {
  checkRoot(where, root);
  if (!(rng instanceof Random)) {
    throw wrongType(where, 'rng', rng, 'the result of await createRandom({ device: root.device })');
  }
  // A generator with no device has its own error, which says why.
  if (rng.device) checkSameDevice(where, 'rng', root, rng);
}

/** So that a steady frame makes no new struct. */
const arranged = new WeakMap<Distribution, WeakMap<d.BaseData, Distribution>>();

function arrangedFor(given: Distribution, schema: d.BaseData, byteStride: number): Distribution {
  const known = arranged.get(given) ?? new WeakMap<d.BaseData, Distribution>();
  const made = known.get(schema) ?? arrangeDistribution('distribution', given, schema, byteStride);
  arranged.set(given, known.set(schema, made));
  return made;
}

/** What to draw, and in which format, so that a shader reads the values of `given` through `schema`. */
function fitted(
  given: Distribution,
  { schema, byteStride }: Items,
): [Distribution, BufferFillOptions['format']] {
  const { array, dimensions } = samplerOf('fill', given);
  if (array === Float32Array && halvesIn(schema) === dimensions) return [given, 'f16'];
  return [arrangedFor(given, schema, byteStride), 'f32'];
}

/**
 * Fills a TypeGPU buffer with the next values of `rng`, one for each item, in one dispatch. They
 * are the values of `rng.sample`, and the layout is the schema's, with its padding, `d.size` and
 * `d.align`. `rng` comes from `createRandom({ device: root.device })`.
 *
 * Floats also go to items of `f16`, of vectors such as `vec3h`, or of arrays of those with no gaps. They are
 * rounded as by `format: 'f16'`. The buffer must be a whole number of 4-byte words.
 *
 * The fields of a `struct` go to the schema's fields of the same names, at any depth, or to the `x`,
 * `y`, `z` and `w` of a vector. Fields that it leaves out keep their bytes. Any that it names must have
 * the same type in both, so a field of `f16` is refused. Small counts and indices suit `i32` as well as `u32`, and a
 * plain number takes the schema's type. An `aligned` `onMesh` goes to a `d.struct` of just its parts.
 *
 * @example
 * const Spark = d.struct({ position: d.vec3f, life: d.f32 });
 * const sparks = root.createMutable(d.arrayOf(Spark, 4096));
 * const rng = await createRandom({ seed: 42, device: root.device });
 * fill(root, rng, struct({ position: inBall(), life: exponential() }), sparks);
 */
export function fill(
  root: TgpuRoot,
  rng: Random,
  distribution: Distribution,
  buffer: TypedBuffer,
  options: TypedFillOptions = {},
): void {
  const where = 'fill';
  checkGenerator(where, root, rng);
  checkOptions(where, options, ['first', 'count', 'encoder']);
  const items = checkItems(where, buffer, options.first);
  const { raw, room, byteOffset, byteStride } = items;
  const { count = room } = options;
  checkInteger(where, 'count', count, 0, room);
  const encoder = rawEncoder(root, options);
  const [drawn, format] = fitted(distribution, items);
  rng.fill(drawn, raw, { count, byteOffset, byteStride, format, encoder });
}

/** Compiles the kernels of a `fill` with these arguments, so that no frame stalls. */
export async function prepareFill(
  root: TgpuRoot,
  rng: Random,
  distribution: Distribution,
  buffer: TypedBuffer,
): Promise<void> {
  const where = 'prepareFill';
  checkGenerator(where, root, rng);
  const items = checkItems(where, buffer);
  const [drawn, format] = fitted(distribution, items);
  await rng.prepare(drawn, { count: items.room, byteStride: items.byteStride, format });
}
