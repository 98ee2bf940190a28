import { type Definition, component } from '../../core/definition.js';
import { ramp } from './parts/examples.js';

export function definition(): Definition<
  Record<string, unknown>,
  { width: number; data: number[] }
> {
  const image = { width: 8, height: 4, data: ramp(32) };
  return {
    parameters: {
      width: { accepts: 'the pixels in a row' },
      height: { accepts: 'the rows' },
      data: { accepts: 'the pixels, row by row' },
      equirectangular: { default: false },
      density: { default: false },
    },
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
