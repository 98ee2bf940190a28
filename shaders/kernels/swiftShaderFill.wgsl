// What SwiftShader's fills have in place of the functions of the same names.
import package::kernels::fillAny::{rng_output, rng_spare, rng_store_tile};
import package::kernels::tile::{rng_blocks, rng_input};

// It shifts one lane at a time, so an exact sum of floats moves the bits, if there are at most 22. The
// constant is 1.5 * 2^23 units of 2^by, which keeps the sum's exponent fixed.
fn rng_shift_right(a: u32, by: u32) -> u32 {
  let unit = 1u << (by & 31u);
  let sum = f32(bitcast<i32>(a & (0u - unit))) + f32(unit) * 0x1.8p23f;
  return select(a >> (by & 31u), bitcast<u32>(sum) & (0xffffffffu >> (by & 31u)), by > 9u);
}

// A CPU has a quick 32-bit multiply, which Philox then uses. This is the high half of a * b,
// less a * `rest`, where b = rest * 2^32 + high * 2^16 + low. Each multiplier is split so that the cross
// terms, with `bias` * 2^16 added, fit 32 bits and need no carry.
fn rng_philox_high(a: u32, product: u32, high: u32, low: u32, bias: u32) -> u32 {
  let a_low = a & 0xffffu;
  let a_high = rng_shift_right(a, 16u);
  let cross = a_high * low + a_low * high + bias * 0x10000u;
  return a_high * high + rng_shift_right(cross, 16u) - bias + u32(product < a_low * low);
}

fn rng_philox_times_first(a: u32) -> vec2u {
  let low = a * 0xd2511f53u;
  return vec2u(low, rng_philox_high(a, low, 0xd251u, 0x1f53u, 0u));
}

fn rng_philox_times_second(a: u32) -> vec2u {
  let low = a * 0xcd9e8d57u;
  return vec2u(low, rng_philox_high(a, low, 0xffffcd9eu, 0x8d57u, 0x3262u) + a);
}

// An invocation makes a run of tiles, since starting one is slow and a barrier is slower. If they are
// shifted, the run starts with a spare tile, for its last block.
fn rng_fill(id: u32) {
  var job = rng_input.job;
  // This changes nothing. Each store checks the length, and SwiftShader then works that out only once.
  job.count = min(job.count, arrayLength(&rng_output));
  var before = vec4u();
  let spare = rng_spare(job);
  let turns = job.turns + spare;
  let first = id * job.turns - spare;
  // A constant bound spares the loop the counter with which Dawn makes sure that it ends.
  for (var turn = 0u; turn < 256u; turn++) {
    var blocks: array<vec4u, RNG_BLOCKS>;
    // This makes RNG_NEW_BLOCKS at a time: all of them, or one if they would be slow to compile. Even
    // one turn is a loop, since SwiftShader gives its registers to the innermost.
    for (var b = 0u; b < 16u; b += RNG_NEW_BLOCKS) {
      let made = rng_blocks(job.key, vec4u(job.block, job.stream), (first + turn) * RNG_BLOCKS + spare + b, true);
      // They move down the array, which a variable index would put in memory.
      for (var i = 0u; i < RNG_BLOCKS; i++) {
        let later = i + RNG_NEW_BLOCKS;
        blocks[i] = select(made[later % RNG_BLOCKS], blocks[later % RNG_BLOCKS], later < RNG_BLOCKS);
      }
      if (b + RNG_NEW_BLOCKS * min(turns, 1u) == RNG_BLOCKS) {
        break;
      }
    }
    rng_store_tile(job, first + turn, turn >= spare, before, blocks);
    before = blocks[RNG_BLOCKS - 1u];
    // SwiftShader would run the body once more after a test at the top has failed.
    if (turn + 1u == turns) {
      return;
    }
  }
}
