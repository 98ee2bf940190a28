// Twin of shaders/distributions/onImage.wgsl, which describes the table.
import shader from '../../../../shaders/distributions/onImage.wgsl';
import type { Bounds, SamplerSpec, Table, Transform } from '../../../core/sampler.js';
import { aliasMask, pickAlias } from '../alias/alias.js';
import { sinPi } from './brightness.js';
import { cosTurn, sinTurn } from '../../../core/math/trig.js';
import { mulHigh } from '../../../core/math/wide.js';
import { IMAGE_AGREEMENT, imageLookup, imageProbabilities, pixelArea } from './imageDensity.js';
import type { ImageShape } from './imageShape.js';

const UNIT: Bounds = [0, 1 - 2 ** -24];

export const imageTableWords = ({ width, height }: ImageShape): number => 3 * width * height + 2;

function place(word: number, index: number, cells: number): number {
  const start = Math.floor((index * 2 ** 24) / cells);
  return start + 1 + mulHigh(word, Math.floor(2 ** 24 / cells) - 2);
}

function imageTransform(shape: ImageShape): Transform<Float32Array> {
  const { width, height, equirectangular, density } = shape;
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
    for (; at < end; at += 4) {
      const index = pickAlias(entries, mask, words[at]! | 0, words[at + 1]! | 0);
      const row = Math.floor(index / width);
      const u = place(words[at + 2]! | 0, index - row * width, width);
      if (equirectangular) {
        const down = ((words[at + 3]! >>> 8) + 0.5) * 2 ** -24;
        const north = latitudes[row]! * (1 - down) + latitudes[row + 1]! * down;
        const south = latitudes[height - row]! * (1 - down) + latitudes[height - row - 1]! * down;
        const radius = -2 * Math.sqrt(north * south);
        out[to++] = radius * cosTurn(u << 8);
        out[to++] = south - north;
        out[to++] = radius * sinTurn(u << 8);
      } else {
        out[to++] = u * 2 ** -24;
        out[to++] = place(words[at + 3]! | 0, row, height) * 2 ** -24;
      }
      if (density) out[to++] = probabilities[index]! / areas[row]!;
    }
  };
}

/** Draws from an image's table, wherever it was built. */
export function imageSampler(shape: ImageShape, data: Table['data']): SamplerSpec<Float32Array> {
  const { width, height, equirectangular, density } = shape;
  const inexact = equirectangular || density;
  const size = equirectangular ? 3 : 2;
  const tables = [{ name: 'rng_image_table', data }];
  return {
    words: 4,
    dimensions: size + Number(density),
    array: Float32Array,
    shader,
    entry: `rng_on_image${density ? '' : '_bare'}${equirectangular ? '_direction' : ''}_from`,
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
