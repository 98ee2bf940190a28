// From 0 to 3, for a value of the biome layer.
fn biome_of(noise: f32) -> i32 {
  return min(i32(floor(2.0 * noise)) + 2, 3);
}
