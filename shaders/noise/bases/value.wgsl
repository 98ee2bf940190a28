// Value noise: a random height at each corner of a cell, blended smoothly. No value passes 128.
import package::noise::bases::blend::{rng_blend_fade, rng_blend_join, rng_blend_square};
import package::noise::bases::sites::rng_site_ends;
import package::noise::exactSum::RngExactNoiseSum;
import package::noise::lattice::{RngOctave, rng_noise_mix};

// Heights stop 128 units short of either end, which is more than the blends' roundings add up to.
fn rng_value_corner(corner: u32) -> RngExactNoiseSum {
  return RngExactNoiseSum((i32(rng_noise_mix(corner)) >> 12u) * 256 + 128, vec4i());
}

// `rest` has the words of the later axes.
fn rng_value_square(at: RngOctave, rest: u32) -> RngExactNoiseSum {
  let ends = rng_site_ends(at);
  let corners = ends.x.xyxy ^ (ends.y ^ vec2u(rest)).xxyy;
  return rng_blend_square(
    rng_value_corner(corners.x), rng_value_corner(corners.y), rng_value_corner(corners.z), rng_value_corner(corners.w),
    rng_blend_fade(at.x), rng_blend_fade(at.y));
}

fn rng_value_cube(at: RngOctave, rest: u32) -> RngExactNoiseSum {
  let faces = rng_site_ends(at).z ^ vec2u(rest);
  return rng_blend_join(rng_value_square(at, faces.x), rng_value_square(at, faces.y), rng_blend_fade(at.z), vec4i(0, 0, 1, 0));
}

fn rng_value1(at: RngOctave) -> RngExactNoiseSum {
  let ends = rng_site_ends(at).x;
  return rng_blend_join(rng_value_corner(ends.x), rng_value_corner(ends.y), rng_blend_fade(at.x), vec4i(1, 0, 0, 0));
}

fn rng_value2(at: RngOctave) -> RngExactNoiseSum {
  return rng_value_square(at, 0u);
}

fn rng_value3(at: RngOctave) -> RngExactNoiseSum {
  return rng_value_cube(at, 0u);
}

fn rng_value4(at: RngOctave) -> RngExactNoiseSum {
  let cubes = rng_site_ends(at).w;
  return rng_blend_join(rng_value_cube(at, cubes.x), rng_value_cube(at, cubes.y), rng_blend_fade(at.w), vec4i(0, 0, 0, 1));
}
