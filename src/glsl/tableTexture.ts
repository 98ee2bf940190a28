import { type Distribution, samplerOf } from '../core/distribution.js';
import { scopeOf } from '../core/shader/link.js';
import { ownTable } from '../wgsl/tableBuffer.js';
import { type TableTexture, texelsOf } from './layout.js';

/**
 * Gives a WebGL2 shader the table of a `discrete`, an `onMesh` or another table sampler, as the
 * texels of the texture that `glsl({ tables })` reads. For `discreteProbability`, pass the
 * probabilities in a `Float32Array`. A row holds 32 KB, so a table fits every device up to 64 MB,
 * and beyond that if `height` is within `MAX_TEXTURE_SIZE`.
 *
 * In plain WebGL2, upload it as `RGBA32UI`, with `RGBA_INTEGER` and `UNSIGNED_INT`. An integer
 * texture reads as zeros unless both its filters are `NEAREST`.
 *
 * @example
 * const { data, width, height } = tableTexture(discrete([5, 3, 1]));
 * const loot = new DataTexture(data, width, height, RGBAIntegerFormat, UnsignedIntType);
 * loot.needsUpdate = true;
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
