// A field's samples, from the CPU and from the GPU, and their picture.
import type { NoiseField } from 'webgpu-random';
import type { Resources } from '../../shell/resources.js';
import { SIZE } from './recipe.js';

const [WIDTH, HEIGHT] = SIZE;
const BAND_ROWS = 32;
const SKETCH_SPACING = 4;
/** From the least value to the greatest. */
const COLOURS = [
  [12, 14, 21],
  [29, 70, 96],
  [63, 154, 155],
  [236, 200, 136],
  [255, 250, 240],
];

export const rangeOf = (values: Float32Array): [number, number] => [
  values.reduce((a, b) => Math.min(a, b)),
  values.reduce((a, b) => Math.max(a, b)),
];

export function paint(
  canvas: HTMLCanvasElement,
  values: Float32Array,
  width: number = WIDTH,
): void {
  const [low, high] = rangeOf(values);
  const image = new ImageData(width, values.length / width);
  const { data } = image;
  data.fill(255);
  values.forEach((value, i) => {
    const along = ((value - low) / (high - low) || 0) * (COLOURS.length - 1);
    const step = Math.min(Math.floor(along), COLOURS.length - 2);
    for (let channel = 0; channel < 3; channel++) {
      const [from, to] = [COLOURS[step]![channel]!, COLOURS[step + 1]![channel]!];
      data[4 * i + channel] = from + (along - step) * (to - from);
    }
  });
  Object.assign(canvas, { width, height: image.height });
  canvas.getContext('2d')!.putImageData(image, 0, 0);
}

/** A coarse picture, which is quick enough to follow the controls. */
export function sketch(canvas: HTMLCanvasElement, field: NoiseField): void {
  const size = SIZE.map((side) => side / SKETCH_SPACING);
  paint(canvas, field.sample({ size, spacing: SKETCH_SPACING }), size[0]);
}

/** In bands, between which the page stays alive. */
export async function sampleOnCpu(field: NoiseField, signal: AbortSignal): Promise<Float32Array> {
  const values = new Float32Array(WIDTH * HEIGHT);
  for (let row = 0; row < HEIGHT; row += BAND_ROWS) {
    await new Promise((resume) => setTimeout(resume));
    signal.throwIfAborted();
    values.set(field.sample({ origin: [0, row], size: [WIDTH, BAND_ROWS] }), row * WIDTH);
  }
  return values;
}

export async function sampleOnGpu(field: NoiseField, resources: Resources): Promise<Float32Array> {
  const { device, signal } = resources;
  const target = resources.storage('noise', 4 * WIDTH * HEIGHT);
  await field.prepare(device, target, { size: SIZE });
  signal.throwIfAborted();
  field.fill(device, target, { size: SIZE });
  return new Float32Array(await resources.readBuffer(target));
}
