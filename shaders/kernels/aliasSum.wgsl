// Adds up the weights and counts the bad ones.
import package::kernels::aliasShare::{rng_alias_key, rng_alias_run_start, rng_alias_weights};
import package::kernels::aliasSums::rng_alias_sums;
import package::kernels::aliasWork::rng_alias_job;
import package::math::wide::rng_add64;

// Adds a 64-bit amount times 2^`bit` to the sum. Whoever makes a word wrap round carries.
fn rng_alias_add(amount: vec2u, bit: u32) {
  let halves = amount >> vec2u(1u);
  var rest = vec3u(amount << vec2u(bit & 31u), 0u) | vec3u(0u, halves >> vec2u(~bit & 31u));
  for (var word = bit / 32u; any(rest != vec3u()); word++) {
    let wrapped = atomicAdd(&rng_alias_sums.words[word], rest.x) > ~rest.x;
    rest = vec3u(rng_add64(rest.yz, vec2u(u32(wrapped), 0u)), 0u);
  }
}

fn rng_alias_sum_run(run: u32) {
  // SwiftShader compares signed numbers sooner than unsigned ones.
  let left = i32(rng_alias_job.count - run * RNG_RUN);
  let start = rng_alias_run_start(run);
  let stride = rng_alias_job.stride;
  var keys: array<u32, RNG_RUN>;
  var largest = 0u;
  var bad = 0u;
  for (var i = 0u; i < RNG_RUN; i++) {
    let bits = select(0u, rng_alias_weights[start + u32(min(i32(i), left - 1)) * stride], i32(i) < left);
    keys[i] = rng_alias_key(bits);
    largest = max(largest, keys[i]);
    bad |= select(0u, 1u << i, (bits >= 0x7f800000u) & (bits != 0x80000000u));
  }
  if (bad != 0u) {
    atomicAdd(&rng_alias_sums.bad, countOneBits(bad));
    atomicMax(&rng_alias_sums.first_bad, ~(run * RNG_RUN + firstTrailingBit(bad)));
  }
  if (largest == 0u) {
    return;
  }

  // Scaled so that the largest is just below 2^16, a weight splits exactly into three digits of 16
  // bits. What is below those is left out. The digits' sums are too small to round.
  let exponent = largest >> 23u;
  let least = (exponent - 48u) << 23u;
  var sum = vec3f();
  for (var i = 0u; i < RNG_RUN; i++) {
    let high = bitcast<f32>(max(keys[i], least) - least + (94u << 23u));
    let middle = (high - trunc(high)) * 0x1p16f;
    sum += trunc(vec3f((middle - trunc(middle)) * 0x1p16f, middle, high));
  }
  let digits = vec3u(sum);
  rng_alias_add(rng_add64(digits.xz, vec2u(digits.y << 16u, digits.y >> 16u)), exponent - 50u);
}

@compute @workgroup_size(RNG_WORKGROUP)
fn rng_main(@builtin(global_invocation_id) id: vec3u) {
  let run = rng_alias_job.start + id.x;
  if (run >= rng_alias_job.end) {
    return;
  }
  rng_alias_sum_run(run);
}
