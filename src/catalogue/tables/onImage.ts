import { type Definition, component } from '../../core/definition.js';
import { CHANNELS } from './image/imageShape.js';
import { ramp } from './parts/examples.js';

export function definition(): Definition<
  Record<string, unknown>,
  { width: number; data: number[] }
> {
  const side = { whole: true, min: 1, max: 2 ** 15 };
  const image = { width: 8, height: 4, data: ramp(32) };
  return {
    parameters: {
      width: side,
      height: side,
      data: { accepts: 'the pixels row by row, with 1, 3 or 4 numbers each' },
      equirectangular: { default: false },
      density: { default: false },
      alpha: { default: true },
      encoding: {
        defaultText: "what the source says, or 'linear'",
        choices: ['linear', 'srgb', 'float16'],
      },
      channel: { default: 'luminance', choices: CHANNELS },
      flipY: { default: false },
      bytesPerRow: { defaultText: 'no padding', accepts: 'the bytes from one row to the next' },
      channels: { defaultText: 'what the length of data gives', accepts: '1, 3 or 4' },
    },
    jointLimit: 'There may be 2^23 pixels.',
    projection({ width, data }) {
      const weights = new Array<number>(width).fill(0);
      data.forEach((brightness, i) => (weights[i % width]! += brightness));
      const boundaries = Array.from({ length: width + 1 }, (_, i) => i / width);
      return component(0, 'piecewiseConstant', { boundaries, weights });
    },
    examples: [
      { options: { width: 4, height: 1, data: [1, 6, 0, 3] } },
      { label: 'with density', options: { ...image, density: true }, edge: true },
      { label: 'panorama', options: { ...image, equirectangular: true }, edge: true },
      {
        label: 'panorama with density',
        options: { ...image, equirectangular: true, density: true },
        edge: true,
      },
    ],
  };
}
