import { normal, onImage, onMesh, type Struct, struct, uniform } from 'webgpu-random';
import galaxy from './galaxy.wgsl?raw';
import knot from './knot.wgsl?raw';
import lettering from './lettering.wgsl?raw';
import { galaxyImage, knotMesh, letteringImage } from './shapes.js';

export const SHADERS = { knot, galaxy, lettering };

export type Shape = keyof typeof SHADERS;

// #region
// Each is laid out as the `struct Birth` of its shader. A pixel is picked
// by its brightness, and a triangle by its area, from an alias table.
export function birthOf(shape: Shape, seed: string): Struct {
  const phase = uniform(); // how far through its first life a particle starts
  if (shape === 'knot') return struct({ position: onMesh(knotMesh()), phase });
  if (shape === 'lettering') return struct({ pixel: onImage(letteringImage(seed)), phase });
  return struct({ pixel: onImage(galaxyImage(seed)), lift: normal(), phase });
}
// #endregion
