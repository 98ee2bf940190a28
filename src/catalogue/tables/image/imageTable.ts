// Builds the table that shaders/distributions/onImage.wgsl describes.
import { sharesOf, writeProbabilities } from '../alias/shares.js';
import { sweep } from '../alias/sweep.js';
import { accumulate } from '../cdf/build.js';
import { CDF_END, widthOf, writeWidths } from '../cdf/search.js';
import { imageProbabilities } from './imageDensity.js';
import type { ImageShape } from './imageShape.js';

export const imageTableWords = ({ width, height, method }: ImageShape): number =>
  3 * width * height + (method ? 2 * height : 0) + 2;

export function buildImageTable(shape: ImageShape, weights: Float32Array): Uint32Array {
  const { width, height } = shape;
  const table = new Uint32Array(imageTableWords(shape));
  const probabilities = imageProbabilities(shape, table);
  const shares = sharesOf(weights);
  if (shape.method) {
    const rows = table.subarray(3 * width * height, -2);
    const rowOf = (y: number): Uint32Array => shares.subarray(2 * width * y, 2 * width * (y + 1));
    for (let y = 0; y < height; y++) rows.set(accumulate(rowOf(y), true), 2 * y);
    accumulate(rows, true);
    for (let y = 0; y < height; y++) {
      const out = probabilities.subarray(width * y, width * (y + 1));
      writeWidths(rowOf(y), out, widthOf(rows, 0, height, y) / CDF_END);
    }
  } else {
    writeProbabilities(shares, probabilities);
    sweep(shares);
  }
  table.set(shares);
  table.set([width, height], table.length - 2);
  return table;
}
