// The twin of shaders/noise/bases/cellular.wgsl.
import library from '../../../shaders/noise/bases/cellular.wgsl';
import { fn } from '../../core/shader/declare.js';
import { shaderOf } from '../../core/shader/link.js';
import type { ExactBasis } from '../basis.js';
import * as cursor from '../cpu/cursor.js';
import { type Lattice, mixHash } from '../lattice.js';
import { aim, border, direction, lengthAt, METRICS, ONE, rankAt } from './metrics.js';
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

// As constants of this module, V8 need not check these at each use.
const cells = cursor.cells;
const fractions = cursor.fractions;
const slopes = cursor.slopes;

/** The position, from the middle of its cell. */
export const position = /* @__PURE__ */ new Int32Array(3);
/** The offset from the site that was found last. */
export const offset = /* @__PURE__ */ new Int32Array(3);
const far = /* @__PURE__ */ new Int32Array(3);
const steepest = /* @__PURE__ */ new Int32Array(3);

function hashOf(words: number): number {
  const mixed = mixHash(words);
  return mixed ^ (mixed >>> 15);
}

const placeOf = (step: number, bits: number, jitter: number): number =>
  step * ONE + ((Math.imul((bits & 1023) - 512, jitter) >> 10) << 7);

/** The sites of a box of cells around the cursor's, in the order of z, y and x. */
class Box {
  /** x, y, z and the hash of each. */
  sites = new Int32Array(4 * 27);
  end = 0;
  /** The cell that it is around, and the number of axes. */
  readonly home = new Int32Array(4);

  /** Takes the cells within `reach` of `from` along each axis. */
  load(
    lattice: Lattice,
    layer: number,
    size: number,
    jitter: number,
    from: Int32Array,
    reach: number,
  ): this {
    const deep = size === 3 ? reach : 0;
    const most = 4 * (((2 * reach) >> 17) + 2) ** size;
    if (this.sites.length < most) this.sites = new Int32Array(most);
    const { sites } = this;
    let at = 0;
    for (let z = stepTo(from[2]! - deep); z <= stepTo(from[2]! + deep); z++) {
      const plane = size === 3 ? wordOf(lattice, layer, 2, z) : 0;
      for (let y = stepTo(from[1]! - reach); y <= stepTo(from[1]! + reach); y++) {
        const row = plane ^ wordOf(lattice, layer, 1, y);
        for (let x = stepTo(from[0]! - reach); x <= stepTo(from[0]! + reach); x++, at += 4) {
          const hash = (sites[at + 3] = hashOf(row ^ wordOf(lattice, layer, 0, x)));
          sites[at] = placeOf(x, hash >> 22, jitter);
          sites[at + 1] = placeOf(y, hash >> 12, jitter);
          sites[at + 2] = size === 3 ? placeOf(z, hash >> 2, jitter) : 0;
        }
      }
    }
    this.end = at;
    return this;
  }

  /** Where the nearest site starts, leaving out the one at `but`. */
  nearest(metric: number, but: number): number {
    const { sites, end } = this;
    const x = position[0]!;
    const y = position[1]!;
    const z = position[2]!;
    let least = Infinity;
    let found = 0;
    for (let at = 0; at < end; at += 4) {
      const rank = rankAt(metric, x - sites[at]!, y - sites[at + 1]!, z - sites[at + 2]!);
      if (rank >= least || at === but) continue;
      least = rank;
      found = at;
    }
    return found;
  }

  /** Writes the offset from the site at `at`, and gives its length. */
  measure(metric: number, at: number, into: Int32Array): number {
    const x = (into[0] = position[0]! - this.sites[at]!);
    const y = (into[1] = position[1]! - this.sites[at + 1]!);
    const z = (into[2] = position[2]! - this.sites[at + 2]!);
    return lengthAt(metric, rankAt(metric, x, y, z));
  }
}

const stepTo = (place: number): number => (place + HALF) >> 17;

const MIDDLE = /* @__PURE__ */ new Int32Array(3);
const wide = /* @__PURE__ */ new Box();
/** Samples mostly come close together, so each layer keeps the last cells that touched one. */
const kept = /* @__PURE__ */ new WeakMap<Lattice, Box[]>();

/** The cells that touch the cursor's. */
function boxFor(lattice: Lattice, layer: number, size: number, jitter: number): Box {
  let boxes = kept.get(lattice);
  if (!boxes) kept.set(lattice, (boxes = []));
  const box = (boxes[layer] ??= new Box());
  const { home } = box;
  const z = size === 3 ? cells[2]! : 0;
  if (home[0] === cells[0] && home[1] === cells[1] && home[2] === z && home[3] === size) return box;
  home[0] = cells[0]!;
  home[1] = cells[1]!;
  home[2] = z;
  home[3] = size;
  return box.load(lattice, layer, size, jitter, MIDDLE, ONE);
}

/** Whether a cell that does not touch the cursor's is within `reach`. */
const passes = (reach: number): boolean =>
  reach + Math.max(Math.abs(position[0]!), Math.abs(position[1]!), Math.abs(position[2]!)) >=
  3 * HALF;

/** The hash of the site that was found last. */
let found = 0;

export const foundId = (): number => hashOf(found ^ 0x68e31da4);

/** The distance to the nearest site of a box, or to the `second` nearest. */
function pick(box: Box, metric: number, second: boolean): number {
  const first = box.nearest(metric, -1);
  const at = second ? box.nearest(metric, first) : first;
  found = box.sites[at + 3]!;
  return box.measure(metric, at, offset);
}

/** The distance to the nearest site, or to the `second` nearest. */
export function search(
  lattice: Lattice,
  layer: number,
  size: number,
  shape: Shape,
  second: boolean,
): number {
  const { metric, jitter } = shape;
  position[0] = ((fractions[0]! * ONE) | 0) - HALF;
  position[1] = ((fractions[1]! * ONE) | 0) - HALF;
  position[2] = size === 3 ? ((fractions[2]! * ONE) | 0) - HALF : 0;
  const distance = pick(boxFor(lattice, layer, size, jitter), metric, second);
  if (!passes(distance)) return distance;
  return pick(wide.load(lattice, layer, size, jitter, position, distance + 1), metric, second);
}

/** The distance to the nearest border with a site of a box. Its gradient is left in `steepest`. */
function nearestBorder(box: Box, metric: number, size: number, distance: number): number {
  let least = Infinity;
  for (let at = 0; at < box.end; at += 4) {
    if (box.measure(metric, at, far) > distance + 2 * least + 16) continue;
    if (far[0] === offset[0] && far[1] === offset[1] && far[2] === offset[2]) continue;
    const way = border(metric, size, offset, far);
    if (way >= least) continue;
    least = way;
    steepest.set(direction);
  }
  return least;
}

function edge(lattice: Lattice, layer: number, size: number, shape: Shape): number {
  const { metric, jitter } = shape;
  const distance = search(lattice, layer, size, shape, false);
  const way = nearestBorder(boxFor(lattice, layer, size, jitter), metric, size, distance);
  const reach = distance + 2 * way + 16;
  if (!passes(reach)) return way;
  return nearestBorder(
    wide.load(lattice, layer, size, jitter, position, reach),
    metric,
    size,
    distance,
  );
}

/** A value of 128 is one cell, and a distance may be up to three. */
export function cellular(shape: Shape, output: Output): ExactBasis {
  const { metric, jitter } = shape;
  const name = `cellular_${METRICS[metric]}_${jitter}_${output}`;
  const sizes = [2, 3];
  const second = output === 'second';
  const distanceOf: ExactBasis['value'] =
    output === 'edge'
      ? (lattice, layer, size) => edge(lattice, layer, size, shape)
      : (lattice, layer, size) => search(lattice, layer, size, shape, second);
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
      const distance = distanceOf(lattice, layer, size);
      return output === 'cell' ? heightOf(foundId()) : distance << 10;
    },
    slopes(lattice, layer, size) {
      if (output === 'cell') return void slopes.fill(0);
      distanceOf(lattice, layer, size);
      if (output === 'edge') direction.set(steepest);
      else aim(metric, offset);
      for (let axis = 0; axis < size; axis++) slopes[axis] = direction[axis]! * 256;
    },
  };
}
