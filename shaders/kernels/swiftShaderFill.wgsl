// What SwiftShader's fills have in place of the functions of the same names, besides softwareFill.wgsl.

// It shifts one lane at a time, so an exact sum of floats moves the bits, if there are at most 22. The
// constant is 1.5 * 2^23 units of 2^by, which keeps the sum's exponent fixed.
fn rng_shift_right(a: u32, by: u32) -> u32 {
  let unit = 1u << (by & 31u);
  let sum = f32(bitcast<i32>(a & (0u - unit))) + f32(unit) * 0x1.8p23f;
  return select(a >> (by & 31u), bitcast<u32>(sum) & (0xffffffffu >> (by & 31u)), by > 9u);
}

// It converts with the CPU's own instruction, which rounds to nearest with ties to even.
fn rng_exact_float(a: i32) -> f32 {
  return f32(a);
}
