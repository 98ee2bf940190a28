// What a compiler knows of an expression before the shader runs.
import { declarationOf } from '../../scripts/shaders/parse.js';
import { typeOf } from '../../scripts/shaders/types.js';

const U32_MAX = 2 ** 32 - 1;

export function isConstant(module, node) {
  if (node.kind === 'name') return /^(const|override)$/.test(declarationOf(module, node)?.kind);
  if (node.kind === 'call' && module.globals.get(node.name)?.kind === 'fn') return false;
  const operands = node.args ?? [node.base, node.index, node.left, node.right].filter(Boolean);
  return operands.every((operand) => isConstant(module, operand));
}

const BINARY = {
  '+': (a, b) => a + b,
  '-': (a, b) => a - b,
  '*': (a, b) => a * b,
  '/': (a, b) => (b === 0n ? 0n : a / b),
  '%': (a, b) => (b === 0n ? 0n : a % b),
  '&': (a, b) => a & b,
  '|': (a, b) => a | b,
  '^': (a, b) => a ^ b,
  '<<': (a, b) => a << (b & 63n),
  '>>': (a, b) => a >> (b & 63n),
};
const UNARY = { '-': (a) => -a, '~': (a) => ~a };
const WRAP = { i: (a) => BigInt.asIntN(32, a), u: (a) => BigInt.asUintN(32, a) };

const typed = (type, lanes) => ({ type, lanes: lanes.map((lane) => WRAP[type]?.(lane) ?? lane) });

/** The letter of a scalar or vector type. */
const letterOf = (type = '') => /^(?:bitcast<)?(?:vec\d<?)?([iuf])(?:32)?>*$/.exec(type)?.[1];

function literalValue(text) {
  const [, digits, suffix] = /^(0x[\da-f]+|\d+)([iu]?)$/i.exec(text) ?? [];
  if (digits) return typed(suffix, [BigInt(digits)]);
  const [, whole, fraction = '', power] = /^0x(\w*)(?:\.(\w*))?p([+-]?\d+)/i.exec(text) ?? [];
  const number = power
    ? parseInt(whole + fraction, 16) * 2 ** (power - 4 * fraction.length)
    : parseFloat(text);
  return Number.isInteger(number) ? typed('f', [BigInt(number)]) : undefined;
}

/**
 * `{ type, lanes }` of a whole number or a vector of them, even through a `let`, which compilers
 * fold too. `type` is 'i', 'u', 'f', or '' for an abstract integer.
 */
export function valueOf(module, node) {
  if (node.kind === 'literal') return literalValue(node.name);
  if (node.kind === 'name') {
    const { kind, type, value } = declarationOf(module, node) ?? {};
    const found = value && !kind.startsWith('var') ? valueOf(module, value) : undefined;
    return found && typed(letterOf(type) ?? found.type, found.lanes);
  }
  const operands = node.args ?? [node.base, node.left, node.right].filter(Boolean);
  const values = operands.map((operand) => valueOf(module, operand));
  if (values.length === 0 || values.includes(undefined)) return undefined;
  const [a, b] = values;
  if (node.kind === 'unary') return UNARY[node.op] && typed(a.type, a.lanes.map(UNARY[node.op]));
  if (node.kind === 'call') {
    const type = /^vec\d$/.test(node.name) ? a.type : letterOf(node.name);
    const lanes = values.flatMap((value) => value.lanes);
    if (node.name.startsWith('bitcast') && a.type === 'f') {
      const bits = new Int32Array(Float32Array.from(lanes, Number).buffer);
      return typed(type, Array.from(bits, BigInt));
    }
    return type === undefined ? undefined : typed(type, lanes);
  }
  if (node.kind !== 'binary' || !BINARY[node.op]) return undefined;
  const lanes = Array.from({ length: Math.max(a.lanes.length, b.lanes.length) }, (_, i) =>
    BINARY[node.op](a.lanes[i] ?? a.lanes[0], b.lanes[i] ?? b.lanes[0]),
  );
  return typed(/<<|>>/.test(node.op) ? a.type : a.type || b.type, lanes);
}

/** The most that an unsigned expression can be, as far as its text shows. */
export function largest(module, node) {
  const most = (each) => largest(module, each);
  const known = valueOf(module, node)?.lanes.map(Number);
  if (known) return Math.max(...known.map((lane) => (lane < 0 ? U32_MAX : lane)));
  if (node.kind === 'name') {
    const { kind, value } = declarationOf(module, node) ?? {};
    return kind === 'let' ? most(value) : U32_MAX;
  }
  if (node.kind === 'call' && node.name === 'min') return Math.min(...node.args.map(most));
  if (node.kind === 'call' && letterOf(node.name) === 'u') {
    // A small signed number may be negative.
    const unsigned = (arg) => arg.op === '&' || letterOf(typeOf(module, arg)) === 'u';
    return Math.max(...node.args.map((arg) => (unsigned(arg) ? most(arg) : U32_MAX)));
  }
  if (node.kind !== 'binary') return U32_MAX;
  const [a, b] = [most(node.left), most(node.right)];
  const by = Math.min(...(valueOf(module, node.right)?.lanes.map(Number) ?? [0]));
  const bounds = { '&': Math.min(a, b), '%': b - 1, '*': a * b, '+': a + b, '>>': a >>> by };
  return Math.min(bounds[node.op] ?? U32_MAX, U32_MAX);
}
