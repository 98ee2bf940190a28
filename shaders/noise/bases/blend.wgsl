// Blends the corners of a cell in integers, by Perlin's fade ("Improving noise", 2002).
import package::math::exact::rng_exact_mul;
import package::noise::exactSum::RngExactNoiseSum;

// The fade, and a quarter of its derivative, since a slope's unit is four times a value's. With
// u = 2t - 1, the fade is 1/2 + u (15 - 10 u^2 + 3 u^4) / 16 and its derivative 15 (1 - u^2)^2 / 8.
fn rng_blend_fade(axis: vec3u) -> vec2i {
  let u = i32(axis.y) * 2 - 0x40000000;
  let square = rng_exact_mul(u, u);
  let bump = 0x40000000 - square;
  let fade = 0x20000000 + rng_exact_mul(u, 0x3c000000 + rng_exact_mul(square, (square >> 4u) * 3 - 0x28000000));
  return vec2i(fade, rng_exact_mul(bump, (bump >> 5u) * 15));
}

// Blends along an axis, by the product rule.
fn rng_blend_join(a: RngExactNoiseSum, b: RngExactNoiseSum, fade: vec2i, along: vec4i) -> RngExactNoiseSum {
  let rise = b.value - a.value;
  let turn = b.slope - a.slope;
  let slope = a.slope + vec4i(rng_exact_mul(turn.x, fade.x), rng_exact_mul(turn.y, fade.x), rng_exact_mul(turn.z, fade.x), rng_exact_mul(turn.w, fade.x));
  return RngExactNoiseSum(a.value + rng_exact_mul(rise, fade.x), slope + along * rng_exact_mul(rise, fade.y));
}

fn rng_blend_square(a: RngExactNoiseSum, b: RngExactNoiseSum, c: RngExactNoiseSum, d: RngExactNoiseSum, across: vec2i, up: vec2i) -> RngExactNoiseSum {
  let x = vec4i(1, 0, 0, 0);
  return rng_blend_join(rng_blend_join(a, b, across, x), rng_blend_join(c, d, across, x), up, x.yxzw);
}
