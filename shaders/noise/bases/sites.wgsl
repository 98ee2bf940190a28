// Hashes for bases that visit many points of a lattice. Each coordinate gives a word, at the cost of
// one product. Join a point's words by exclusive or, and pass that to rng_noise_mix.
import package::noise::lattice::{RngNoiseEnds, RngOctave, rng_noise_layer, rng_noise_wrap};

// The cell that is `step` along from that of an axis, within its period.
fn rng_site_cell(axis: vec3u, step: i32) -> u32 {
  var way = u32(abs(step));
  if ((way > 1u) & (axis.z != 0u)) { way %= axis.z; }
  return select(rng_noise_wrap(axis.x + select(way, axis.z - way, step < 0), axis.z), axis.x, step == 0);
}

// The last step keeps any key from giving a shifted copy of another's field.
fn rng_site_x(at: RngOctave, step: i32) -> u32 {
  let key = rng_noise_layer(at.key, at.index);
  return (rng_site_cell(at.x, step) * 0x9e3779b1u + key.x) ^ key.y;
}

fn rng_site_y(at: RngOctave, step: i32) -> u32 {
  return rng_site_cell(at.y, step) * 0xcc9e2d51u + rng_noise_layer(at.key, at.index).z;
}

fn rng_site_z(at: RngOctave, step: i32) -> u32 {
  return rng_site_cell(at.z, step) * 0x27d4eb2fu + rng_noise_layer(at.key, at.index).y;
}

fn rng_site_w(at: RngOctave, step: i32) -> u32 {
  return rng_site_cell(at.w, step) * 0x2c1b3c6du + rng_noise_layer(at.key, at.index).w;
}

// The words of the cell's two ends.
fn rng_site_ends(at: RngOctave) -> RngNoiseEnds {
  return RngNoiseEnds(
    vec2u(rng_site_x(at, 0), rng_site_x(at, 1)), vec2u(rng_site_y(at, 0), rng_site_y(at, 1)),
    vec2u(rng_site_z(at, 0), rng_site_z(at, 1)), vec2u(rng_site_w(at, 0), rng_site_w(at, 1)));
}
