// Gamma values over their sum. The long loop counts with !=, so that the host does not write it out.
import package::math::exp::rng_exp;
import package::math::gammaParts::rng_gamma_parts;

// With every concentration below this, only their ratios matter.
const RNG_LEAST_CONCENTRATION = 0x1p-50f;

// At least one concentration is above 0. Gamma values may be far below any f32, so each is taken
// relative to the one with the highest power.
fn rng_dirichlet_from(words: array<u32, RNG_WORDS>, alpha: array<f32, RNG_DIMENSIONS>) -> array<f32, RNG_DIMENSIONS> {
  var source = words;
  var shapes = alpha;
  var largest = 0.0f;
  for (var i = 0u; i < RNG_DIMENSIONS; i++) {
    largest = max(largest, shapes[i]);
  }
  let lift = select(1.0, RNG_LEAST_CONCENTRATION / largest, largest < RNG_LEAST_CONCENTRATION);

  var shares: array<f32, RNG_DIMENSIONS>;
  var powers: array<f32, RNG_DIMENSIONS>;
  var top = -1e35f;
  for (var i = 0u; i != RNG_DIMENSIONS; i++) {
    let own = vec4u(source[4u * i], source[4u * i + 1u], source[4u * i + 2u], source[4u * i + 3u]);
    let parts = rng_gamma_parts(own, shapes[i] * lift);
    shares[i] = parts.factor;
    powers[i] = select(-1e35, parts.power, shapes[i] > 0.0);
    top = max(top, powers[i]);
  }

  var sum = 0.0f;
  for (var i = 0u; i < RNG_DIMENSIONS; i++) {
    shares[i] *= rng_exp(powers[i] - top);
    sum += shares[i];
  }
  for (var i = 0u; i < RNG_DIMENSIONS; i++) {
    // A quotient may be a step off, and a share that has all is exactly 1.
    shares[i] = select(min(shares[i] / sum, 1.0), 1.0, shares[i] == sum);
  }
  return shares;
}
