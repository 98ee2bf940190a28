import { type Distribution, samplerOf } from '../core/distribution.js';
import { scopeOf } from '../core/shader/link.js';
import { ownTable } from '../wgsl/tableBuffer.js';
import { type TableTexture, texelsOf } from './layout.js';

/**
 * The table of a table sampler, as the texels of the texture that `glsl({ tables })` reads. For
 * `discreteProbability`, pass the probabilities in a `Float32Array`. A row holds 32 KB, so a table fits
 * every device up to 64 MB, and beyond that if `height` is within `MAX_TEXTURE_SIZE`.
 *
 * An integer texture reads as zeros unless both its filters are `NEAREST`.
 *
 * @example
 * const { data, width, height } = tableTexture(discrete([5, 3, 1]));
 * gl.texImage2D(gl.TEXTURE_2D, 0, gl.RGBA32UI, width, height, 0, gl.RGBA_INTEGER, gl.UNSIGNED_INT, data);
 * gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_MIN_FILTER, gl.NEAREST);
 * gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_MAG_FILTER, gl.NEAREST);
 */
export function tableTexture(distribution: Distribution | Float32Array): TableTexture {
  const where = 'tableTexture';
  if (distribution instanceof Float32Array) return texelsOf(distribution, 'f32');
  const { name, data } = ownTable(where, distribution);
  if (!ArrayBuffer.isView(data)) {
    throw new TypeError(
      `${where}: distribution has a table that was built on a WebGPU device, which WebGL2 cannot read; build it from an array`,
    );
  }
  return texelsOf(data, scopeOf([samplerOf(where, distribution).shader]).get(name)!.item!);
}
