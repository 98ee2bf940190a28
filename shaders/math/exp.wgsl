// Exponentials with a small relative error, which never overflow. WGSL allows its own exp an error
// of 3 + 2|x| ulp, and has no expm1. scripts/polynomials.js makes the coefficients.

// exp(r) - 1 for r in [-log(2) / 2, log(2) / 2].
fn rng_expm1_near_zero(r: f32) -> f32 {
  var p = 0.000198909808f;
  p = p * r + 0.00139336410;
  p = p * r + 0.00833331093;
  p = p * r + 0.0416664650;
  p = p * r + 0.166666667;
  p = p * r + 0.500000001;
  return r + r * r * p;
}

// (exp(x), exp(x) - 1), for x held to where exp(x) is a normal f32.
fn rng_exp_both(x: f32) -> vec2f {
  let held = clamp(x, -87.33, 88.72);
  let twos = round(held * 1.44269504);
  // log(2) comes in two parts, and the product with the first is exact. The min changes nothing,
  // but keeps a compiler from adding the parts up again.
  let rest = min(held - twos * 0.693359375, 1.0) + twos * 2.12194440e-4;
  let small = rng_expm1_near_zero(rest);
  let whole = bitcast<f32>(bitcast<i32>(1.0 + small) + i32(twos) * 0x800000);
  return vec2f(whole, select(whole - 1.0, small, twos == 0.0));
}

// exp(x), relative error below 2e-7. It is 0 below x = -87.33, and stays at 3.39e38 above 88.72.
fn rng_exp(x: f32) -> f32 {
  return select(rng_exp_both(x).x, 0.0, x < -87.33);
}

// exp(x) - 1, relative error below 5e-7. It stays at 3.39e38 above x = 88.72.
fn rng_expm1(x: f32) -> f32 {
  return rng_exp_both(x).y;
}
