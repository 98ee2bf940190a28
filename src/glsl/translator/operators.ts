// WGSL's operators. Its precedence is GLSL's wherever it allows no brackets, so none are added.
import { type Helpers, parametersOf } from './helpers.js';
import { unsupported } from './scanner.js';
import { isAbstract, madeOf, matrix, type Type, vector } from './types.js';
import { call, construct, type Known, literal, settle, unify, type Value } from './values.js';

const exactly =
  (operation: (a: bigint, b: bigint) => bigint) =>
  (a: number, b: number): number =>
    Number(operation(BigInt(a), BigInt(b)));

interface Operator {
  /** That of GLSL's function for vectors, if it is a comparison. */
  readonly name: string;
  /** Higher binds tighter. */
  readonly rank: number;
  readonly fold?: (a: number, b: number) => number;
}

export const COMPARISON = 3;

export const OPERATORS: ReadonlyMap<string, Operator> = new Map<string, Operator>([
  ['||', { name: 'either', rank: 1 }],
  ['&&', { name: 'both', rank: 1 }],
  ['|', { name: 'or', rank: 2, fold: exactly((a, b) => a | b) }],
  ['&', { name: 'and', rank: 2, fold: exactly((a, b) => a & b) }],
  ['^', { name: 'xor', rank: 2, fold: exactly((a, b) => a ^ b) }],
  ['==', { name: 'equal', rank: COMPARISON }],
  ['!=', { name: 'notEqual', rank: COMPARISON }],
  ['<', { name: 'lessThan', rank: COMPARISON }],
  ['>', { name: 'greaterThan', rank: COMPARISON }],
  ['<=', { name: 'lessThanEqual', rank: COMPARISON }],
  ['>=', { name: 'greaterThanEqual', rank: COMPARISON }],
  ['<<', { name: 'left', rank: 4, fold: exactly((a, b) => a << b) }],
  ['>>', { name: 'right', rank: 4, fold: exactly((a, b) => a >> b) }],
  ['+', { name: 'add', rank: 5, fold: (a, b) => a + b }],
  ['-', { name: 'subtract', rank: 5, fold: (a, b) => a - b }],
  ['*', { name: 'multiply', rank: 6, fold: (a, b) => a * b }],
  ['/', { name: 'divide', rank: 6, fold: (a, b) => a / b }],
  ['%', { name: 'remainder', rank: 6, fold: (a, b) => a % b }],
]);

/** `operation` of each component. A scalar meets every component of a vector. */
export function zip(operation: (...numbers: number[]) => number, ...operands: Known[]): Known {
  const list = operands.find((each) => typeof each !== 'number');
  if (!list) return operation(...(operands as number[]));
  const at = (i: number): Known[] => operands.map((x) => (typeof x === 'number' ? x : x[i]!));
  return list.map((_, i) => zip(operation, ...at(i)));
}

/** Abstract arithmetic, which has 64 bits, and that of integers, which may give an array's length. */
function fold(op: string, type: Type, a: Value, b: Value): Value | undefined {
  const operation = OPERATORS.get(op)!.fold;
  if (!operation || a.known === undefined || b.known === undefined) return undefined;
  if (type.scalar === 'real') return literal(type, zip(operation, a.known, b.known));
  if (type.scalar === 'float' || type.scalar === 'bool') return undefined;
  let fits = true;
  const whole = (x: number, y: number): number => {
    const result = Math.trunc(operation(x, y)) + 0;
    fits &&= isAbstract(type) ? Number.isSafeInteger(result) : result >= 0 && result < 2 ** 31;
    return result;
  };
  const known = zip(whole, a.known, b.known);
  if (fits) return literal(type, known);
  return isAbstract(type) ? unsupported('an abstract integer of over 53 bits') : undefined;
}

function resultOf(op: string, a: Type, b: Type): Type {
  if (op !== '*' || a.kind === 'scalar' || b.kind === 'scalar') return a.item ? a : b;
  if (a.kind === 'matrix') return b.kind === 'matrix' ? matrix(b.length, a.item!.length) : a.item!;
  return vector(a.scalar!, b.length);
}

/** GLSL leaves a divisor of 0 undefined, and any negative operand. */
const DIVISIONS: Record<string, string> = {
  'uint/': 'a / max(b, 1u)',
  'uint%': 'a % max(b, 1u)',
  'int/': 'int q = int(uint(abs(a)) / max(uint(abs(b)), 1u)); return (a ^ b) < 0 ? -q : q;',
  'int%': 'int r = int(uint(abs(a)) % max(uint(abs(b)), 1u)); return a < 0 ? -r : r;',
  'float%': 'a - b * trunc(a / b)',
};

function shift(op: string, left: Value, right: Value): Value {
  const by = settle(right, 'uint');
  const folded = fold(op, left.type, left, by);
  if (folded) return folded;
  const { type, code } = settle(left);
  // WGSL takes the count modulo 32.
  return { type, code: `${code} ${op} ${by.known === undefined ? `(${by.code} & 31u)` : by.code}` };
}

export function binary(helpers: Helpers, op: string, left: Value, right: Value): Value {
  if (op === '<<' || op === '>>') return shift(op, left, right);
  const { name, rank } = OPERATORS.get(op)!;
  const [a, b] = unify([left, right]) as [Value, Value];
  if (a.type.scalar !== b.type.scalar) unsupported(`${a.type.name} ${op} ${b.type.name}`);
  const type = resultOf(op, a.type, b.type);
  const plain = (mark: string, of = type): Value => ({
    type: of,
    code: `${a.code} ${mark} ${b.code}`,
  });
  if (rank === COMPARISON) {
    return type.item ? call(name, [a, b], madeOf(type, 'bool')) : plain(op, vector('bool'));
  }
  if (type.scalar === 'bool') {
    const mark = op[0]!.repeat(2);
    return type.item ? helpers.each(name, [a, b], type, `a ${mark} b`) : plain(mark);
  }
  const folded = fold(op, type, a, b);
  if (folded) return folded;
  const division = DIVISIONS[type.scalar + op];
  const safe = !division || (type.scalar === 'uint' && b.known !== undefined);
  return safe ? plain(op) : helpers.each(name, [a, b], type, division);
}

/** The same when the right operand changes something. GLSL orders arguments, but not operands. */
export function orderedBinary(helpers: Helpers, op: string, left: Value, right: Value): Value {
  const [a, b] = parametersOf([left, right]) as [Value, Value];
  const { type, code } = binary(helpers, op, a, b);
  return helpers.call(`ordered_${OPERATORS.get(op)!.name}`, [left, right], type, code);
}

export function unary(op: string, value: Value): Value {
  const { type, code, known } = value;
  if (op === '!' && type.item) return call('not', [value], type);
  if (known !== undefined && op !== '!' && type.scalar !== 'uint') {
    const real = type.scalar === 'real' || type.scalar === 'float';
    return literal(type, zip(op === '~' ? (x) => -x - 1 : (x) => (real ? -x : 0 - x), known));
  }
  return { type, code: code.startsWith(op) ? `${op}(${code})` : op + code };
}

/** The floats that each kind of integer holds. WGSL clamps to them, and GLSL leaves the rest undefined. */
const RANGES: Record<string, string> = {
  int: '-2147483648.0, 2147483520.0',
  uint: '0.0, 4294967040.0',
};

/** A scalar or a vector, converted to `type`. */
export function convert(given: Value, type: Type): Value {
  const exact = given.type.scalar === 'integer' || type.scalar === 'float';
  const value = settle(given, exact ? type.scalar : undefined);
  if (value.type.name === type.name && value.known !== undefined) return value;
  const range = value.type.scalar === 'float' && RANGES[type.scalar!];
  return construct(type, range ? { ...value, code: `clamp(${value.code}, ${range})` } : value);
}
