// A noise or a scatter, written into a typed buffer.
import { d, type TgpuRoot } from 'typegpu';
import { checkRegion, type NoiseRegion, REGION_OPTIONS } from '../noise/region.js';
import { checkRegionOptions } from '../scatter/region.js';
import { checkChoice, checkOptions } from '../core/check.js';
import { checkRoom } from '../noise/check.js';
import { fieldOf, type NoiseField } from '../noise/field.js';
import {
  checkIsScatter,
  type PoissonDisk,
  type PoissonDiskRegion,
} from '../scatter/poissonDisk.js';
import { checkRoot } from './check.js';
import { bare, describe, membersOf } from './layout.js';
import {
  checkBuffer,
  checkItems,
  type EncoderOption,
  type FirstOption,
  rawEncoder,
  type TypedBuffer,
} from './target.js';

export interface FillNoiseOptions extends NoiseRegion, FirstOption, EncoderOption {
  /** For an array of structs, the field that takes the samples. The others keep their bytes. */
  field?: string;
}

/** The options of `fillPoints`: a region, and where its count goes. */
export interface FillPointsOptions extends PoissonDiskRegion, EncoderOption {
  /** Takes the number of points written. It is a `d.u32`, or a struct such as a draw's arguments. */
  countBuffer: TypedBuffer;
  /** The `d.u32` field of a struct that takes the count, such as 'instanceCount'. */
  countField?: string;
}

/** The offset of `schema`'s field `key`, or 0 if it is no struct. What is there must be a `type`. */
function offsetOf(
  where: string,
  names: [buffer: string, key: string],
  schema: d.BaseData,
  key: unknown,
  type: string,
): number {
  const members = d.isWgslStruct(schema) ? membersOf(schema) : undefined;
  if (!members && key !== undefined) {
    throw new TypeError(`${where}: ${names[0]} holds no struct; leave ${names[1]} out`);
  }
  const member = members?.get(checkChoice(where, names[1], key, [...members.keys()]));
  const found = member?.schema ?? schema;
  if (found.type === type) return member?.byteOffset ?? 0;
  const name = member ? `the field ${String(key)}` : names[0];
  throw new TypeError(`${where}: ${name} holds ${describe(found)}; declare it with d.${type}`);
}

/**
 * Writes a region of a noise into a TypeGPU buffer, one sample for each item: `d.f32` for a value,
 * and `d.vec2f` or `d.vec3f` for a gradient or a curl. For a texture, pass `root.unwrap(texture)`
 * to `noise.fill`.
 *
 * @example
 * const heights = root.createMutable(d.arrayOf(d.f32, 64 * 64));
 * fillNoise(root, simplexNoise({ seed: 'hills', frequency: 1 / 16 }), heights, { size: [64, 64] });
 */
export function fillNoise(
  root: TgpuRoot,
  noise: NoiseField,
  buffer: TypedBuffer,
  options: FillNoiseOptions,
): void {
  const where = 'fillNoise';
  checkRoot(where, root);
  const { sizes } = fieldOf(where, 'noise', noise);
  checkOptions(where, options, [...REGION_OPTIONS, 'field', 'first', 'encoder']);
  const { field, first, ...region } = options;
  const { count, components } = checkRegion(where, region, sizes);
  const { raw, schema, room, byteOffset, byteStride } = checkItems(where, buffer, first);
  const type = components === 1 ? 'f32' : `vec${components}f`;
  const within = offsetOf(where, ['buffer', 'field'], schema, field, type);
  checkRoom(where, 'buffer', count, room);
  const encoder = rawEncoder(root, options);
  // An empty region may start at the array's end, where there is no field.
  const start = byteOffset + (count && within);
  noise.fill(root.device, raw, { ...region, byteOffset: start, byteStride, encoder });
}

/**
 * Scatters instances with no read-back. It writes a region of a `poissonDisk` into an array of
 * `d.vec2f`, or `d.vec3f` in 3D, and the number of its points into `countBuffer`. An array of
 * `points.maxBytes(region) / 8` items (/ 12 in 3D) is sure to hold them. A shorter one gets the
 * first points, and the count is of those.
 *
 * @example
 * const forest = poissonDisk({ seed: 'trees', spacing: 2.5 });
 * const region = { min: [0, 0], max: [50, 50] };
 * const places = root.createMutable(d.arrayOf(d.vec2f, forest.maxBytes(region) / 8));
 * fillPoints(root, forest, places, { ...region, countBuffer: root.createMutable(d.u32) });
 */
export function fillPoints(
  root: TgpuRoot,
  points: PoissonDisk,
  buffer: TypedBuffer,
  options: FillPointsOptions,
): void {
  const where = 'fillPoints';
  checkRoot(where, root);
  checkIsScatter(where, points);
  checkRegionOptions(where, options, ['countBuffer', 'countField', 'encoder']);
  const { raw, schema, room, byteStride } = checkItems(where, buffer);
  const type = `vec${points.dimensions}f`;
  if (schema.type !== type) {
    throw new TypeError(
      `${where}: buffer holds ${describe(schema)}; declare it as d.arrayOf(d.${type}, count)`,
    );
  }
  // A typed buffer may wrap a longer GPUBuffer, all of which would be written.
  if (raw.size >= byteStride * (room + 1)) {
    throw new RangeError(
      `${where}: buffer has ${room} items in ${raw.size} bytes; give its schema ${Math.floor(raw.size / byteStride)}`,
    );
  }
  const { min, max, countField } = options;
  const { dataType, buffer: countBuffer } = checkBuffer(where, 'countBuffer', options.countBuffer);
  const countOffset = offsetOf(
    where,
    ['countBuffer', 'countField'],
    bare(dataType),
    countField,
    'u32',
  );
  points.fill(root.device, raw, {
    min,
    max,
    countBuffer,
    countOffset,
    byteStride,
    encoder: rawEncoder(root, options),
  });
}
