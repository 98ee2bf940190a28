// What a compiler knows of an expression before the shader runs.
import { scalarOf } from '../../scripts/shaders/types.js';

const U32_MAX = 2 ** 32 - 1;

const operandsOf = (node) =>
  node.args ?? [node.base, node.index, node.left, node.right].filter(Boolean);

export function isConstant(node) {
  if (node.kind === 'name') return /^(const|override)$/.test(node.declaration?.kind);
  return node.declaration?.kind !== 'fn' && operandsOf(node).every(isConstant);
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
const WRAP = { i32: (a) => BigInt.asIntN(32, a), u32: (a) => BigInt.asUintN(32, a) };

export const scalarAt = ({ type }) => type && scalarOf(type).scalar;

function unwrappedLanes(node) {
  const { kind, declaration, op, name } = node;
  if (kind === 'constant') {
    const lanes = [node.value].flat(Infinity);
    return lanes.every(Number.isInteger) ? lanes.map(BigInt) : undefined;
  }
  if (kind === 'name') {
    return declaration?.init && declaration.kind !== 'var' ? lanesOf(declaration.init) : undefined;
  }
  const values = operandsOf(node).map(lanesOf);
  if (values.length === 0 || values.includes(undefined)) return undefined;
  const [a, b] = values;
  if (kind === 'unary') return UNARY[op] && a.map(UNARY[op]);
  if (kind === 'call' && name === 'bitcast' && scalarAt(node.args[0]) === 'f32') {
    return Array.from(new Int32Array(Float32Array.from(a, Number).buffer), BigInt);
  }
  if (kind === 'call') return /^(bitcast|vec\d\w?|[iuf]32)$/.test(name) ? values.flat() : undefined;
  if (kind !== 'binary' || !BINARY[op]) return undefined;
  return Array.from({ length: Math.max(a.length, b.length) }, (_, i) =>
    BINARY[op](a[i] ?? a[0], b[i] ?? b[0]),
  );
}

/** The lanes of a whole number or a vector of them, even through a `let`, which compilers fold too. */
export const lanesOf = (node) => unwrappedLanes(node)?.map(WRAP[scalarAt(node)] ?? BigInt);

/** The most that an unsigned expression can be, as far as its text shows. */
export function largest(node) {
  const known = lanesOf(node)?.map(Number);
  if (known) return Math.max(...known.map((lane) => (lane < 0 ? U32_MAX : lane)));
  // A small signed number may be negative.
  if (scalarAt(node) !== 'u32' && node.op !== '&') return U32_MAX;
  if (node.declaration?.kind === 'let') return largest(node.declaration.init);
  if (node.kind === 'call' && node.name === 'min') return Math.min(...node.args.map(largest));
  if (node.kind === 'call' && /^(bitcast|vec\du?|u32)$/.test(node.name)) {
    return Math.max(...node.args.map(largest));
  }
  if (node.kind !== 'binary') return U32_MAX;
  const [a, b] = [largest(node.left), largest(node.right)];
  const by = Math.min(...(lanesOf(node.right)?.map(Number) ?? [0]));
  const bounds = { '&': Math.min(a, b), '%': b - 1, '*': a * b, '+': a + b, '>>': a >>> by };
  return Math.min(bounds[node.op] ?? U32_MAX, U32_MAX);
}
