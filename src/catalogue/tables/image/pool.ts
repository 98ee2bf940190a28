// An image that is too large for a table becomes a grey one of cells. Twin of shaders/kernels/pool.wgsl.
import { addLight, type Light, noLight } from './alpha.js';
import { pixelWeights, rowWeights } from './brightness.js';
import { type ImageShape, MAX_PIXELS } from './imageShape.js';
import type { PixelReader } from './pixels.js';

/** Building so many takes about 64 MB, whatever the size of the image. */
const MAX_CELLS = 2 ** 21;
/** Twin of RNG_POOL_LEAST. */
const LEAST = 27 << 23;

/** The shape of the table: the image's own if that fits, and otherwise a whole factor smaller. */
export function cellsOf(shape: ImageShape): ImageShape {
  if (shape.width * shape.height <= MAX_PIXELS) return shape;
  for (let factor = 2; ; factor++) {
    const [width, height] = [Math.ceil(shape.width / factor), Math.ceil(shape.height / factor)];
    if (width * height <= MAX_CELLS) return { ...shape, width, height };
  }
}

/** The first pixel that a cell touches along one side, and the one after its last. */
const startOf = (cell: number, cells: number, side: number): number =>
  Math.floor((cell * side) / cells);
const endOf = (cell: number, cells: number, side: number): number =>
  Math.ceil(((cell + 1) * side) / cells);

/** Pools some rows of weights into one row of cells. */
function poolRow(weights: Float32Array, width: number, out: Float32Array): void {
  const pixels = new Int32Array(weights.buffer);
  const outBits = new Int32Array(out.buffer, out.byteOffset, out.length);
  for (let cell = 0; cell < out.length; cell++) {
    const start = startOf(cell, out.length, width);
    const end = endOf(cell, out.length, width);
    let sum = 0;
    let top = 0;
    for (let row = 0; row < pixels.length; row += width) {
      for (let x = start; x < end; x++) {
        const bits = pixels[row + x]!;
        if (bits === 0) continue;
        const raised = Math.max(top, bits >> 23);
        const mantissa = (bits & 0x7fffff) | 0x800000;
        sum =
          (sum >> Math.min(raised - top, 31)) + (mantissa >> Math.min(raised - (bits >> 23), 31));
        top = raised;
      }
    }
    if (sum === 0) continue;
    out[cell] = Math.floor(sum / ((end - start) * (pixels.length / width)));
    outBits[cell] = Math.max(outBits[cell]! + (top - 150) * 0x800000, LEAST);
  }
}

/**
 * The mean brightness of the pixels that each cell touches, and their light if they have alpha. Only
 * one row of cells is decoded at a time.
 */
export function pool(
  read: PixelReader,
  { width, height, equirectangular, alpha }: ImageShape,
  cells: ImageShape,
): { data: Float32Array; light: Light } {
  const data = new Float32Array(cells.width * cells.height);
  const rows = rowWeights(height, equirectangular);
  const light = noLight();
  for (let y = 0; y < cells.height; y++) {
    const [start, end] = [startOf(y, cells.height, height), endOf(y, cells.height, height)];
    const band = read(start, end);
    if (band.channels === 4) addLight(light, band.data, rows.subarray(start, end));
    const weights = pixelWeights(band.data, band.channels, alpha, rowWeights(end - start, false));
    poolRow(weights, width, data.subarray(y * cells.width, (y + 1) * cells.width));
  }
  return { data, light };
}
