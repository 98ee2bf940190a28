// XORWOW. Marsaglia, "Xorshift RNGs" (2003): a linear register of five words, added to a Weyl sequence.

struct RngXorwow {
  older: vec4u,
  newest: u32,
}

const RNG_XORWOW_WEYL = 362437u;

fn rng_xorwow_step(x: RngXorwow) -> RngXorwow {
  let t = x.older.x ^ (x.older.x >> 2u);
  return RngXorwow(vec4u(x.older.yzw, x.newest), x.newest ^ (x.newest << 4u) ^ t ^ (t << 1u));
}

// a, plus b if it is wanted, with no branch.
fn rng_xorwow_add_if(a: RngXorwow, b: RngXorwow, wanted: bool) -> RngXorwow {
  let mask = select(0u, 0xffffffffu, wanted);
  return RngXorwow(a.older ^ (b.older & vec4u(mask)), a.newest ^ (b.newest & mask));
}

// Takes n steps, given the 160 coefficients of x^n modulo the step's characteristic polynomial.
// Haramoto, Matsumoto, Nishimura, Panneton and L'Ecuyer (2008).
fn rng_xorwow_jump(start: RngXorwow, low: vec4u, high: u32) -> RngXorwow {
  var x = start;
  var sum = RngXorwow();
  var words = RngXorwow(low, high);
  for (var w = 0u; w < 5u; w++) {
    for (var bit = 1u; bit != 0u; bit += bit) {
      sum = rng_xorwow_add_if(sum, x, (words.older.x & bit) != 0u);
      x = rng_xorwow_step(x);
    }
    words.older = vec4u(words.older.yzw, high);
  }
  return sum;
}
