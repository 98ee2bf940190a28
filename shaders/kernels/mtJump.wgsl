// Jumps states ahead. Word j of the result is the XOR of words i + j of the source's sequence, over
// the terms x^i of the polynomial. Workgroup (x, y) does state x, and share y of the terms.
// The host declares RNG_SHARE, the steps of 224 terms in a share, and unrolls the loops that count to constants.
import package::engines::mt19937::{RNG_MT19937_STATE, RNG_MT19937_STEP};
import package::kernels::mtJumpRing::{rng_jump_get, rng_jump_set, rng_jump_step};

// In words. The states that are written must hold zeros.
struct RngJumpJob {
  source: u32,
  destination: u32,
  stride: u32,
  // 0 if each state has its own source. 1 if they share one, and each has its own polynomial.
  fan: u32,
}

@group(0) @binding(0) var<uniform> rng_jump_job: RngJumpJob;
@group(0) @binding(1) var<storage, read_write> rng_jump_states: array<atomic<u32>>;
@group(0) @binding(2) var<storage, read> rng_jump_polynomial: array<u32>;

// Each invocation sums four quads, in registers, so that a word it loads serves 16 terms.
const RNG_JUMP_WORKGROUP = 39u;
const RNG_JUMP_QUADS = 4u;
const RNG_JUMP_NIBBLES = 4u;

fn rng_jump_load(at: u32) -> vec4u {
  return vec4u(
    atomicLoad(&rng_jump_states[at]),
    atomicLoad(&rng_jump_states[at + 1u]),
    atomicLoad(&rng_jump_states[at + 2u]),
    atomicLoad(&rng_jump_states[at + 3u])
  );
}

// What four terms add to a quad whose words start at `a`. Each mask is all ones or 0.
fn rng_jump_terms(a: vec4u, b: vec4u, masks: vec4u) -> vec4u {
  return (a & masks.xxxx) ^ (vec4u(a.yzw, b.x) & masks.yyyy) ^
    (vec4u(a.zw, b.xy) & masks.zzzz) ^ (vec4u(a.w, b.xyz) & masks.wwww);
}

@compute @workgroup_size(RNG_JUMP_WORKGROUP)
fn rng_main(@builtin(workgroup_id) group: vec3u, @builtin(local_invocation_index) invocation: u32) {
  let own = invocation * RNG_JUMP_QUADS;
  let place = group.x * rng_jump_job.stride + 4u * own;
  let fanned = group.x * rng_jump_job.fan;
  let source = rng_jump_job.source + place - fanned * rng_jump_job.stride;
  let polynomial = 624u * fanned;
  for (var q = 0u; q < RNG_JUMP_QUADS; q += 2u) {
    rng_jump_set((own + q) / 2u, rng_jump_load(source + 4u * q), rng_jump_load(source + 4u * q + 4u));
  }
  workgroupBarrier();

  var made = RNG_MT19937_STATE;
  for (var skipped = 0u; skipped < group.y * RNG_SHARE; skipped++) {
    rng_jump_step(made, invocation);
    made += RNG_MT19937_STEP;
  }

  var sum: array<vec4u, RNG_JUMP_QUADS>;
  for (var turn = 0u; turn < RNG_SHARE; turn++) {
    var quad = made - RNG_MT19937_STATE;
    rng_jump_step(made, invocation);
    made += RNG_MT19937_STEP;
    var window: array<vec4u, RNG_JUMP_QUADS + 1u>;
    let first = rng_jump_get(quad + own);
    for (var q = 0u; q < RNG_JUMP_QUADS; q++) {
      window[q + 1u] = first[q];
    }
    loop {
      // The last step reaches past the polynomial's 624 words.
      let word = select(0u, rng_jump_polynomial[polynomial + min(quad / 8u, 623u)], quad / 8u < 624u);
      let terms = vec4u(word >> (4u * (quad % 8u)));
      let ahead = rng_jump_get(quad + own + RNG_JUMP_QUADS);
      for (var n = 0u; n < RNG_JUMP_NIBBLES; n++) {
        let present = (terms & (vec4u(1u, 2u, 4u, 8u) << vec4u(4u * n))) != vec4u();
        let masks = select(vec4u(), vec4u(0xffffffffu), present);
        for (var q = 0u; q < RNG_JUMP_QUADS; q++) {
          window[q] = window[q + 1u];
        }
        window[RNG_JUMP_QUADS] = ahead[n];
        for (var q = 0u; q < RNG_JUMP_QUADS; q++) {
          sum[q] ^= rng_jump_terms(window[q], window[q + 1u], masks);
        }
      }
      continuing {
        quad += RNG_JUMP_NIBBLES;
        break if quad == made - RNG_MT19937_STATE;
      }
    }
    workgroupBarrier();
  }

  for (var q = 0u; q < RNG_JUMP_QUADS; q++) {
    for (var i = 0u; i < 4u; i++) {
      atomicXor(&rng_jump_states[rng_jump_job.destination + place + 4u * q + i], sum[q][i]);
    }
  }
}
