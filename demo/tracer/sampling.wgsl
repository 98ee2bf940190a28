// All that differs between the panes: where the numbers come from, and how a light is picked.
const WHITE = 0;
const SOBOL = 1;
const BLUE = 2;
override NOISE: i32;

const EVENLY = 0;
const BY_POWER = 1;
const BY_RESERVOIR = 2;
override PICK: i32;

const CANDIDATES = 16;

// #region
fn start_sobol(seed: vec2u, pixel: vec2u) -> RngSobol {
  if (NOISE == SOBOL) { return rng_sobol_init(seed, pixel, params.sample); }
  return rng_sobol_blue_init(seed, pixel, params.sample, params.log2_samples);
}

// Samplers are pure functions of words, so any source can feed them.
fn draw(rng: ptr<function, Rng>, sobol: ptr<function, RngSobol>) -> vec4u {
  if (NOISE == WHITE) { return rng_u32x4(rng); }
  return rng_sobol_u32x4(sobol);
}
// #endregion

// An inverse CDF gives nearby lights for nearby words, so evenly spread words stay evenly spread.
// An alias table would be quicker, but would jumble them.
fn light_by_power(word: u32) -> u32 {
  return u32(rng_piecewise_constant_from(word));
}

// #region
// Keeps one of many lights, by what each would give if nothing hid it.
fn resample(rng: ptr<function, Rng>, uv: vec2f, surface: Surface) -> RngReservoir {
  var reservoir = RngReservoir();
  for (var i = 0; i < CANDIDATES; i++) {
    let index = light_by_power(rng_u32(rng));
    let worth = brightness(beam_from(index, uv, surface).light);
    rng_reservoir_update(rng, &reservoir, index, worth / lights[index].share, worth);
  }
  return reservoir;
}
// #endregion

// Each way of picking traces one shadow ray, and has the same mean.
fn direct_light(rng: ptr<function, Rng>, words: vec4u, surface: Surface) -> vec3f {
  let uv = vec2f(rng_unit(words.z), rng_unit(words.w));
  if (PICK == EVENLY) {
    let count = arrayLength(&lights);
    return light_from(rng_integer_from(words.xy, 0u, count), uv, surface) * f32(count);
  }
  if (PICK == BY_POWER) {
    let index = light_by_power(words.x);
    return light_from(index, uv, surface) / lights[index].share;
  }
  let reservoir = resample(rng, uv, surface);
  return light_from(reservoir.sample, uv, surface) * rng_reservoir_weight(reservoir);
}
