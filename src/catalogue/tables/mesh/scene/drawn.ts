// What a scene is reduced to, whichever library holds it.
import type { Foreign } from '../../parts/storedNumbers.js';
import type { AttributeNames, Geometry, Range } from '../meshSource.js';
import type { Affine } from './matrix.js';

/** One geometry, and how it is drawn. It is morphed, skinned, instanced and placed, in that order. */
export interface Drawn {
  /** What `meshes` lists for it. */
  mesh: object;
  /** For messages. */
  name?: string;
  geometry: Geometry;
  /** Attributes that were given with it as data, by their fields. */
  given?: Foreign;
  /** The corners that are drawn, within the geometry's own range. Default all. */
  ranges?: Range[];
  morphs?: {
    /** Of each target, for an instance. */
    influences(instance: number): ArrayLike<number>;
    /** A target's attribute, if it has that one. */
    target(index: number, names: AttributeNames): unknown;
    /** Whether targets hold differences. */
    relative?: boolean;
  };
  skin?: {
    bones: Affine[];
    /** The names of the attributes that hold a vertex's bones and their weights, four in each. */
    sets: [bones: string, weights: string][];
    /** How many of a vertex's bones count. Default all. */
    most?: number;
  };
  /** They are numbered from `first`, by default 0. */
  instances?: { first?: number; count: number; place(by: Affine, instance: number): Affine };
  matrix: Affine;
  /** Its front is the side from which the corners run clockwise. */
  reversed?: boolean;
  /** A shader moves its vertices, in a way that cannot be followed. */
  shaded?: boolean;
}

/** The world matrix that a node will have in the next frame. */
export type WorldOf = (node: Foreign) => Affine;

/** How to read one library's nodes. */
export interface Library {
  /** False hides the node and all that is under it. */
  shows(node: Foreign): boolean;
  children(node: Foreign): Foreign[];
  /** Given its parent's. */
  world(node: Foreign, above: Affine): Affine;
  /** What the node itself draws. One that is passed `alone` counts even if it is hidden. */
  drawn(where: string, node: Foreign, worldOf: WorldOf, alone?: boolean): Drawn[];
}
