// mt19937's ring for the jump kernel, in pairs of quads. It is in eight arrays, and not four, since
// FXC's time over them is longer in a longer shader. engines/mt19937.wgsl says why.
import package::engines::mt19937::{RNG_MT19937_STEP, rng_mt19937_mix};

var<workgroup> rng_jump_0: array<u32, 128>;
var<workgroup> rng_jump_1: array<u32, 128>;
var<workgroup> rng_jump_2: array<u32, 128>;
var<workgroup> rng_jump_3: array<u32, 128>;
var<workgroup> rng_jump_4: array<u32, 128>;
var<workgroup> rng_jump_5: array<u32, 128>;
var<workgroup> rng_jump_6: array<u32, 128>;
var<workgroup> rng_jump_7: array<u32, 128>;

// Quad 2 * `pair` + `after`. Callers give a constant `after`, so no branch is left.
fn rng_jump_get(pair: u32, after: u32) -> vec4u {
  let at = (pair + after / 2u) & 127u;
  if (after % 2u == 0u) {
    return vec4u(rng_jump_0[at], rng_jump_1[at], rng_jump_2[at], rng_jump_3[at]);
  }
  return vec4u(rng_jump_4[at], rng_jump_5[at], rng_jump_6[at], rng_jump_7[at]);
}

fn rng_jump_set(pair: u32, even: vec4u, odd: vec4u) {
  let at = pair & 127u;
  rng_jump_0[at] = even.x;
  rng_jump_1[at] = even.y;
  rng_jump_2[at] = even.z;
  rng_jump_3[at] = even.w;
  rng_jump_4[at] = odd.x;
  rng_jump_5[at] = odd.y;
  rng_jump_6[at] = odd.z;
  rng_jump_7[at] = odd.w;
}

// The quad that comes a state after quad 2 * `pair` + `after`.
fn rng_jump_twist(pair: u32, after: u32) -> vec4u {
  let next = rng_jump_get(pair, after + 1u).x;
  let last = rng_jump_get(pair, after + 100u).x;
  return rng_mt19937_mix(rng_jump_get(pair, after), next, rng_jump_get(pair, after + 99u), last);
}

// Makes a step from quad `made` on, which is even. All invocations, at least 28, call it together.
fn rng_jump_step(made: u32, invocation: u32) {
  if (invocation < RNG_MT19937_STEP / 2u) {
    let pair = made / 2u + invocation;
    rng_jump_set(pair, rng_jump_twist(pair - 78u, 0u), rng_jump_twist(pair - 78u, 1u));
  }
  workgroupBarrier();
}
