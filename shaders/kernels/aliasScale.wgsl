// One invocation turns the sum into the scale of the shares, and writes the status.
import package::kernels::aliasSums::RNG_COUNTERS;
import package::kernels::aliasWork::{RNG_BIN, RngAliasScale, rng_alias_job, rng_alias_minus, rng_alias_work};
import package::math::wide::rng_add64;

struct RngAliasStatus {
  ok: u32,
  all_zero: u32,
  bad_weights: u32,
  first_bad: u32,
  // The bits of an f32.
  total: u32,
}

// RngAliasSums without its atomics, each of which would keep this one invocation waiting.
struct RngAliasTotals {
  bad: u32,
  first_bad: u32,
  counters: array<vec2u, RNG_COUNTERS>,
}

@group(0) @binding(2) var<storage, read_write> rng_alias_status: RngAliasStatus;
@group(0) @binding(3) var<storage, read_write> rng_alias_totals: RngAliasTotals;

fn rng_alias_halve(a: vec2u) -> vec2u {
  return vec2u((a.x >> 1u) | (a.y << 31u), a.y >> 1u);
}

// The sum's top 48 bits as (low, high), and the counter that its leading 1 belongs to.
fn rng_alias_take_sum() -> vec3u {
  var carry = vec2u();
  var window = vec2u();
  var sum = vec3u();
  for (var i = 0u; i < RNG_COUNTERS; i++) {
    carry = rng_add64(carry, rng_alias_totals.counters[i]);
    rng_alias_totals.counters[i] = vec2u();
    let bit = carry.x & 1u;
    window = rng_alias_halve(window) | vec2u(0u, bit << 15u);
    sum = select(sum, vec3u(window, i), bit == 1u);
    carry = rng_alias_halve(carry);
  }
  return sum;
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
  let factor = vec2u(quotient.x & 0xfffffu, (quotient.x >> 20u) | (quotient.y << 12u));
  return RngAliasScale(factor, sum.z + zeros + u32(short) - 4u, 0u);
}

@compute @workgroup_size(1)
fn rng_main() {
  let sum = rng_alias_take_sum();
  let all_zero = sum.y == 0u;
  // With no weight to go by, each item fills its own bin.
  rng_alias_work.scale = RngAliasScale(vec2u(), 0u, RNG_BIN.y);
  if (!all_zero) {
    rng_alias_work.scale = rng_alias_scale(sum, rng_alias_job.count);
  }

  let bad = rng_alias_totals.bad;
  let first_bad = ~rng_alias_totals.first_bad;
  rng_alias_totals.bad = 0u;
  rng_alias_totals.first_bad = 0u;
  let mantissa = ((sum.y << 8u) | (sum.x >> 24u)) & 0x7fffffu;
  let total = select(0u, min(((sum.z - 69u) << 23u) | mantissa, 0x7f7fffffu), sum.z > 69u);
  rng_alias_status = RngAliasStatus(u32(bad == 0u && !all_zero), u32(all_zero), bad, first_bad, total);
}
