// A law declares its parameters as plain data. Its checks, the lab and the reference all read that.
import {
  checkBoolean,
  checkChoice,
  checkInteger,
  checkNumber,
  checkOptions,
  F32_MAX,
} from './check.js';

/** The checked values of the parameters that were declared earlier. */
type Earlier = Readonly<Record<string, never>>;

/** A number, unless it has `choices`, a boolean default, or a `check` that gives something else. */
export interface Parameter {
  /** Without this or `defaultText`, the option is required. */
  readonly default?: number | string | boolean | null | readonly unknown[];
  /** A default that `check` or the maker works out, in words. */
  readonly defaultText?: string;
  /** Included. Default the range of an f32. With `check`, it may be another parameter's name. */
  readonly min?: number | string;
  readonly max?: number | string;
  readonly whole?: boolean;
  readonly choices?: readonly string[];
  /** What it may be, in words, where the fields above do not say it all. */
  readonly accepts?: string;
  /** Above 0, it must be at least this. */
  readonly least?: number;
  /** A vector that is not all 0. The z of an 'upward' direction is not negative. */
  readonly vector?: 'direction' | 'upward' | 'weights';
  /** The usual length of a vector that has no `default`. */
  readonly components?: number;
  /** Takes the place of the usual check. */
  check?(where: string, name: string, value: unknown, earlier: Earlier): unknown;
}

/** One declaration for each of these options, in the order in which they are checked and saved. */
export type Declared<Options> = { readonly [Name in keyof Options]-?: Parameter };

/** The values that `checkParameters` gives for these declarations. */
export type Checked<P> = {
  -readonly [Name in keyof P]: P[Name] extends { check(...given: never[]): infer Value }
    ? Value
    : P[Name] extends { choices: readonly (infer Choice)[] }
      ? Choice
      : P[Name] extends { default: boolean }
        ? boolean
        : number;
};

/** The usual check. */
export function checkValue(
  where: string,
  name: string,
  value: unknown,
  parameter: Parameter,
): unknown {
  if (parameter.choices) return checkChoice(where, name, value, parameter.choices);
  if (typeof parameter.default === 'boolean') return checkBoolean(where, name, value);
  const check = parameter.whole ? checkInteger : checkNumber;
  return check(where, name, value, parameter.min as number, parameter.max as number);
}

/** `perElement` adds this key to options. So a maker tells its declarations with no list of all makers. */
export const FOR_ELEMENTS = /* @__PURE__ */ Symbol();

export interface ForElements {
  readonly [FOR_ELEMENTS]?: (declared: Readonly<Record<string, Parameter>>) => unknown;
}

/** Refuses anything but an object of the declared options. */
export function checkDeclared(
  where: string,
  options: object,
  declared: Record<string, Parameter>,
): void {
  checkOptions(where, options, Object.keys(declared));
  (options as ForElements)[FOR_ELEMENTS]?.(declared);
}

/** The options with their defaults filled in, or an error that names the one at fault. */
export function checkParameters<P extends Record<string, Parameter>>(
  where: string,
  options: object,
  declared: P,
): Checked<P> {
  checkDeclared(where, options, declared);
  return checkValues(where, options, declared);
}

/** The same for some of the options, whose other keys are left for the caller. */
export function checkValues<P extends Record<string, Parameter>>(
  where: string,
  options: object,
  declared: P,
): Checked<P> {
  const checked: Record<string, unknown> = {};
  for (const name of Object.keys(declared)) {
    const parameter = declared[name]!;
    const { [name]: value = parameter.default } = options as Record<string, unknown>;
    checked[name] = parameter.check
      ? parameter.check(where, name, value, checked as Earlier)
      : checkValue(where, name, value, parameter);
  }
  return checked as Checked<P>;
}

/** The `check` of a parameter that is declared with `min: 'min'`. */
export function checkUpperEnd(
  this: Parameter,
  where: string,
  name: string,
  value: unknown,
  { min }: Readonly<Record<string, number>>,
): number {
  const limit = (this.max ?? F32_MAX) as number;
  const end = checkNumber(where, name, value, -limit, limit);
  if (end >= min!) return end;
  throw new RangeError(`${where}: ${name} is ${end}; it must be at least min, which is ${min}`);
}
