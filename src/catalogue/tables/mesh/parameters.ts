import type { Declared } from '../../../core/parameters.js';
import { METHOD } from '../parts/method.js';
import { MAX_COORDINATE, MAX_TRIANGLES } from './mesh.js';
import { TOPOLOGIES } from './topology.js';

/** The options that also go beside a mesh of another library. */
export const SETTINGS = [
  'output',
  'aligned',
  'method',
  'normals',
  'uvs',
  'colors',
  'weights',
] as const;
/** These go beside a mesh too, but are never read from it: one of three.js has a matrix of its own. */
export const PLACEMENT = ['space', 'matrix'] as const;
/** These are only for a mesh that is given as data. */
export const LAYOUT = ['positions', 'indices', 'stride', 'offset', 'topology', 'origins'] as const;

/** For the reference. Apps need only the names. */
export const parameters = (): Declared<Record<string, unknown>> =>
  ({
    positions: { accepts: `3 numbers a vertex, within ±${MAX_COORDINATE.toExponential()}` },
    indices: {
      defaultText: 'the vertices in order',
      accepts: `the corners of up to ${MAX_TRIANGLES} triangles`,
    },
    stride: { defaultText: '3', accepts: 'the numbers from one vertex to the next' },
    offset: { defaultText: '0', accepts: 'the numbers before the first x' },
    topology: {
      default: 'triangle-list',
      choices: TOPOLOGIES,
    },
    output: {
      default: 'position',
      accepts: 'position, normal, uv, color, triangle or mesh, a list of those, or both',
    },
    aligned: { default: false },
    method: METHOD,
    normals: {
      defaultText: "the mesh's own",
      accepts: "3 numbers a vertex, or an attribute's name",
    },
    uvs: { defaultText: "the mesh's own", accepts: "2 numbers a vertex, or an attribute's name" },
    colors: {
      defaultText: "the mesh's own",
      accepts: "3 or 4 numbers a vertex, or an attribute's name",
    },
    weights: {
      defaultText: 'all equal',
      accepts: "a number from 0 up for each vertex, or an attribute's name",
    },
    space: { defaultText: 'local for a mesh, and world for a scene', accepts: 'local or world' },
    matrix: { defaultText: 'none', accepts: "16 numbers by columns, or a library's matrix" },
    origins: {
      defaultText: 'one mesh',
      accepts: "what a saved scene holds of its triangles' meshes",
    },
  }) satisfies Record<(typeof LAYOUT | typeof SETTINGS | typeof PLACEMENT)[number], object>;
