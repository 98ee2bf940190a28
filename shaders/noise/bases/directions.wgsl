// The slope at a point of a lattice, from the hashes of its coordinates joined by exclusive or.
import package::noise::lattice::rng_noise_mix;

fn rng_perlin_signed(size: i32, bit: u32) -> i32 {
  return select(size, -size, bit != 0u);
}

// One of 32 directions, of length 308 to 312. A parabola stands in for each quarter of the circle.
fn rng_perlin_direction2(corner: u32) -> vec2i {
  let pick = rng_noise_mix(corner) >> 26u;
  // 219 - t^2 + 20t and 219 - t^2 - 20t for t = turn - 7, in small products with no sign.
  let turn = pick & 14u;
  let square = turn * turn;
  return vec2i(rng_perlin_signed(i32(30u + 34u * turn - square), pick & 16u), rng_perlin_signed(i32(310u - (6u * turn + square)), pick & 32u));
}

// One of 48 directions, of length 256: (222, 108, 68) in any order and with any signs. These are
// McLaren's snub cube (1963) and its mirror image, which have a sphere's moments up to the seventh.
fn rng_perlin_direction3(corner: u32) -> vec3i {
  let pick = (rng_noise_mix(corner) >> 8u) * 3u;
  let lesser = select(108, 68, (pick & 0x800000u) != 0u);
  let x = select(lesser, 222, pick < 0x1000000u);
  let z = select(176 - lesser, 222, pick >= 0x2000000u);
  return vec3i(
    rng_perlin_signed(x, pick & 0x100000u),
    rng_perlin_signed(398 - x - z, pick & 0x200000u),
    rng_perlin_signed(z, pick & 0x400000u),
  );
}
