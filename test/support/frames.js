// The error of one sample a frame, averaged over frames, as real shaders give it.
import { wgsl } from 'webgpu-random/wgsl';
import { evaluateEach } from './evaluate.js';

/** Each gives a function that takes the next call's two words, in a pixel and a frame. */
const sobolFrom = (start) => [`var sobol = ${start};`, 'rng_sobol_u32x2(&sobol)'];
export const SOURCES = {
  'white noise': ['var rng = rng_init(seed, pixel, vec2u(0u, frame));', 'rng_u32x2(&rng)'],
  Sobol: sobolFrom('rng_sobol_init(seed, pixel, frame)'),
  'blue noise': sobolFrom('rng_sobol_blue_init(seed, pixel, frame, 0u)'),
  temporal: sobolFrom('rng_sobol_temporal_init(seed, pixel, frame)'),
};

/** Functions of `u` in the unit square, with their means and variances in closed form. */
export const INTEGRANDS = [
  {
    name: 'smooth',
    code: 'exp(u.x + u.y)',
    mean: (Math.E - 1) ** 2,
    variance: (Math.E ** 2 - 1) ** 2 / 4 - (Math.E - 1) ** 4,
  },
  {
    name: 'edge',
    code: 'f32(dot(u, u) < 1.0)',
    mean: Math.PI / 4,
    variance: (Math.PI / 4) * (1 - Math.PI / 4),
  },
  {
    name: 'waves',
    code: 'sin(6.2831853 * (fract(2.0 * u.x + u.y) - 0.5))',
    mean: 0,
    variance: 1 / 2,
  },
];

/** The weight of a new frame in a moving average. */
export const BLEND = 0.1;
export const FRAMES = 64;
const BLUR = 4;

/**
 * Draws square patches, each with its own seed and place, in call number `call` of each frame from
 * `first` on. `errors` holds a vector for each frame, patch and pixel, with a lane for each integrand.
 */
export async function drawFrames([start, next], options = {}) {
  const { side = 12, patches = 128, frames = FRAMES, first = 0, call = 0 } = options;
  const pixels = patches * side * side;
  const body = `
    let number = i % ${pixels}u / ${side * side}u;
    let seed = vec2u(number, 0u);
    let pixel = number * vec2u(61u, 34u) + vec2u(number / 4u) + vec2u(i, i / ${side}u) % ${side}u;
    let frame = ${first}u + i / ${pixels}u;
    ${start}
    for (var call = 0u; call < ${call}u; call++) { _ = ${next}; }
    let u = vec2f(${next} >> vec2u(8u)) * 0x1p-24f;
    return vec4f(${INTEGRANDS.map(({ code, mean }) => `${code} - ${mean}`)}, 0.0);`;
  const prelude = wgsl({ include: ['sobol'] });
  return { side, pixels, errors: await evaluateEach('vec4f', body, frames * pixels, { prelude }) };
}

/** The error of each pixel's average after each frame. A `blend` of 0 gives the plain mean. */
export function averages({ pixels, errors }, integrand, blend) {
  const images = [];
  let image = new Float32Array(pixels);
  for (let at = integrand; at < errors.length; images.push(image)) {
    const weight = Math.max(1 / (images.length + 1), blend);
    image = image.slice();
    for (let i = 0; i < pixels; i++, at += 4) image[i] += weight * (errors[at] - image[i]);
  }
  return images;
}

export function rootMeanSquare(values) {
  let sum = 0;
  for (let i = 0; i < values.length; i++) sum += values[i] ** 2;
  return Math.sqrt(sum / values.length);
}

/** The means of boxes of pixels. Patches start anywhere, so boxes do not line up with the Z curve. */
function blurred(image, side) {
  const boxes = new Float64Array(image.length / BLUR ** 2);
  for (let i = 0; i < image.length; i++) {
    const box = Math.floor(i / side / BLUR) * (side / BLUR) + Math.floor((i % side) / BLUR);
    boxes[box] += image[i] / BLUR ** 2;
  }
  return boxes;
}

/** For each integrand, the RMS error after each frame: of the `mean`, and of a `moving` one, also `blurred`. */
export async function errorCurves(source, options) {
  const drawn = await drawFrames(source, options);
  return INTEGRANDS.map((_, integrand) => {
    const moving = averages(drawn, integrand, BLEND);
    return {
      mean: averages(drawn, integrand, 0).map(rootMeanSquare),
      moving: moving.map(rootMeanSquare),
      blurred: moving.map((image) => rootMeanSquare(blurred(image, drawn.side))),
    };
  });
}

/** A moving average's error once it has settled, over frames at every phase of Sobol's blocks. */
export const settled = (curve) => rootMeanSquare(curve.slice(FRAMES / 2));

/** A row of the table in docs/rendering.md. */
export const tableRow = (curves) =>
  curves.map(({ moving, blurred }) =>
    [moving, blurred].map((each) => settled(each).toPrecision(2)).join(', '),
  );
