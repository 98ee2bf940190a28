// The map with its contours, and a ring round the aircraft.
@fragment
fn ground(@builtin(position) pixel: vec4f) -> @location(0) vec4f {
  let at = (pixel.xy - 0.5 * view.size) * vec2f(1, -1) / view.pixels_per_km;
  let height = terrain_value2(at);
  let level = 8.0 * height;
  let contour = 1.0 - min(abs(fract(level) - 0.5) / max(fwidth(level), 1e-5), 1.0);
  let land = mix(vec3f(0.02, 0.025, 0.06), vec3f(0.15, 0.17, 0.27), saturate(0.5 + height));
  let ring = saturate(1.8 - abs(distance(at, view.truth) - 0.45) * view.pixels_per_km);
  return vec4f(mix(land + 0.06 * contour, vec3f(0.38, 0.84, 0.78), ring), 1.0);
}
