// Two independent, unbiased pictures differ by twice the error of either, in the mean square. So the
// error can be measured with no reference image. That holds in linear light, and after any blur.
struct Row {
  // Squared errors, after box blurs 1, 2, 4 and 8 pixels wide.
  squares: vec4f,
  brightness: f32,
}

@group(0) @binding(2) var<storage, read_write> rows: array<Row>;

const WIDTHS = vec4u(1, 2, 4, 8);

// A box starts at every pixel. Boxes on a grid would line up with the Z curve and flatter blue noise.
fn squared_errors(corner: vec2u, pane: u32) -> vec4f {
  var boxes = vec4f();
  for (var y = 0u; y < WIDTHS.w; y++) {
    for (var x = 0u; x < WIDTHS.w; x++) {
      let pixel = (corner + vec2u(x, y)) % film.size;
      let difference = mean_at(pixel, 2u * pane).a - mean_at(pixel, 2u * pane + 1u).a;
      boxes += select(vec4f(), vec4f(difference), vec4u(max(x, y)) < WIDTHS);
    }
  }
  let blurred = boxes / vec4f(WIDTHS * WIDTHS);
  return 0.5 * blurred * blurred;
}

@compute @workgroup_size(32)
fn main(@builtin(global_invocation_id) id: vec3u) {
  if (id.x >= film.size.y) { return; }
  var row = Row();
  for (var x = 0u; x < film.size.x; x++) {
    row.squares += squared_errors(vec2u(x, id.x), id.y);
    row.brightness += mean_at(vec2u(x, id.x), 2u * id.y).a;
  }
  rows[id.y * film.size.y + id.x] = row;
}
