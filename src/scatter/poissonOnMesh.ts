import type { MeshSource, SceneSource } from '../catalogue/tables/mesh/meshSource.js';
import {
  meshDistribution,
  type OnSceneSettings,
  type SceneData,
} from '../catalogue/tables/onMesh.js';
import { checkNumber, checkOptions } from '../core/check.js';
import { checkSeed, type Seed, type WithAnySeed } from '../engines/seed.js';
import { cpuRandom } from '../generators/cpuRandom.js';
import { SpacedPoints } from './cpu/spacedPoints.js';

/**
 * The options of {@link poissonOnMesh}. `normals`, `weights`, `space` and `matrix` are those of
 * `onMesh`.
 */
export interface PoissonOnMeshOptions extends Pick<
  OnSceneSettings,
  'normals' | 'weights' | 'space' | 'matrix'
> {
  /** Any seed that a generator takes, or a generator's `seed`. */
  seed: WithAnySeed<{ seed: Seed }>['seed'];
  /** The least distance between two points, in a straight line. The area is at most 2^22 times its square. */
  spacing: number;
}

/** Points on a surface, in a random order. */
export interface MeshPoints {
  /** x, y and z of each. */
  positions: Float32Array<ArrayBuffer>;
  /** x, y and z of each, of length 1: the mesh's own, interpolated, or else the face's. */
  normals: Float32Array<ArrayBuffer>;
  /** The triangle that each is on. For a scene, `onMesh(scene).locate(triangle)` gives its mesh and face. */
  triangles: Uint32Array<ArrayBuffer>;
}

/** For each square of one spacing. They leave it about as full as `poissonDisk` does. */
const DARTS = 24;
const MAX_AREA = 2 ** 22;
/** Darts are drawn this many at a time, each as a position, a normal, a triangle and its barycentrics. */
const BATCH = 1024;
const NUMBERS = 10;

/**
 * Scatters grass, rivets or hair over a mesh or a scene, on the CPU: no two points are nearer than
 * `spacing`, and there are about 0.62 in a square of one spacing. It takes what `onMesh` takes. A triangle
 * whose `weights` are 0 gets no points, and one whose weights are low gets fewer. Distances are through
 * space, so the two sides of a wall that is thinner than the spacing share their points.
 * Points follow area, so a wire under a tenth of the spacing wide has gaps. Positions are f32, so a mesh
 * over a million spacings from the origin gets too few.
 *
 * @example
 * const { positions, normals } = poissonOnMesh(new TorusGeometry(), { seed: 'moss', spacing: 0.2 });
 */
export function poissonOnMesh(
  mesh: SceneSource | MeshSource | SceneData,
  options: PoissonOnMeshOptions,
): MeshPoints {
  const where = 'poissonOnMesh';
  checkOptions(where, options, ['seed', 'spacing', 'normals', 'weights', 'space', 'matrix']);
  const { seed, spacing, ...settings } = options;
  checkSeed(where, seed);
  checkNumber(where, 'spacing', spacing, 1e-30, 1e30);
  const output = ['position', 'normal', 'triangle'] as const;
  const surface = meshDistribution(where, mesh, { ...settings, output, aligned: false });
  const squares = surface.area / (spacing * spacing);
  if (squares > MAX_AREA) {
    const least = (1.01 * Math.sqrt(surface.area / MAX_AREA)).toPrecision(3);
    throw new RangeError(
      `${where}: spacing is ${spacing}, and an area of ${surface.area.toPrecision(3)} holds over ${MAX_AREA} squares of it; use ${least} or more, or scatter the mesh in parts`,
    );
  }

  const rng = cpuRandom({ seed }).split(where);
  const points = new SpacedPoints(spacing, squares);
  const normals: number[] = [];
  const triangles: number[] = [];
  for (let left = Math.ceil(DARTS * (squares + 1)); left > 0; left -= BATCH) {
    const darts = rng.sample(surface, Math.min(left, BATCH));
    for (let at = 0; at < darts.length; at += NUMBERS) {
      if (!points.offer(darts[at]!, darts[at + 1]!, darts[at + 2]!)) continue;
      normals.push(darts[at + 3]!, darts[at + 4]!, darts[at + 5]!);
      triangles.push(darts[at + 6]!);
    }
  }
  return {
    positions: new Float32Array(points.positions),
    normals: new Float32Array(normals),
    triangles: new Uint32Array(triangles),
  };
}
