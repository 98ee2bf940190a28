// How PyTorch's CPU generator turns words into floats.
import package::math::log::rng_log;
import package::math::trig::rng_cos_sin;

// The low 24 bits, in [0, 1). From `limit` up it is 0.
fn rng_torch_rand_from(word: u32, limit: f32) -> f32 {
  let value = f32(i32(word & 0xffffffu)) * 0x1p-24f;
  return select(0.0, value, value < limit);
}

fn rng_torch_pair(radial: u32, angular: u32) -> vec2f {
  let radius = sqrt(abs(2.0 * rng_log(f32(i32(0x1000000u - (radial & 0xffffffu))) * 0x1p-24f)));
  return radius * rng_cos_sin(angular * 256u);
}

// Box-Muller, whose pairs are eight apart.
fn rng_torch_randn_from(words: array<u32, 16>) -> array<f32, 16> {
  let a = rng_torch_pair(words[0], words[8]);
  let b = rng_torch_pair(words[1], words[9]);
  let c = rng_torch_pair(words[2], words[10]);
  let d = rng_torch_pair(words[3], words[11]);
  let e = rng_torch_pair(words[4], words[12]);
  let f = rng_torch_pair(words[5], words[13]);
  let g = rng_torch_pair(words[6], words[14]);
  let h = rng_torch_pair(words[7], words[15]);
  return array(a.x, b.x, c.x, d.x, e.x, f.x, g.x, h.x, a.y, b.y, c.y, d.y, e.y, f.y, g.y, h.y);
}
