// Putting composite values together, and taking them apart.
import { ROW, strideOf } from '../layout.js';
import { bitcast } from './builtins.js';
import type { Helpers } from './helpers.js';
import { convert } from './operators.js';
import { unsupported } from './scanner.js';
import { array, isAbstract, madeOf, matrix, memberName, type Type, vector } from './types.js';
import { construct, fit, literal, settle, unify, type Value, zeroOf } from './values.js';

export function arrayOf(helpers: Helpers, item: Type, length: number): Type {
  if (item.kind !== 'array') return array(item, length);
  if (!item.scalar) unsupported('an array of arrays of structs');
  const row = `${helpers.prefix}_row_${item.name.replace(/\[(\d+)\]/, '_$1')}`;
  helpers.definitions.add(`struct ${row} { ${item.name} row; };`);
  return { ...array(item, length), name: `${row}[${length}]`, row };
}

/** `type(...args)`. */
export function constructed(type: Type, args: Value[]): Value {
  const [first] = args;
  if (!first) return zeroOf(type);
  const { members, item, kind } = type;
  const parts = members ? [...members.values()] : kind === 'array' ? args.map(() => item!) : [];
  if (parts.length > 0) return construct(type, ...args.map((arg, i) => fit(arg, parts[i]!)));
  if (args.length === 1 && first.type.kind === kind) return convert(first, type);
  const settled = args.map((arg) => settle(arg, type.scalar));
  return construct(type, ...settled);
}

/** `vec3(...)`, `mat2x2(...)` or `array(...)`, whose arguments tell its type. */
export function inferred(helpers: Helpers, name: string, given: Value[]): Value {
  if (name.startsWith('mat')) return constructed(matrix(Number(name[3]), Number(name[5])), given);
  const args = unify(given.length > 0 ? given : [literal(vector('integer'), 0)]);
  const { type: first } = args[0]!;
  if (first.kind === 'array') {
    return constructed(arrayOf(helpers, settle(args[0]!).type, args.length), args);
  }
  const type =
    name === 'array' ? array(first, args.length) : vector(first.scalar!, Number(name[3]));
  if (!isAbstract(type)) return construct(type, ...args);
  const parts = args.map((arg) => arg.known!);
  const known = name === 'array' ? parts : parts.flat();
  return literal(type, known.length < type.length ? Array(type.length).fill(known[0]) : known);
}

export function member({ type, code, known }: Value, name: string): Value {
  if (type.kind !== 'vector') {
    const found = type.members?.get(name) ?? unsupported(`.${name} of ${type.name}`);
    return { type: found, code: `${code}.${memberName(name)}` };
  }
  const result = vector(type.scalar!, name.length);
  if (typeof known !== 'object') return { type: result, code: `${code}.${name}` };
  const picked = [...name].map((axis) => known['xyzwrgba'.indexOf(axis) % 4]!);
  return literal(result, name.length > 1 ? picked : picked[0]!);
}

function tableItem(helpers: Helpers, table: Value, index: Value): Value {
  const item = table.type.item!;
  const stride = strideOf(item.length);
  const words = madeOf(item, 'uint');
  const part = { 1: 't[b & 3u]', 2: '(b & 1u) == 0u ? t.xy : t.zw' }[stride] ?? `${words.name}(t)`;
  const body = `uint i = b / ${4 / stride}u + 1u; uvec4 t = texelFetch(a, ivec2(i % ${ROW}u, i / ${ROW}u), 0); return ${part};`;
  const args = [table, construct(vector('uint'), index)];
  return bitcast(helpers.call(`item${item.length}`, args, words, body), item);
}

export function indexed(helpers: Helpers, base: Value, index: Value): Value {
  if (base.type.kind === 'table') return tableItem(helpers, base, index);
  if (typeof base.known === 'object' && typeof index.known === 'number') {
    return literal(base.type.item!, base.known[index.known]!);
  }
  const { type, code } = settle(base);
  return {
    type: type.item ?? unsupported(`an item of ${type.name}`),
    code: `${code}[${index.code}]${type.row ? '.row' : ''}`,
  };
}
