// A texture's pixels as weights. It works on the bits of f32 values in integers, so that every
// device and the CPU give the same weights. The host declares RNG_WORKGROUP, and RNG_CONVERTS,
// without which the job's fields from `srgb` to `ceiling` are ignored and cost nothing.
import package::math::wide::rng_mul_high;

struct RngBrightnessJob {
  width: u32,
  height: u32,
  grey: u32,
  use_alpha: u32,
  // Set for 8-bit formats, whose bytes are recovered: GPUs may round byte / 255 differently.
  bytes: u32,
  // Set to decode those bytes as sRGB.
  srgb: u32,
  // Set for -srgb formats, which the GPU has decoded in its own way.
  decoded: u32,
  // 0 for luminance, or 1 to 4 for red, green, blue or alpha.
  channel: u32,
  flip: u32,
  // The bits of the greatest colour, or 0 for none.
  ceiling: i32,
  // The table's width and height.
  cells: vec2u,
}

const RNG_ONE = 0x3f800000;
// A NaN, which passes a bad pixel on for the status to count.
const RNG_BAD_PIXEL = 0x7fc00000u;

@group(0) @binding(0) var<uniform> rng_brightness_job: RngBrightnessJob;
@group(0) @binding(1) var<storage, read_write> rng_brightness_weights: array<u32>;
// The linear value of each sRGB byte, and then each row's weight.
@group(0) @binding(2) var<storage, read> rng_brightness_rows: array<i32>;
@group(0) @binding(3) var rng_brightness_texture: texture_2d<f32>;

// With the leading 1 at the top of the word. 0 for zero, subnormal and negative values.
fn rng_brightness_mantissa(bits: i32) -> u32 {
  return select((bitcast<u32>(bits) << 8u) | 0x80000000u, 0u, bits < 0x800000);
}

fn rng_brightness_part(bits: i32, factor: u32, top: i32) -> u32 {
  return rng_mul_high(rng_brightness_mantissa(bits), factor) >> min(u32(top - (bits >> 23u)), 31u);
}

// Luminance * alpha * row. All are the bits of finite f32 values.
fn rng_brightness(color: vec4i, row: i32) -> u32 {
  let top = max(max(color.r, color.g), color.b) >> 23u;
  // Rec. 709's 0.2126, 0.7152 and 0.0722, times 2^32.
  let luminance = rng_brightness_part(color.r, 913110047u, top) +
    rng_brightness_part(color.g, 3071760610u, top) +
    rng_brightness_part(color.b, 310096638u, top);
  let shown = rng_mul_high(luminance, rng_brightness_mantissa(color.a));
  let product = rng_mul_high(shown, rng_brightness_mantissa(row));
  let zeros = countLeadingZeros(product);
  let exponent = top + (color.a >> 23u) + (row >> 23u) - 252 - i32(zeros);
  let bits = (u32(exponent) << 23u) | (((product << (zeros & 31u)) >> 8u) & 0x7fffffu);
  return select(min(bits, 0x7f7fffffu), 0u, (product == 0u) | (exponent < 1));
}

// The linear values of an 8-bit sRGB texel, with alpha as a byte.
fn rng_brightness_srgb(texel: vec4f) -> vec4i {
  let curve = 1.055 * pow(max(texel.rgb, vec3f(0.003)), vec3f(1.0 / 2.4)) - 0.055;
  let encoded = select(curve, 12.92 * texel.rgb, texel.rgb < vec3f(0.0031308));
  let stored = select(texel.rgb, encoded, rng_brightness_job.decoded == 1u);
  let at = vec3u(round(saturate(stored) * 255.0));
  let linear = vec3i(rng_brightness_rows[at.r], rng_brightness_rows[at.g], rng_brightness_rows[at.b]);
  return vec4i(linear, bitcast<i32>(round(texel.a * 255.0)));
}

// NaN and -infinity become 0, an infinite alpha 1, and no colour is above the ceiling.
fn rng_brightness_clamped(color: vec4i, ceiling: i32) -> vec4i {
  let infinite = color == vec4i(0x7f800000);
  let endless = (color & vec4i(0x7f800000)) == vec4i(0x7f800000);
  let finite = select(select(color, vec4i(), endless), vec4i(vec3i(ceiling), RNG_ONE), infinite);
  return vec4i(min(finite.rgb, vec3i(ceiling)), finite.a);
}

fn rng_brightness_row(row: u32) -> i32 {
  return rng_brightness_rows[256u + row];
}

// The bits of a pixel's brightness times `factor`.
fn rng_brightness_at(pixel: vec2u, factor: i32) -> u32 {
  let job = rng_brightness_job;
  var row = pixel.y;
  if (RNG_CONVERTS) {
    row = select(row, job.height - 1u - row, job.flip == 1u);
  }
  let texel = textureLoad(rng_brightness_texture, vec2u(pixel.x, row), 0);
  var color = bitcast<vec4i>(texel);
  if (job.bytes == 1u) {
    color = bitcast<vec4i>(round(texel * 255.0));
  }
  if (RNG_CONVERTS) {
    if ((job.srgb & job.bytes) == 1u) {
      color = rng_brightness_srgb(texel);
    }
    if (job.ceiling != 0) {
      color = rng_brightness_clamped(color, job.ceiling);
    }
    if (job.channel != 0u) {
      let pair = select(color.rg, color.ba, job.channel > 2u);
      color = vec4i(vec3i(select(pair.y, pair.x, (job.channel & 1u) == 1u)), color.a);
    }
  }
  let grey = job.grey == 1u;
  let alpha = select(RNG_ONE, color.a, job.use_alpha == 1u);
  color = vec4i(select(color.rgb, color.rrr, grey), alpha);

  let endless = any((color & vec4i(0x7f800000)) == vec4i(0x7f800000));
  let negative = grey & (bitcast<u32>(color.r) > 0x80000000u);
  return select(rng_brightness(color, factor), RNG_BAD_PIXEL, endless | negative);
}

@compute @workgroup_size(RNG_WORKGROUP)
fn rng_main(@builtin(global_invocation_id) id: vec3u) {
  let width = rng_brightness_job.width;
  if (id.x >= width) {
    return;
  }
  rng_brightness_weights[id.y * width + id.x] = rng_brightness_at(id.xy, rng_brightness_row(id.y));
}
