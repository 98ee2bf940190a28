// A distribution's numeric parameters, each a constant or a column, with the limits that keep it valid.
import { wrongType } from '../../core/check.js';
import { isBuffer } from '../../core/checkArrays.js';
import { below, toF32 } from '../../core/math/f32.js';
import type { Parameter } from '../../core/parameters.js';
import { componentsOf } from '../../core/vectors.js';
import type { ScalarType } from '../composite/parts/scalars.js';
import {
  type Column,
  I32_RANGE,
  isElements,
  readColumn,
  refuseThreeArray,
  U32_RANGE,
} from './column.js';

export type Range = readonly [low: number, high: number];
export type Options = Readonly<Record<string, unknown>>;
export type Declarations = Readonly<Record<string, Parameter>>;

export interface Slot {
  readonly name: string;
  readonly declared: Parameter;
  /** As the shader takes it. */
  readonly type: ScalarType;
  /** One for each component. */
  readonly ranges: readonly Range[];
  /** Absent for a constant. */
  readonly column?: Column;
}

const where = 'perElement';

/** With all its parameters below this, no distribution overflows an f32. */
const LIMIT = 1e37;
/** No parameter has more numbers. */
const MAX_LENGTH = 256;
const RANGES: Record<ScalarType, Range> = { f32: [-LIMIT, LIMIT], u32: U32_RANGE, i32: I32_RANGE };

const isNumeric = ({ choices, default: usual }: Parameter): boolean =>
  !choices && typeof usual !== 'boolean';

const f32AtMost = (x: number): number => (toF32(x) > x ? below(toF32(x)) : toF32(x));
export const f32AtLeast = (x: number): number => 0 - f32AtMost(-x);

/** The numbers of a constant, in any form. The distribution's own check refuses those that are not. */
const numbersOf = (value: unknown): unknown[] =>
  typeof value === 'object' ? Array.from(componentsOf(value) ?? []) : [value];

/** The parameters that this one must be at least, or at most, whichever of the two declares it. */
function partnersOf(all: Declarations, name: string, end: 'min' | 'max'): string[] {
  const opposite = end === 'min' ? 'max' : 'min';
  return Object.keys(all).filter((key) => all[name]![end] === key || all[key]![opposite] === name);
}

/** The limits that a parameter declares. One that names another parameter has that one's limit. */
function declaredRange(all: Declarations, name: string): Range {
  const { min = -Infinity, max = Infinity } = all[name]!;
  return [
    typeof min === 'string' ? declaredRange(all, min)[0] : min,
    typeof max === 'string' ? declaredRange(all, max)[1] : max,
  ];
}

function rangeOf(all: Declarations, name: string, type: ScalarType, component: number): Range {
  const [min, max] = declaredRange(all, name);
  const upward = all[name]!.vector === 'upward' && component === 2;
  const low = upward ? 0 : Math.max(min, RANGES[type][0]);
  const high = Math.min(max, RANGES[type][1]);
  return type === 'f32' ? [f32AtLeast(low), f32AtMost(high)] : [low, high];
}

/** Reads the options that are columns. Each yields to the constants that bound it. */
export function varyingSlots(all: Declarations, options: Options): Slot[] {
  const names = Object.keys(all).filter((name) => isNumeric(all[name]!));
  const varies = (name: string): boolean => isElements(options[name]);
  for (const name of names) checkConstant(name, options[name], all[name]!);

  /** The numbers of each constant at that end of a parameter. */
  const boundsOf = (name: string, end: 'min' | 'max'): unknown[][] =>
    partnersOf(all, name, end)
      .filter((other) => !varies(other))
      .map((other) => {
        const { [other]: value = all[other]!.default } = options;
        if (value !== undefined) return numbersOf(value);
        throw new TypeError(`${where}: ${other} is missing; give it too, since ${name} varies`);
      });

  // Whole numbers share one type, which is signed if any of them can be negative.
  const canBeNegative = (name: string): boolean => {
    const { min, default: usual } = all[name]!;
    if (typeof min === 'string') return canBeNegative(min);
    if (!varies(name)) return ((options[name] ?? usual) as number) < 0;
    const given = readColumn(where, name, options[name], { type: 'i32', components: 1 });
    return min! < 0 && given.type !== 'u32';
  };
  const signed = names.some((name) => all[name]!.whole && canBeNegative(name));

  return names.filter(varies).map((name) => {
    const declared = all[name]!;
    const type = !declared.whole ? 'f32' : signed ? 'i32' : 'u32';
    const [floors, ceilings] = [boundsOf(name, 'min'), boundsOf(name, 'max')];
    const usual = Array.isArray(declared.default) ? declared.default.length : 1;
    const components = [...floors, ...ceilings][0]?.length || (declared.components ?? usual);
    const column = readColumn(where, name, options[name], { type, components });
    checkLength(column, declared);
    const ranges = Array.from({ length: column.components }, (_, d): Range => {
      const [low, high] = rangeOf(all, name, type, d);
      const at = (bounds: unknown[][]): number[] =>
        bounds
          .map((numbers) => numbers[d])
          .filter((x): x is number => typeof x === 'number' && !Number.isNaN(x))
          .map((x) => Math.min(Math.max(type === 'f32' ? toF32(x) : Math.trunc(x), low), high));
      return [Math.max(low, ...at(floors)), Math.min(high, ...at(ceilings))];
    });
    return { name, declared, type, ranges, column };
  });
}

/** Every numeric parameter, in the declared order. `checked` has the values of the constants. */
export function allSlots(
  all: Declarations,
  varying: readonly Slot[],
  checked: Options,
): { slots: Slot[]; constants: number[][] } {
  const names = Object.keys(all).filter((name) => isNumeric(all[name]!));
  const constants = names.map((name) => {
    const { min, default: usual } = all[name]!;
    // A null stands for no bound, and the upper one is that which names the lower.
    const value = checked[name] ?? usual ?? (typeof min === 'string' ? Infinity : -Infinity);
    return [value].flat(2) as number[];
  });
  const signed =
    varying.some(({ type }) => type === 'i32') ||
    names.some((name, i) => all[name]!.whole && constants[i]![0]! < 0);
  const slots = names.map((name, i): Slot => {
    const declared = all[name]!;
    const type = !declared.whole ? 'f32' : signed ? 'i32' : 'u32';
    const ranges = constants[i]!.map((_, d) => rangeOf(all, name, type, d));
    return varying.find((slot) => slot.name === name) ?? { name, declared, type, ranges };
  });
  return { slots, constants };
}

/** Refuses what was meant to vary, and that the distribution would only call a bad number. */
function checkConstant(name: string, value: unknown, declared: Parameter): void {
  refuseThreeArray(where, name, value);
  if (isBuffer(value)) {
    throw new TypeError(
      `${where}: ${name} is an ArrayBuffer; pass a typed array, or { buffer, type }`,
    );
  }
  if (Array.isArray(value) && !declared.check && !declared.accepts) {
    throw wrongType(
      where,
      name,
      value,
      'a number, a GPUBuffer, or a typed array such as Float32Array.from(list)',
    );
  }
}

/** The distribution checks the length too, but only once a vector that long has been made. */
function checkLength({ name, components }: Column, { vector, accepts, check }: Parameter): void {
  if (components > (check || accepts ? MAX_LENGTH : 1)) {
    throw wrongType(
      where,
      `${name}.components`,
      components,
      `the length of ${accepts ?? 'a number'}`,
    );
  }
  if (vector === 'weights' && components === 1) {
    throw new TypeError(
      `${where}: ${name} needs a length; pass { buffer, components }, or a plain array for the same in all`,
    );
  }
}
