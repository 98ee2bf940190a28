// How a table lies in an RGBA32UI texture. The first texel holds its number of items, and its words follow.
import { lengthOf } from '../core/shader/entry.js';

/** The texels in a row. Every WebGL2 device allows this many. */
export const ROW = 2048;

/** The words from one item of a table to the next. */
export const strideOf = (components: number): number => (components === 3 ? 4 : components);

/** The texels of an `RGBA32UI` texture. See {@link tableTexture}. */
export interface TableTexture {
  readonly data: Uint32Array<ArrayBuffer>;
  readonly width: number;
  readonly height: number;
}

/** The texture of a table whose items have the WGSL type `item`. */
export function texelsOf(table: Uint32Array | Float32Array, item: string): TableTexture {
  const texels = 1 + Math.ceil(table.length / 4);
  const [width, height] = [Math.min(texels, ROW), Math.ceil(texels / ROW)];
  const data = new Uint32Array(4 * width * height);
  data[0] = table.length / strideOf(lengthOf(item));
  data.set(new Uint32Array(table.buffer, table.byteOffset, table.length), 4);
  return { data, width, height };
}
