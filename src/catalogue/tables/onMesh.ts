import { type Definition, component } from '../../core/definition.js';
import { PARAMETERS } from './mesh/readMesh.js';
import { ramp } from './parts/examples.js';

/** Twice the area of each triangle, which is nine coordinates. */
function areas(positions: number[]): number[] {
  return Array.from({ length: positions.length / 9 }, (_, i) => {
    const edge = (corner: number, axis: number): number =>
      positions[9 * i + 3 * corner + (axis % 3)]! - positions[9 * i + (axis % 3)]!;
    return Math.hypot(
      ...[0, 1, 2].map((d) => edge(1, d) * edge(2, d + 1) - edge(1, d + 1) * edge(2, d)),
    );
  });
}

export function definition(): Definition<Record<string, unknown>, { positions: number[] }> {
  return {
    parameters: PARAMETERS,
    projection: ({ positions }) => ({
      ...component(0, 'discrete', { weights: areas(positions) }),
      label: 'triangle',
    }),
    examples: [
      {
        options: {
          positions: [0, 0, 0, 1, 0, 0, 0, 1, 0, 0, 0, 1, 3, 0, 1, 0, 1, 1],
          output: 'triangle',
        },
      },
      { label: 'positions', options: { positions: ramp(36) }, edge: true },
      { label: 'both', options: { positions: ramp(36), output: 'both' }, edge: true },
      {
        label: 'attributes',
        options: {
          positions: ramp(36),
          normals: ramp(36),
          uvs: ramp(24),
          colors: ramp(36),
          weights: ramp(12),
          output: ['position', 'normal', 'uv', 'color'],
          aligned: true,
        },
        edge: true,
      },
    ],
  };
}
