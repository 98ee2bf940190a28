// Sobol points, passed through a warp. An invocation makes one chunk of a point: RNG_SOBOL_COPIES of
// the warp's values. So a point's width is data, and 256 dimensions take the same code as four.
// The host declares the RNG_SOBOL_ sizes, and what it declares for kernels/tile.wgsl.
import package::distributions::sobolTable::rng_sobol_look_up;
import package::math::owen::{rng_owen_dimension_keys, rng_owen_flip, rng_owen_set_keys, rng_owen_shuffle};

struct RngSobolJob {
  key: vec4u,
  set_number: u32,
  // The index of the first point, and how many are wanted.
  start: u32,
  count: u32,
  // The warp's values in a point, and the chunks that hold them.
  copies: u32,
  chunks: u32,
  // Where the first point goes and how far apart points are, in elements of the output.
  first: u32,
  stride: u32,
  // An invocation makes its chunk of points this far apart, so that they share the work on keys.
  span: u32,
  @align(16) params: RngParams,
}

@group(0) @binding(0) var<uniform> rng_input: RngSobolJob;
@group(0) @binding(1) var<storage, read_write> rng_output: array<u32>;

fn rng_sobol_store(point: u32, chunk: u32, groups: array<vec4u, RNG_SOBOL_GROUPS>) {
  for (var c = 0u; c < RNG_SOBOL_COPIES; c++) {
    var words: array<u32, RNG_WORDS>;
    for (var i = 0u; i < RNG_WORDS; i++) {
      words[i] = groups[(c * RNG_WORDS + i) / 4u][(c * RNG_WORDS + i) % 4u];
    }
    var scalars = rng_group(words);
    let copy = chunk * RNG_SOBOL_COPIES + c;
    let to = rng_input.first + point * rng_input.stride + copy * RNG_SCALARS;
    if (copy < rng_input.copies) {
      for (var i = 0u; i < RNG_SCALARS; i++) {
        rng_output[to + i] = scalars[i];
      }
    }
  }
}

@compute @workgroup_size(RNG_WORKGROUP)
fn rng_main(@builtin(global_invocation_id) id: vec3u) {
  var point = id.x / rng_input.chunks;
  let chunk = id.x - point * rng_input.chunks;
  if (point >= rng_input.span) {
    return;
  }
  let first_group = chunk * RNG_SOBOL_GROUPS;
  // A last chunk may reach past the point, and so past the table. It reads the point's last group
  // again, for values that are not stored.
  let last_own = (rng_input.copies * RNG_WORDS - 1u) / 4u - first_group;
  let set_keys = rng_owen_set_keys(rng_input.key, rng_input.set_number);
  var keys: array<vec4u, RNG_SOBOL_GROUPS>;
  for (var g = 0u; g < RNG_SOBOL_GROUPS; g++) {
    keys[g] = rng_owen_dimension_keys(set_keys.x, 4u * (first_group + g));
  }

  loop {
    var index = rng_input.start + point;
    if (RNG_SOBOL_SCRAMBLES == 1u) {
      index = rng_owen_shuffle(set_keys, index);
    }
    var groups: array<vec4u, RNG_SOBOL_GROUPS>;
    for (var g = 0u; g < RNG_SOBOL_GROUPS; g++) {
      var reversed = rng_sobol_look_up(index, first_group + min(g, last_own));
      if (RNG_SOBOL_SCRAMBLES == 1u) {
        reversed = rng_owen_flip(reversed, keys[g], set_keys.y);
      }
      groups[g] = reverseBits(reversed);
    }
    rng_sobol_store(point, chunk, groups);
    continuing {
      point += rng_input.span;
      break if point >= rng_input.count;
    }
  }
}
