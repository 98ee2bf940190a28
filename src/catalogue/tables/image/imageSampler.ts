// Twin of shaders/distributions/onImage.wgsl, which describes the table.
import shader from '../../../../shaders/distributions/onImage.wgsl';
import type { Bounds, Sampler, SamplerSpec, Table, Transform } from '../../../core/sampler.js';
import { aliasMask, pickAlias } from '../alias/alias.js';
import { fn } from '../../../core/shader/declare.js';
import { shaderOf } from '../../../core/shader/link.js';
import { pickCdf, within } from '../cdf/search.js';
import { sinPi } from './brightness.js';
import { cosTurn, sinTurn } from '../../../core/math/trig.js';
import { mulHigh } from '../../../core/math/wide.js';
import { IMAGE_AGREEMENT, imageLookup, imageProbabilities, pixelArea } from './imageDensity.js';
import type { ImageShape } from './imageShape.js';

const UNIT: Bounds = [0, 1 - 2 ** -24];

function place(word: number, index: number, cells: number): number {
  const start = Math.floor((index * 2 ** 24) / cells);
  return start + 1 + mulHigh(word, Math.floor(2 ** 24 / cells) - 2);
}

function imageTransform(shape: ImageShape): Transform<Float32Array> {
  const { width, height, equirectangular, density, method } = shape;
  const rows = 3 * width * height;
  const mask = aliasMask(width * height);
  const areas = Float64Array.from({ length: height }, (_, row) => pixelArea(shape, row));
  const latitudes = Float64Array.from(
    { length: height + 1 },
    (_, row) => sinPi(row / (2 * height)) ** 2,
  );

  let views: { table: Uint32Array; entries: Uint32Array; probabilities: Float32Array } | undefined;

  return (words, at, end, out, to, tables) => {
    const table = tables[0]!.data as Uint32Array;
    if (views?.table !== table) {
      const entries = table.subarray(0, 2 * width * height);
      views = { table, entries, probabilities: imageProbabilities(shape, table) };
    }
    const { entries, probabilities } = views;
    while (at < end) {
      let row: number, column: number, across: number, along: number;
      if (method) {
        row = pickCdf(table, rows, height, words[at + 1]!);
        column = pickCdf(table, 2 * width * row, width, words[at]!);
        across = within(table, 2 * width * row, width, column, words[at++]!);
        along = within(table, rows, height, row, words[at++]!);
      } else {
        const index = pickAlias(entries, mask, words[at++]! | 0, words[at++]! | 0);
        row = Math.floor(index / width);
        column = index - row * width;
        across = words[at++]! | 0;
        along = words[at++]! | 0;
      }
      const u = place(across, column, width);
      if (equirectangular) {
        const down = ((along >>> 8) + 0.5) * 2 ** -24;
        const north = latitudes[row]! * (1 - down) + latitudes[row + 1]! * down;
        const south = latitudes[height - row]! * (1 - down) + latitudes[height - row - 1]! * down;
        const radius = -2 * Math.sqrt(north * south);
        out[to++] = radius * cosTurn(u << 8);
        out[to++] = south - north;
        out[to++] = radius * sinTurn(u << 8);
      } else {
        out[to++] = u * 2 ** -24;
        out[to++] = place(along, row, height) * 2 ** -24;
      }
      if (density) out[to++] = probabilities[row * width + column]! / areas[row]!;
    }
  };
}

/** A function that has the code of one method only. */
function entryOf(
  { equirectangular, method }: ImageShape,
  dimensions: number,
): Pick<Sampler, 'words' | 'shader' | 'entry'> {
  const [kind, words] = [method ?? 'alias', method ? 2 : 4];
  const value = equirectangular ? 'direction' : 'point';
  const entry = `rng_image_${kind}_${value}${dimensions}`;
  const body = `return rng_image_${value}(rng_image_${kind}_spot(words, size), size).${'xyzw'.slice(0, dimensions)};`;
  const own = fn(entry, { words: `vec${words}u`, size: 'vec2u' }, body, `vec${dimensions}f`);
  return { words, entry, shader: shaderOf([own], [shader]) };
}

/** Draws from an image's table, wherever it was built. */
export function imageSampler(shape: ImageShape, data: Table['data']): SamplerSpec<Float32Array> {
  const { width, height, equirectangular, density } = shape;
  const inexact = equirectangular || density;
  const size = equirectangular ? 3 : 2;
  const tables = [{ name: 'rng_image_table', data }];
  return {
    ...entryOf(shape, size + Number(density)),
    dimensions: size + Number(density),
    array: Float32Array,
    args: [[width, height]],
    tables,
    transform: imageTransform(shape),
    bounds: equirectangular ? undefined : density ? [UNIT, UNIT, [0, Infinity]] : [UNIT],
    agreement: inexact ? IMAGE_AGREEMENT : undefined,
    densities: density
      ? [{ component: size, terms: [{ weight: 1, lookup: imageLookup(shape, tables) }] }]
      : undefined,
  };
}
