// The twin of shaders/noise/bases/nearest.wgsl, and the functions that call it with a noise's settings.
import library from '../../../shaders/noise/bases/nearest.wgsl';
import { mul } from '../../core/math/exact.js';
import { rounded } from '../../core/math/rounded.js';
import { fn } from '../../core/shader/declare.js';
import { type Shader, shaderOf } from '../../core/shader/link.js';
import { cells, enter, fractions, placeAt } from '../cpu/cursor.js';
import type { Noise } from '../settings.js';
import { foundId, offset, position, search, type Shape, shapeCode } from './cellular.js';
import { lengthOf, ONE } from './metrics.js';

/** The site that is nearest to a position. */
export interface NearestCell {
  /** A random unsigned 32-bit integer, the same throughout the cell. Use it to pick a biome, or as a seed. */
  id: number;
  /** Where the site is, as f32s that have the same bits throughout the cell. */
  center: number[];
  /** From the position to `center`, in the noise's metric and in units of position. */
  distance: number;
}

const ZEROS = /* @__PURE__ */ new Float64Array(3);
const AXES = [0, 1, 2];

/** The widths and shares of `RngNearestGrid`. */
function gridOf(noise: Noise, size: number): { width: number[]; share: number[]; widest: number } {
  const width = AXES.map((axis) => {
    const period = noise.period[axis]!;
    if (axis >= size) return 0;
    return Math.fround(period === 0 ? 1 / noise.scales[axis]! : period / noise.cells[axis]!);
  });
  const widest = Math.max(...width);
  return { width, share: width.map((each) => Math.floor((each / widest) * 2 ** 30)), widest };
}

/** Moves the cursor, and gives its cells as if they were counted on through the tiles. */
function unrolled(noise: Noise, cell: Float64Array, fraction: Float64Array): number[] {
  placeAt(noise, cell, fraction, cell.length);
  enter(0, cell.length);
  return Array.from(cell, (whole, axis) => {
    const at = whole + Math.floor(Math.trunc(Math.fround(fraction[axis]!) * 2 ** 31) / 2 ** 31);
    return cells[axis]! + Math.imul(Math.floor(at / (noise.period[axis] || 1)), noise.cells[axis]!);
  });
}

/** The centre is measured from `cell`. */
export function nearestCell(
  noise: Noise,
  shape: Shape,
  cell: Float64Array,
  fraction: Float64Array,
): NearestCell {
  const size = cell.length;
  const { width, share, widest } = gridOf(noise, size);
  const origin = unrolled(noise, cell, ZEROS);
  const starts = [...fractions];
  const here = unrolled(noise, cell, fraction);
  search(noise, 0, size, shape, false);
  const center = here.map((index, axis) => {
    const given = Math.fround(fraction[axis]!);
    if (Math.abs(rounded(given * noise.scales[axis]!)) >= 2 ** 30) return given;
    const place = (position[axis]! - offset[axis]!) / ONE + 0.5;
    const whole = (index - origin[axis]! + Math.floor(place)) | 0;
    const rest = place - Math.floor(place) - starts[axis]!;
    return rounded(rounded(rounded(whole) + rounded(rest)) * width[axis]!);
  });
  const scaled = offset.map((each, axis) => mul(each, share[axis]!));
  const distance = rounded((lengthOf(shape.metric, scaled) / ONE) * widest);
  return { id: foundId() >>> 0, center, distance };
}

/** Declares `<name>_nearest2`, the same with 3, and their `_at` forms. */
export function nearestShader(noise: Noise, shape: Shape, name: string): Shader {
  const floats = (list: number[]): string => `vec3f(${list.map((x) => `${x}f`).join()})`;
  const functions = noise.sizes.flatMap((size) => {
    const { width, share, widest } = gridOf(noise, size);
    const members = [
      `vec4u(${noise.key.join()})`,
      floats(AXES.map((axis) => noise.scales[axis]!)),
      `vec3u(${noise.period.subarray(0, 3).join()})`,
      `${floats(width)}, vec3i(${share.join()}), ${widest}f`,
    ];
    const body = (place: string): string =>
      `return rng_nearest${size}(${place}, RngNearestGrid(${members.join(', ')}), ${shapeCode(shape, size)});`;
    const [cell, fraction, result] = [`vec${size}i`, `vec${size}f`, `RngNearest${size}`];
    return [
      fn(`${name}_nearest${size}_at`, { cell, fraction }, body('cell, fraction'), result),
      fn(`${name}_nearest${size}`, { p: fraction }, body(`${cell}(), p`), result),
    ];
  });
  return shaderOf(functions, [library]);
}
