// The density of a field. Twin of src/scatter/density.ts. The host adds the field, as `rng_field`.
import package::noise::field::RngPlace;
import package::noise::lattice::rng_noise_fixed;
import package::scatter::kernels::board::rng_scatter_job;

fn rng_scatter_density(at: vec2i) -> u32 {
  // Within 2^29 units a position is an f32, so no step rounds.
  let p = vec2f(clamp(at, vec2i(-0x20000000), vec2i(0x20000000))) * rng_scatter_job.unit;
  let held = clamp(p, vec2f(-0x1p30f), vec2f(0x1p30f));
  let value = rng_field(RngPlace(rng_noise_fixed(0, held.x), rng_noise_fixed(0, held.y), vec2u(), vec2u()), 0u).value;
  return u32(saturate(value) * f32(RNG_SCATTER_FULL));
}
