// One draw from a stratified table against one from an alias table. A search's loop is a guess.
import { wgsl } from 'webgpu-random/wgsl';
import { inShader, speed } from '../cases.js';

const START = 'var rng = rng_init(seed, pixel, vec2u());';
// The public functions hold both methods, and the estimate would count both.
const SPOTS = {
  alias: 'rng_image_alias_spot(rng_u32x4(&rng), seed)',
  stratified: 'rng_image_stratified_spot(rng_u32x2(&rng), seed)',
};
const PICKS = {
  alias: 'rng_discrete_from(rng_u32x2(&rng), frame, seed.y)',
  stratified: 'rng_discrete_search(rng_u32x2(&rng), frame)',
};
/** Each case as `[its table, a draw as an f32]`. A mesh picks its triangle as weights do. */
const DRAWS = {
  sky: ['onImage', (method) => `dot(rng_image_direction(${SPOTS[method]}, seed), vec4f(1))`],
  image: ['onImage', (method) => `dot(rng_image_point(${SPOTS[method]}, seed), vec3f(1))`],
  weights: ['discrete', (method) => `f32(${PICKS[method]})`],
};

export default function stratified() {
  const shaders = {};
  for (const [name, [table, draw]] of Object.entries(DRAWS)) {
    const library = wgsl({ include: [], tables: { [table]: { group: 0, binding: 1 } } });
    for (const method of ['alias', 'stratified']) {
      shaders[`${method} ${name}`] = inShader(library, START, `sum = ${draw(method)};`);
    }
  }
  const names = Object.keys(DRAWS);
  return {
    shaders,
    targets: names.map((name) => speed(`stratified ${name}`, `alias ${name}`, 1 / 3)),
  };
}
