@fragment
fn show(@builtin(position) position: vec4f) -> @location(0) vec4f {
  let pixel = vec2u(position.xy) / film.grain;
  let pane = pixel.x / film.size.x;
  let radiance = mean_at(pixel % film.size, 2u * pane).rgb;
  return vec4f(pow(max(1.0 - exp(-radiance), vec3f(1e-6)), vec3f(1.0 / 2.2)), 1.0);
}
