// Turns the sum into the scale of the shares, and into the status.
import package::kernels::aliasSums::{RNG_SUM_WORDS, rng_alias_sums};
import package::kernels::aliasWork::{RNG_BIN, RngAliasScale, rng_alias_job, rng_alias_minus};
import package::math::wide::rng_add64;

struct RngAliasStatus {
  ok: u32,
  all_zero: u32,
  bad_weights: u32,
  first_bad: u32,
  // The bits of an f32.
  total: u32,
}

@group(0) @binding(7) var<storage, read_write> rng_alias_status: RngAliasStatus;

// The sum's top 48 bits as (low, high), and the place of its leading 1.
fn rng_alias_top_of_sum() -> vec3u {
  var window = vec3u();
  var top = vec4u();
  for (var i = 0u; i < RNG_SUM_WORDS; i++) {
    window = vec3u(window.yz, atomicLoad(&rng_alias_sums.words[i]));
    top = select(top, vec4u(window, i), window.z != 0u);
  }
  let zeros = countLeadingZeros(top.z) & 31u;
  let bits = (top.yz << vec2u(zeros & 31u)) | ((top.xy >> vec2u(1u)) >> vec2u(~zeros & 31u));
  return vec3u((bits.x >> 16u) | (bits.y << 16u), bits.y >> 16u, 32u * top.w + 31u - zeros);
}

// A little more than count * 2^38 / sum, to 40 bits, by long division.
fn rng_alias_scale(sum: vec3u, count: u32) -> RngAliasScale {
  let zeros = countLeadingZeros(count) & 31u;
  var rest = vec2u((count << zeros) << 16u, (count << zeros) >> 16u);
  let short = bitcast<i32>(rng_alias_minus(rest, sum.xy).y) < 0;
  rest = select(rest, rng_add64(rest, rest), short);
  var quotient = vec2u();
  for (var i = 0u; i < 40u; i++) {
    let less = rng_alias_minus(rest, sum.xy);
    let fits = bitcast<i32>(less.y) >= 0;
    quotient = rng_add64(quotient, quotient) | vec2u(u32(fits), 0u);
    rest = select(rest, less, fits);
    rest = rng_add64(rest, rest);
  }
  quotient = rng_add64(quotient, vec2u(1u, 0u));
  let top = (quotient.x >> 24u) | (quotient.y << 8u);
  let parts = vec2f(f32(quotient.x & 0xffffffu) * 0x1p-32f, f32(top) * 0x1p-8f);
  return RngAliasScale(quotient.x, top, parts, sum.z + zeros + u32(short) - 4u, 0u);
}

fn rng_alias_report(sum: vec3u) {
  let all_zero = sum.y == 0u;
  let bad = atomicLoad(&rng_alias_sums.bad);
  let first_bad = ~atomicLoad(&rng_alias_sums.first_bad);
  let mantissa = ((sum.y << 8u) | (sum.x >> 24u)) & 0x7fffffu;
  let total = select(0u, min(((sum.z - 69u) << 23u) | mantissa, 0x7f7fffffu), sum.z > 69u);
  rng_alias_status = RngAliasStatus(u32(bad == 0u && !all_zero), u32(all_zero), bad, first_bad, total);
}

// Each invocation works the scale out for itself, which costs less than a dispatch or a barrier.
// The one that starts with run 0 writes the status.
fn rng_alias_find_scale(run: u32) -> RngAliasScale {
  let sum = rng_alias_top_of_sum();
  if (run == 0u) {
    rng_alias_report(sum);
  }
  // With no weight to go by, each item fills its own bin.
  if (sum.y == 0u) {
    return RngAliasScale(0u, 0u, vec2f(), 0u, RNG_BIN.y);
  }
  return rng_alias_scale(sum, rng_alias_job.count);
}

fn rng_alias_clear_sums() {
  atomicStore(&rng_alias_sums.bad, 0u);
  atomicStore(&rng_alias_sums.first_bad, 0u);
  for (var i = 0u; i < RNG_SUM_WORDS; i++) {
    atomicStore(&rng_alias_sums.words[i], 0u);
  }
}
