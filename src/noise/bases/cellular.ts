// The twin of shaders/noise/bases/cellular.wgsl. It finds the same sites by a search that suits a CPU: it
// goes outward along each axis, and stops where a cell is too far away to matter.
import library from '../../../shaders/noise/bases/cellular.wgsl';
import { fn } from '../../core/shader/declare.js';
import { shaderOf } from '../../core/shader/link.js';
import type { ExactBasis } from '../basis.js';
import { fractionOf, slopes } from '../cpu/cursor.js';
import { type Lattice, mixHash } from '../lattice.js';
import { aim, border, direction, extend, lengthAt, METRICS, ONE } from './metrics.js';
import { heightOf, wordOf } from './sites.js';

export const OUTPUTS = ['nearest', 'second', 'edge', 'cell'] as const;
type Output = (typeof OUTPUTS)[number];

/** `RngCellShape`, without its size. */
export interface Shape {
  readonly metric: number;
  readonly jitter: number;
}

export const shapeCode = ({ metric, jitter }: Shape, size: number): string =>
  `RngCellShape(${size}u, ${metric}u, ${jitter})`;

const HALF = ONE / 2;

/** The position, from the middle of its cell. */
export const position = /* @__PURE__ */ new Int32Array(3);

/** A site that a search has found. */
class Site {
  /** From the site to the position. */
  readonly offset = new Int32Array(3);
  rank = Infinity;
  /** Where its cell comes in the order of z, y and x. */
  order = 0;
  hash = 0;

  isBeatenBy(rank: number, order: number): boolean {
    return rank < this.rank || (rank === this.rank && order < this.order);
  }

  set(rank: number, order: number, hash: number, x: number, y: number, z: number): void {
    this.rank = rank;
    this.order = order;
    this.hash = hash;
    this.offset[0] = x;
    this.offset[1] = y;
    this.offset[2] = z;
  }
}

const first = /* @__PURE__ */ new Site();
const second = /* @__PURE__ */ new Site();
/** The nearest border: its distance as the rank, and its gradient as the offset. */
const edge = /* @__PURE__ */ new Site();
const far = /* @__PURE__ */ new Int32Array(3);

function hashOf(words: number): number {
  const mixed = mixHash(words);
  return mixed ^ (mixed >>> 15);
}

export const idOf = (site: Site): number => hashOf(site.hash ^ 0x68e31da4);

/** The steps along an axis, nearest cell first, are 0, 1, -1, 2 and so on, or their opposites. */
const stepOf = (turn: number, p: number): number =>
  (turn & 1) === (p < 0 ? 0 : 1) ? (turn + 1) >> 1 : 0 - ((turn + 1) >> 1);

/** How far a cell's nearer side is. */
const gapOf = (step: number, p: number): number => Math.max(Math.abs(step * ONE - p) - HALF, 0);

const offsetOf = (p: number, step: number, bits: number, jitter: number): number =>
  p - step * ONE - ((Math.imul((bits & 1023) - 512, jitter) >> 10) << 7);

/** Gives the rank beyond which no site has a nearer border. */
function keepBorder(metric: number, size: number, order: number): number {
  const distance = border(metric, size, first.offset, far);
  if (edge.isBeatenBy(distance, order)) {
    edge.set(distance, order, 0, direction[0]!, direction[1]!, direction[2]!);
  }
  return extend(metric, 0, lengthAt(metric, first.rank) + 2 * edge.rank + 16);
}

/** Finds `wanted`, which is `first`, `second` or, once `first` is known, `edge`. */
function search(lattice: Lattice, layer: number, size: number, shape: Shape, wanted: Site): void {
  const { metric, jitter } = shape;
  const px = (position[0] = (fractionOf(0) >> 13) - HALF);
  const py = (position[1] = (fractionOf(1) >> 13) - HALF);
  const pz = (position[2] = size === 3 ? (fractionOf(2) >> 13) - HALF : 0);
  if (wanted !== edge) first.rank = Infinity;
  let limit = (wanted.rank = Infinity);
  for (let k = 0; k === 0 || size === 3; k++) {
    const stepZ = stepOf(k, pz);
    const toPlane = extend(metric, 0, gapOf(stepZ, pz));
    if (toPlane > limit) break;
    const plane = size === 3 ? wordOf(lattice, layer, 2, stepZ) : 0;
    for (let j = 0; ; j++) {
      const stepY = stepOf(j, py);
      const toRow = extend(metric, toPlane, gapOf(stepY, py));
      if (toRow > limit) break;
      const row = plane ^ wordOf(lattice, layer, 1, stepY);
      for (let i = 0; ; i++) {
        const stepX = stepOf(i, px);
        if (extend(metric, toRow, gapOf(stepX, px)) > limit) break;
        const hash = hashOf(row ^ wordOf(lattice, layer, 0, stepX));
        const x = offsetOf(px, stepX, hash >> 22, jitter);
        const y = offsetOf(py, stepY, hash >> 12, jitter);
        const z = size === 3 ? offsetOf(pz, stepZ, hash >> 2, jitter) : 0;
        const rank = extend(metric, extend(metric, extend(metric, 0, x), y), z);
        if (rank > limit) continue;
        const order = (stepZ << 12) + (stepY << 6) + stepX;
        if (wanted === edge) {
          far[0] = x;
          far[1] = y;
          far[2] = z;
          if (order !== first.order) limit = keepBorder(metric, size, order);
          continue;
        }
        if (first.isBeatenBy(rank, order)) {
          const { offset } = first;
          if (wanted === second) {
            second.set(first.rank, first.order, first.hash, offset[0]!, offset[1]!, offset[2]!);
          }
          first.set(rank, order, hash, x, y, z);
        } else if (wanted.isBeatenBy(rank, order)) wanted.set(rank, order, hash, x, y, z);
        limit = wanted.rank;
      }
    }
  }
}

/** The site that an output is of. It is kept until the next search. */
export function find(
  lattice: Lattice,
  layer: number,
  size: number,
  shape: Shape,
  output: Output,
): Site {
  const site = output === 'second' ? second : first;
  search(lattice, layer, size, shape, site);
  if (output !== 'edge') return site;
  search(lattice, layer, size, shape, edge);
  return edge;
}

/** A value of 128 is one cell, and a distance may be up to three. */
export function cellular(shape: Shape, output: Output): ExactBasis {
  const { metric, jitter } = shape;
  const name = `cellular_${METRICS[metric]}_${jitter}_${output}`;
  const sizes = [2, 3];
  const octaves = sizes.map((size) =>
    fn(
      `rng_${name}${size}`,
      { at: 'RngOctave' },
      `return rng_cell_${output}(at, ${shapeCode(shape, size)});`,
      'RngExactNoiseSum',
    ),
  );
  return {
    name,
    shader: shaderOf(octaves, [library]),
    sizes,
    unit: 128,
    exact: true,
    value(lattice, layer, size) {
      const site = find(lattice, layer, size, shape, output);
      if (output === 'cell') return heightOf(idOf(site));
      return (output === 'edge' ? site.rank : lengthAt(metric, site.rank)) << 10;
    },
    slopes(lattice, layer, size) {
      if (output === 'cell') return void slopes.fill(0);
      const { offset } = find(lattice, layer, size, shape, output);
      if (output === 'edge') direction.set(offset);
      else aim(metric, offset);
      for (let axis = 0; axis < size; axis++) slopes[axis] = direction[axis]! * 256;
    },
  };
}
