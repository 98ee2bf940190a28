// The density of an image at any point. Twin of the densities in shaders/distributions/onImage.wgsl.
import shader from '../../../../shaders/image/lookup.wgsl';
import type { Agreement, Sampler, Table } from '../../../core/sampler.js';
import { rowSine, sinPi } from './brightness.js';
import type { ImageShape } from './imageShape.js';

/** Twin of RNG_IMAGE_SLACK. */
const SLACK = 2 ** -20;

/** Of directions and densities. */
export const IMAGE_AGREEMENT: Agreement = {
  tolerance: 4e-6,
  scale: (x) => Math.max(1, Math.abs(x)),
};

export function imageProbabilities(shape: ImageShape, table: Uint32Array): Float32Array {
  const count = shape.width * shape.height;
  return new Float32Array(table.buffer, 8 * count, count);
}

/** The area of a pixel of this row: on the unit square, or in steradians. */
export function pixelArea({ width, height, equirectangular }: ImageShape, row: number): number {
  if (!equirectangular) return 1 / (width * height);
  return ((4 * Math.PI) / width) * rowSine(row, height) * sinPi(0.5 / height);
}

function pixelDensity(
  shape: ImageShape,
  probabilities: Float32Array,
  u: number,
  v: number,
): number {
  const { width, height } = shape;
  const row = Math.min(Math.floor(v * height), height - 1);
  const column = Math.min(Math.floor(u * width), width - 1);
  return probabilities[row * width + column]! / pixelArea(shape, row);
}

/** At a point (u, v), or in a direction (x, y, z) if the image is equirectangular. */
export function densityAt(
  shape: ImageShape,
  probabilities: Float32Array,
  point: ArrayLike<number>,
): number {
  const { equirectangular } = shape;
  const { 0: x, 1: y, 2: z } = point as [number, number, number];
  const u = equirectangular ? Math.atan2(z, x) / (2 * Math.PI) + 0.5 : x;
  const v = equirectangular ? Math.atan2(Math.hypot(x, z), y) / Math.PI : y;
  if (u < 0 || u > 1 || v < 0 || v > 1) return 0;
  let density = pixelDensity(shape, probabilities, u, v);
  for (let corner = 0; corner < 4 && equirectangular && density === 0; corner++) {
    const [across, down] = [corner & 1 ? SLACK : -SLACK, corner > 1 ? SLACK : -SLACK];
    density = pixelDensity(shape, probabilities, (u + across + 1) % 1, Math.max(v + down, 0));
  }
  return density;
}

/** Turns the bits of a point that any image gave into this one's density there. */
export function imageLookup(shape: ImageShape, tables: readonly Table[]): Sampler<Float32Array> {
  const { width, height, equirectangular } = shape;
  const size = equirectangular ? 3 : 2;
  const bits = new Uint32Array(size);
  const point = new Float32Array(bits.buffer);
  let views: { table: Uint32Array; probabilities: Float32Array } | undefined;
  return {
    words: size,
    values: 1,
    dimensions: 1,
    array: Float32Array,
    shader,
    entry: equirectangular ? 'rng_image_direction_lookup' : 'rng_image_point_lookup',
    args: [],
    tables,
    transform(words, at, end, out, to, given) {
      const table = given[0]!.data as Uint32Array;
      if (views?.table !== table)
        views = { table, probabilities: imageProbabilities(shape, table) };
      while (at < end) {
        for (let d = 0; d < size; d++) bits[d] = words[at++]!;
        out[to++] = densityAt(shape, views.probabilities, point);
      }
    },
    // Devices round a direction differently, so one at the edge of a pixel may fall on either side.
    agreement: { ...IMAGE_AGREEMENT, flipRate: equirectangular ? SLACK * (width + height) : 0 },
  };
}
