// The weights of a texture that is too large for a table: for each cell, the mean brightness of the
// pixels that it touches. It is in integers and in a fixed order, so that the CPU gives the same.
import package::kernels::aliasSums::RngAliasSums;
import package::kernels::brightness::{RNG_BAD_PIXEL, RNG_ONE, rng_brightness, rng_brightness_at, rng_brightness_job, rng_brightness_row, rng_brightness_weights};

// A bad pixel is counted here, so that it does not put out the rest of its cell.
@group(0) @binding(4) var<storage, read_write> rng_pool_sums: RngAliasSums;

// The bits of 2^-100, which the weight of no row can turn into 0.
const RNG_POOL_LEAST = 0xd800000;

@compute @workgroup_size(RNG_WORKGROUP)
fn rng_pool(@builtin(global_invocation_id) id: vec3u) {
  let size = vec2u(rng_brightness_job.width, rng_brightness_job.height);
  let cells = rng_brightness_job.cells;
  if (id.x >= cells.x) {
    return;
  }
  let start = id.xy * size / cells;
  let end = ((id.xy + 1u) * size + cells - 1u) / cells;
  // The sum is in units of the last place of a float whose exponent is `top`.
  var sum = 0u;
  var top = 0u;
  for (var y = start.y; y < end.y; y++) {
    for (var x = start.x; x < end.x; x++) {
      let bits = rng_brightness_at(vec2u(x, y), RNG_ONE);
      if (bits == RNG_BAD_PIXEL) {
        // Of the cells that touch it, the one with its first corner counts it.
        atomicAdd(&rng_pool_sums.bad, u32(all(vec2u(x, y) * cells >= id.xy * size)));
        atomicMax(&rng_pool_sums.first_bad, ~(y * size.x + x));
      } else if (bits != 0u) {
        let raised = max(top, bits >> 23u);
        let mantissa = (bits & 0x7fffffu) | 0x800000u;
        sum = (sum >> min(raised - top, 31u)) + (mantissa >> min(raised - (bits >> 23u), 31u));
        top = raised;
      }
    }
  }
  let mean = bitcast<i32>(f32(sum / ((end.x - start.x) * (end.y - start.y))));
  let grey = select(max(mean + (i32(top) - 150) * 0x800000, RNG_POOL_LEAST), 0, sum == 0u);
  rng_brightness_weights[id.y * cells.x + id.x] = rng_brightness(vec4i(vec3i(grey), RNG_ONE), rng_brightness_row(id.y));
}
