import { type Definition, component } from '../../core/definition.js';
import { MAX_PIXELS } from './image/imageShape.js';
import { PARAMETERS } from './image/onImage.js';
import { ramp } from './parts/examples.js';

export function definition(): Definition<
  Record<string, unknown>,
  { width: number; data: number[] }
> {
  const image = { width: 8, height: 4, data: ramp(32) };
  return {
    parameters: PARAMETERS,
    jointLimit: `There may be ${MAX_PIXELS} pixels.`,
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
