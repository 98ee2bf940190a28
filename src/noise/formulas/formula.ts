// What all formulas share: their limits, their saved form, and sums of gradients.
import shader from '../../../shaders/noise/formulas.wgsl';
import { mad } from '../../core/math/rounded.js';
import { NoiseField } from '../field.js';
import type { Part } from '../parts/part.js';
import { PartReader } from '../parts/reader.js';

const MAX_DEPTH = 16;
/** Compilers inline each use of a part, so this bounds the time that they take. */
export const MAX_PARTS = 64;
const MAX_COST = 1024;

const countOf = ({ inputs }: Pick<Part, 'inputs'>): number =>
  inputs.reduce((count, input) => count + countOf(input), 1);

const depthOf = ({ inputs }: Pick<Part, 'inputs'>): number =>
  Math.max(0, ...inputs.map((input) => 1 + depthOf(input)));

function checkLimit(where: string, found: number, limit: number, what: string, fix: string): void {
  if (found <= limit) return;
  throw new RangeError(
    `${where}: the formula has ${found} ${what}, and the limit is ${limit}; ${fix}`,
  );
}

/** One step of a formula. */
interface Step extends Pick<Part, 'inputs' | 'rows' | 'body' | 'twin'> {
  /** The octaves of a sample, for a position of `size` numbers. By default each input is read once. */
  cost?(size: number): number;
  /** Its arguments as plain JSON, made anew. */
  save(): object;
}

/** `kind` is the public function. The code of `step` may depend only on the numbers of its rows and inputs. */
export function formula(kind: string, { inputs, rows, body, twin, ...step }: Step): NoiseField {
  const sizes = [1, 2, 3, 4].filter((size) => inputs.every(({ sizes }) => sizes.includes(size)));
  if (sizes.length === 0) {
    throw new RangeError(
      `${kind}: no position has a length that all its noises take; give them a frequency for the same axes`,
    );
  }
  const cost = step.cost?.(sizes.at(-1)!) ?? inputs.reduce((sum, input) => sum + input.cost, 0);
  checkLimit(kind, depthOf({ inputs }), MAX_DEPTH, 'levels', 'nest fewer');
  checkLimit(kind, countOf({ inputs }), MAX_PARTS, 'noises and steps', 'use fewer');
  checkLimit(
    kind,
    cost,
    MAX_COST,
    'octaves in a sample',
    'use fewer, above all in the `by` of a warp',
  );
  const shape = `${kind}${rows.length}(${inputs.map((input) => input.shape).join(', ')})`;
  const part: Part = { shape, sizes, cost, inputs, rows, body, twin, imports: [shader] };
  return new NoiseField(new PartReader(part, () => ({ version: 1, kind, ...step.save() })));
}

/** Adds `weight * term` to `sum`, as `rng_rounded_mad4` does. */
export function addSlope(
  sum: Float64Array,
  weight: number,
  term: Float64Array,
  size: number,
): void {
  for (let axis = 0; axis < size; axis++) sum[axis] = mad(weight, term[axis]!, sum[axis]!);
}
