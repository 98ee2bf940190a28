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

fn rng_jump_even(pair: u32) -> vec4u {
  let at = pair & 127u;
  return vec4u(rng_jump_0[at], rng_jump_1[at], rng_jump_2[at], rng_jump_3[at]);
}

fn rng_jump_odd(pair: u32) -> vec4u {
  let at = pair & 127u;
  return vec4u(rng_jump_4[at], rng_jump_5[at], rng_jump_6[at], rng_jump_7[at]);
}

// Four quads from `quad` on, which is even.
fn rng_jump_get(quad: u32) -> array<vec4u, 4> {
  let pair = quad >> 1u;
  return array(rng_jump_even(pair), rng_jump_odd(pair), rng_jump_even(pair + 1u), rng_jump_odd(pair + 1u));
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

// Makes a step from quad `made` on, which is even. All invocations, at least 28, call it together.
fn rng_jump_step(made: u32, invocation: u32) {
  if (invocation < RNG_MT19937_STEP / 2u) {
    let pair = (made >> 1u) + invocation;
    let old = rng_jump_odd(pair - 78u);
    let far = rng_jump_even(pair - 28u);
    let even = rng_mt19937_mix(rng_jump_even(pair - 78u), old.x, rng_jump_odd(pair - 29u), far.x);
    let odd = rng_mt19937_mix(old, rng_jump_0[(pair - 77u) & 127u], far, rng_jump_4[(pair - 28u) & 127u]);
    rng_jump_set(pair, even, odd);
  }
  workgroupBarrier();
}
