// Draws what stands on each site, from signed distances. Sites come north to south, so near hides far.
struct Sprite {
  @builtin(position) position: vec4f,
  // From the thing's foot, with y up.
  @location(0) point: vec2f,
  @location(1) @interpolate(flat, either) look: vec3f,
}

@vertex
fn place(@builtin(vertex_index) corner: u32, @location(0) site: vec2f, @location(1) thing: vec2u) -> Sprite {
  let variant = unpack4x8unorm(thing.y);
  let size = select(0.8 + 0.45 * variant.x, 0.0, thing.x == 0u);
  let point = vec2f(f32(corner & 1u), f32(corner >> 1u)) * vec2f(1.6, 1.7) - vec2f(0.65, 0.3);
  let foot = site - view.origin;
  let pixel = (foot + size * vec2f(point.x, -point.y) - view.corner) * view.pixels_per_cell;
  let clip = (pixel / view.size * 2.0 - 1.0) * vec2f(1.0, -1.0);
  let look = vec3f(f32(thing.x), variant.y, size * view.pixels_per_cell);
  return Sprite(vec4f(clip, 0.0, 1.0), point, look);
}

fn box(p: vec2f, half_width: f32, bottom: f32, top: f32) -> f32 {
  return max(abs(p.x) - half_width, max(bottom - p.y, p.y - top));
}

fn gable(p: vec2f, half_width: f32, bottom: f32, top: f32) -> f32 {
  return max(bottom - p.y, dot(vec2f(abs(p.x), p.y - top), normalize(vec2f(top - bottom, half_width))));
}

// Paints a shape, given as a distance in pixels, over premultiplied `under`.
fn over(under: vec4f, colour: vec3f, distance: f32) -> vec4f {
  return mix(under, vec4f(colour, 1.0), saturate(0.5 - distance));
}

@fragment
fn paint(sprite: Sprite) -> @location(0) vec4f {
  let p = sprite.point;
  let tint = sprite.look.y;
  let px = sprite.look.z;
  let shade = mix(vec3f(1.12, 1.1, 1.0), vec3f(0.7, 0.76, 0.84), saturate(0.5 + p.x * px));
  let shadow = 1.0 - smoothstep(0.6, 1.0, length((p - vec2f(0.24, -0.02)) / vec2f(0.6, 0.22)));
  let ground = vec4f(0.03, 0.08, 0.14, 1.0) * 0.3 * shadow;
  let trunk = over(ground, rgb(0x5b4334), px * box(p, 0.05, 0.0, 0.4));
  var colour: vec4f;
  switch (i32(sprite.look.x)) {
    case 2: {
      let boughs = min(gable(p, 0.4, 0.16, 0.95), gable(p, 0.3, 0.6, 1.32));
      colour = over(trunk, mix(rgb(0x245c4d), rgb(0x3d7d58), tint) * shade, px * boughs);
    }
    case 1, 4: {
      let leaves = select(mix(rgb(0x3f8048), rgb(0x79a344), tint), mix(rgb(0xc4502e), rgb(0xeeb040), tint), sprite.look.x > 1.0);
      let light = 1.18 - 0.55 * smoothstep(0.2, 0.75, distance(p, vec2f(-0.17, 0.8)));
      let crown = min(distance(p, vec2f(0.0, 0.7)) - 0.33, distance(vec2f(abs(p.x), p.y), vec2f(0.17, 0.5)) - 0.26);
      colour = over(trunk, leaves * light, px * crown);
    }
    case 3: {
      let arm = vec2f(abs(p.x) - 0.23, p.y);
      let limbs = min(box(p, 0.05, 0.0, 0.9), min(box(p, 0.24, 0.38, 0.42), box(arm, 0.02, 0.38, 0.68)));
      colour = over(ground * 0.6, rgb(0x5d9660) * shade, px * (limbs - 0.05));
    }
    case 5: {
      colour = over(ground * 0.7, rgb(0x8f8a88) * shade, px * max(gable(p, 0.38, -0.05, 0.62), p.y + 0.3 * p.x - 0.34));
    }
    case 6: {
      colour = over(ground, rgb(0xfaf1dc), px * box(p, 0.36, -0.05, 0.42));
      colour = over(colour, rgb(0x5b4334), px * box(p, 0.08, -0.05, 0.24));
      colour = over(colour, rgb(0xd45d3f) * shade, px * gable(p, 0.52, 0.38, 0.88));
    }
    case 8: {
      colour = over(ground * 0.7, rgb(0x4a2c18), px * box(p, 0.33, -0.06, 0.46));
      colour = over(colour, rgb(0xffc933), px * min(box(p, 0.27, 0.0, 0.2), box(p, 0.27, 0.27, 0.4)));
      colour = over(colour, rgb(0x4a2c18), px * box(p, 0.05, 0.13, 0.3));
    }
    default: {
      colour = over(ground * 0.6, rgb(0xd9773f), px * max(gable(-p, 0.5, -0.14, 0.5), -0.06 - p.y));
      colour = over(colour, rgb(0xfaf1dc) * shade, px * gable(p - vec2f(0.08, 0.0), 0.36, 0.22, 1.05));
    }
  }
  return colour;
}
