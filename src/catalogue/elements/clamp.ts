// Makes any numbers into valid parameters. Each step is here twice: for the twin, and as WGSL.
import { F32_MAX } from '../../core/check.js';
import { toF32 } from '../../core/math/f32.js';
import type { ScalarType } from '../composite/parts/scalars.js';
import { f32AtLeast, type Range, type Slot } from './slots.js';

const within = (x: number, range: Range): number => Math.min(Math.max(x, range[0]), range[1]);

const FINITE: Range = [-F32_MAX, F32_MAX];

/** The numbers that two different types both have, where the second is of integers. */
function sharedRange(from: ScalarType, to: ScalarType): Range {
  if (from !== 'f32') return [0, 0x7fff_ffff];
  return to === 'u32' ? [0, 0xffff_ff00] : [-0x7fff_ff80, 0x7fff_ff80];
}

/** A number of a column, as the type that the shader takes. */
export function convert(x: number, from: ScalarType, to: ScalarType): number {
  if (to === 'f32') return toF32(within(x || 0, FINITE));
  return from === to ? x : Math.trunc(within(x || 0, sharedRange(from, to)));
}

export function convertCode(bits: string, from: ScalarType, to: ScalarType): string {
  const read = from === 'f32' ? `rng_finite(${bits})` : `bitcast<${from}>(${bits})`;
  if (from === to) return read;
  return `${to}(${to === 'f32' ? read : `clamp(${read}, ${sharedRange(from, to).join(', ')})`})`;
}

/** The place among `slots` of an earlier column that bounds this one, or -1. */
const boundOf = (slots: readonly Slot[], { declared, column }: Slot, end: 'min' | 'max'): number =>
  column ? slots.findIndex((other) => other.column && other.name === declared[end]) : -1;

/** What stands for a vector that is all zeros. */
const fallbackOf = ({ declared, ranges }: Slot): readonly number[] =>
  (declared.default as number[] | undefined) ?? ranges.map(() => 1);

/** What makes the numbers of slot s valid, in place, once those of the earlier slots are. */
export function clamperOf(slots: readonly Slot[], s: number): (numbers: number[][]) => void {
  const slot = slots[s]!;
  const { ranges } = slot;
  const { least = 0, vector } = slot.declared;
  const [floor, ceiling] = [boundOf(slots, slot, 'min'), boundOf(slots, slot, 'max')];
  return (numbers) => {
    const own = numbers[s]!;
    for (let d = 0; d < ranges.length; d++) {
      let x = within(own[d]!, ranges[d]!);
      if (x > 0 && x < least) x = f32AtLeast(least);
      if (floor >= 0) x = Math.max(x, numbers[floor]![d]!);
      own[d] = ceiling >= 0 ? Math.min(x, numbers[ceiling]![d]!) : x;
    }
    if (vector && own.every((x) => x === 0)) numbers[s] = [...fallbackOf(slot)];
  };
}

/** A valid copy of the numbers of each slot. */
export function clamp(slots: readonly Slot[], numbers: readonly (readonly number[])[]): number[][] {
  const valid = slots.map(({ ranges }, s) => numbers[s]!.slice(0, ranges.length));
  slots.forEach((_, s) => clamperOf(slots, s)(valid));
  return valid;
}

/** Component d of slot s, in WGSL. */
export const numberOf = (s: number, d: number): string => `x${s}_${d}`;

/** Statements that declare the valid numbers of slot s. `read` and `range` give WGSL for a component. */
export function clampCode(
  slots: readonly Slot[],
  s: number,
  read: (d: number) => string,
  range: (d: number) => string,
): string[] {
  const slot = slots[s]!;
  const { least, vector } = slot.declared;
  const [floor, ceiling] = [boundOf(slots, slot, 'min'), boundOf(slots, slot, 'max')];
  const numbers = slot.ranges.map((_, d) => numberOf(s, d));
  const lines = numbers.flatMap((x, d) => [
    `var ${x} = min(max(${read(d)}, ${range(d)}.x), ${range(d)}.y);`,
    ...(least ? [`${x} = select(max(${x}, ${f32AtLeast(least)}f), 0.0, ${x} == 0.0);`] : []),
    ...(floor >= 0 ? [`${x} = max(${x}, ${numberOf(floor, d)});`] : []),
    ...(ceiling >= 0 ? [`${x} = min(${x}, ${numberOf(ceiling, d)});`] : []),
  ]);
  if (!vector) return lines;
  return [
    ...lines,
    `let zeros${s} = ${numbers.map((x) => `(${x} == 0.0)`).join(' & ')};`,
    ...fallbackOf(slot).map((y, d) => `${numbers[d]} = select(${numbers[d]}, ${y}f, zeros${s});`),
  ];
}
