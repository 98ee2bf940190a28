// Translated expressions, and the numbers among them that are known before the shader runs.
import { unsupported } from './scanner.js';
import { concrete, isAbstract, madeOf, type Scalar, scalarOf, type Type, vector } from './types.js';

export type Known = number | readonly Known[];

export interface Value {
  readonly type: Type;
  /** In GLSL. */
  readonly code: string;
  /** Every abstract value has this, and so does a constant scalar. */
  readonly known?: Known;
}

/**
 * The digits that name an f32, or its bits where digits would not survive. ANGLE reads the least f32 as
 * 0 and the greatest as infinite, and in Firefox hands the driver only eight digits.
 */
function floatCode(number: number): string {
  const x = Math.fround(number);
  const survives = (digits: number): boolean => Math.fround(Number(x.toPrecision(digits))) === x;
  if (x !== 0 && !(Math.abs(x) > 1e-37 && Math.abs(x) < 1e38 && survives(8))) {
    return `uintBitsToFloat(0x${new Uint32Array(Float32Array.of(x).buffer)[0]!.toString(16)}u)`;
  }
  let digits = 1;
  while (!survives(digits)) digits++;
  const text = Object.is(x, -0) ? '-0' : String(Number(x.toPrecision(digits)));
  return /[.e]/.test(text) ? text : `${text}.0`;
}

function scalarCode(scalar: Scalar, x: number): string {
  if (scalar === 'bool') return String(x !== 0);
  if (scalar === 'float') return floatCode(x);
  if (scalar === 'uint') return x > 9999 ? `0x${x.toString(16)}u` : `${x}u`;
  return x === -(2 ** 31) ? 'int(0x80000000u)' : String(x);
}

export const codesOf = (values: readonly Value[]): string =>
  values.map(({ code }) => code).join(', ');

/** `name(...args)`, which gives `type`. */
export const call = (name: string, args: readonly Value[], type: Type): Value => ({
  type,
  code: `${name}(${codesOf(args)})`,
});

export function construct(type: Type, ...args: Value[]): Value {
  const { name, row } = type;
  return call(name, row ? args.map((arg) => call(row, [arg], arg.type)) : args, type);
}

export function literal(type: Type, known: Known): Value {
  if (typeof known === 'number') {
    return { type, known, code: scalarCode(concrete(type.scalar!), known) };
  }
  return { ...construct(type, ...known.map((each) => literal(type.item!, each))), known };
}

/** The value of a number's token. */
export function numberOf(token: string): Value {
  const hex = /^0x([\da-f]*)(\.[\da-f]*)?(?:p([+-]?\d+))?([fiu]?)$/i.exec(token);
  if (hex) {
    const [, whole, point, power, suffix] = hex;
    const fraction = point?.slice(1) ?? '';
    const size =
      (parseInt(whole! + fraction, 16) / 16 ** fraction.length) * 2 ** Number(power ?? 0);
    return literal(vector(scalarOf(suffix) ?? (point || power ? 'real' : 'integer')), size);
  }
  const [, digits, suffix] =
    /^(.*[\d.])([fiu]?)$/.exec(token) ?? unsupported(`the number ${token}`);
  const scalar = scalarOf(suffix) ?? (/[.e]/i.test(digits!) ? 'real' : 'integer');
  return literal(vector(scalar), Number(digits));
}

/** What WGSL starts a variable with. */
export function zeroOf(type: Type): Value {
  if (type.kind === 'scalar') return literal(type, 0);
  if (type.members) return construct(type, ...Array.from(type.members.values(), zeroOf));
  const length = type.kind === 'array' ? type.length : 1;
  const item = type.kind === 'array' ? type.item! : vector(type.scalar!);
  return construct(type, ...Array<Value>(length).fill(zeroOf(item)));
}

/** An abstract value as one of `scalar`, or of its default. Any other is left as it is. */
export function settle(
  value: Value,
  scalar = value.type.scalar && concrete(value.type.scalar),
): Value {
  return isAbstract(value.type) ? literal(madeOf(value.type, scalar!), value.known!) : value;
}

/** A value where `type` is wanted. */
export function fit(value: Value, type: Type): Value {
  const settled = settle(value, type.scalar);
  if (settled.type.name === type.name) return settled;
  return unsupported(`${value.type.name} in place of ${type.name}`);
}

/** The values with the scalar that they share, which is abstract if all of them are. */
export function unify(values: readonly Value[]): Value[] {
  const { type } =
    values.find(({ type }) => !isAbstract(type)) ??
    values.find(({ type }) => type.scalar === 'real') ??
    values[0]!;
  return values.map((value) => settle(value, type.scalar));
}
