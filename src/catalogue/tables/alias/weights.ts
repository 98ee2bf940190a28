import { checkIterable, show } from '../../../core/check.js';

/** At 8 bytes an entry, an alias table of this size fills WebGPU's default 128 MiB binding. */
export const MAX_WEIGHTS = 2 ** 24;

/** The unchecked items of an iterable, unless it has too many. */
export function listWeights(where: string, name: string, given: unknown): unknown[] {
  checkIterable(where, name, given);
  let list = given as unknown[];
  if (!Array.isArray(given) && !ArrayBuffer.isView(given)) {
    list = [];
    for (const weight of given) if (list.push(weight) > MAX_WEIGHTS) break;
  }
  if (list.length > MAX_WEIGHTS) {
    throw new RangeError(`${where}: ${name} has over ${MAX_WEIGHTS} items; use at most that many`);
  }
  return list;
}

function adviceFor(weight: unknown): string {
  if (typeof weight === 'string') return '. Convert text with Number';
  const pair = Array.isArray(weight) && weight.length === 2;
  return pair ? '. For pairs of a label and a weight, give discrete a new Map(pairs)' : '';
}

/** A checked copy of weights: each finite and not negative, and not all zero. It may be empty. */
export function checkWeights(
  where: string,
  name: string,
  given: unknown,
  keyOf: (index: number) => string = String,
): Float64Array {
  const list = listWeights(where, name, given);
  const weights = new Float64Array(list.length);
  let positive = list.length === 0;
  for (let i = 0; i < list.length; i++) {
    const weight = list[i];
    if (typeof weight !== 'number' || !(weight >= 0 && weight < Infinity)) {
      throw new (typeof weight === 'number' ? RangeError : TypeError)(
        `${where}: ${name}[${keyOf(i)}] is ${show(weight)}; weights must be finite numbers and not negative${adviceFor(weight)}`,
      );
    }
    weights[i] = weight + 0;
    positive ||= weight > 0;
  }
  if (positive) return weights;
  const indices = `${name}[${keyOf(0)}] to ${name}[${keyOf(list.length - 1)}]`;
  throw new RangeError(`${where}: ${indices} are all zero; at least one must be positive`);
}

/** The weights scaled to add up to `total`. */
export function normalise(
  weights: Float64Array,
  total: number,
  shares: Float64Array = new Float64Array(weights.length),
): Float64Array {
  let largest = 0;
  for (let i = 0; i < weights.length; i++) if (weights[i]! > largest) largest = weights[i]!;
  // Powers of two bring weights near 1e308 or 1e-308 into a safe range without rounding them.
  const factor = largest > 1e150 ? 2 ** -600 : largest < 1e-150 ? 2 ** 600 : 1;

  // Kahan's compensated sum.
  let sum = 0;
  let excess = 0;
  for (let i = 0; i < weights.length; i++) {
    const term = weights[i]! * factor - excess;
    const next = sum + term;
    excess = next - sum - term;
    sum = next;
  }
  for (let i = 0; i < weights.length; i++) shares[i] = (weights[i]! * factor * total) / sum;
  return shares;
}
