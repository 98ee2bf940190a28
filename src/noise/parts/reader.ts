import { rounded } from '../../core/math/rounded.js';
import type { Shader } from '../../core/shader/link.js';
import { checkCurl } from '../cpu/octaves.js';
import type { Reader, SavedNoise } from '../reader.js';
import type { Part, Twin } from './part.js';
import { writtenPart } from './shader.js';

const place = /* @__PURE__ */ new Int32Array(8);
const slope = /* @__PURE__ */ new Float64Array(4);

/** Sets an axis of a twin's place to cell + x, as `rng_noise_fixed` does. x is an f32. */
export function setFixed(into: Int32Array, axis: number, cell: number, x: number): void {
  const whole = x | 0;
  const rest = ((x - whole) * 2 ** 31) | 0;
  into[2 * axis] = cell + whole + (rest >> 31);
  into[2 * axis + 1] = rest << 1;
}

/** Reads any part. */
export class PartReader implements Reader {
  readonly sizes: readonly number[];
  readonly #twins: Twin[] = [];

  constructor(
    readonly part: Part,
    readonly save: () => SavedNoise,
  ) {
    this.sizes = part.sizes;
  }

  place(p: Float64Array, size: number): void {
    for (let axis = 0; axis < size; axis++) setFixed(place, axis, 0, Math.fround(p[axis]!));
  }

  placeAt(cell: Float64Array, fraction: Float64Array, size: number): void {
    for (let axis = 0; axis < size; axis++) {
      setFixed(place, axis, cell[axis]!, Math.fround(fraction[axis]!));
    }
  }

  placeFixed(axis: number, whole: number, part: number): void {
    place[2 * axis] = whole;
    place[2 * axis + 1] = part;
  }

  value(size: number): number {
    return this.#twin(0)(place, size);
  }

  gradient(size: number, copy = 0): number[] {
    this.#twin(copy)(place, size, slope);
    return [slope[0]!, slope[1]!, slope[2]!, slope[3]!].slice(0, size);
  }

  curl(size: number): number[] {
    checkCurl('curl', size);
    const a = this.gradient(size);
    if (size === 2) return [a[1]!, 0 - a[0]!];
    const [b, c] = [this.gradient(size, 1), this.gradient(size, 2)];
    return [c[1]! - b[2]!, a[2]! - c[0]!, b[0]! - a[1]!].map(rounded);
  }

  shader(name: string): Shader {
    return writtenPart(this.part, name);
  }

  #twin(copy: number): Twin {
    return (this.#twins[copy] ??= this.part.twin(copy));
  }
}
