// Turns what users pass, numbers or nodes, into WGSL arguments.
import { convert, uniform } from 'three/tsl';
import { type Node, type UniformNode, Vector2 } from 'three/webgpu';
import { checkInteger, checkNumber, checkU64, F32_MAX, wrongType } from '../core/check.js';
import { splitU64 } from '../core/math/wide.js';
import { checkMatrix, checkVector, componentsOf } from '../core/vectors.js';
import { type CheckedSeed, checkSeed, keyOf } from '../engines/seed.js';
import { itemsOf } from '../wgsl/signatures.js';
import type { Module } from './module.js';
import { callParts, Deferred, type Part, Snippet } from './snippet.js';
import { isNode, type ScalarKind, shapeOf, tslType } from './types.js';

const RANGES = {
  f: [-F32_MAX, F32_MAX],
  i: [-(2 ** 31), 2 ** 31 - 1],
  u: [0, 2 ** 32 - 1],
} as const;

function literal(where: string, name: string, kind: ScalarKind, value: unknown): string {
  const [min, max] = RANGES[kind];
  if (kind === 'f') return `${Math.fround(checkNumber(where, name, value, min, max))}f`;
  const integer = checkInteger(where, name, value, min, max);
  // Some compilers misread the literal -2^31.
  return kind === 'u' ? `${integer}u` : `bitcast<i32>(${integer >>> 0}u)`;
}

function constant(where: string, name: string, type: string, value: unknown): string {
  const shape = shapeOf(tslType(type)!);
  if (shape?.size === 1) return literal(where, name, shape.kind, value);
  const size = Number(type[3]);
  const numbers = shape
    ? checkVector(where, name, value, [size])
    : checkMatrix(where, name, value, 4, F32_MAX).flat();
  if (!shape && numbers.length !== size ** 2) {
    throw wrongType(where, name, value, `a matrix of ${size} rows`);
  }
  const kind = shape?.kind ?? 'f';
  return `${type}(${numbers.map((x, i) => literal(where, `${name}[${i}]`, kind, x)).join(', ')})`;
}

export const wrongNode = (where: string, name: string, type: string, wanted: string): Error =>
  new TypeError(`${where}: ${name} is a node of type ${type}; it must be ${wanted}`);

/** Floats and integers convert, as they do in TSL, but no component is made up or dropped. */
function converted(where: string, name: string, wanted: string, node: Node): Node {
  return new Deferred([node], ([type]) => {
    const [given, shape] = [shapeOf(type!), shapeOf(wanted)];
    if (shape ? given?.size === shape.size : type === wanted) return convert(node, wanted);
    throw wrongNode(where, name, type!, `a ${wanted}`);
  });
}

/** An argument of any WGSL type. */
export function argument(
  where: string,
  name: string,
  type: string,
  value: unknown,
  module: Module,
): Part[] {
  const plain = tslType(type);
  if (plain) {
    return [
      isNode(value) ? converted(where, name, plain, value) : constant(where, name, type, value),
    ];
  }
  const members = module.scope.get(type)?.members;
  if (members) {
    if (typeof value !== 'object' || !value) {
      throw wrongType(where, name, value, `a struct of ${members.map((m) => m.name).join(', ')}`);
    }
    const args = members.map((member) =>
      argument(where, `${name}.${member.name}`, member.type, memberOf(value, member.name), module),
    );
    return callParts(module.rename(type), args);
  }
  const [item, length] = itemsOf(type)!;
  if (!Array.isArray(value) || value.length !== length) {
    throw wrongType(where, name, value, `an array of ${length} numbers or nodes`);
  }
  const args = value.map((each, i) => argument(where, `${name}[${i}]`, item, each, module));
  return callParts(type, args);
}

/** A member of a struct node, or of an object of nodes. */
export const memberOf = (struct: object, name: string): unknown =>
  isNode(struct)
    ? (struct as unknown as { get(name: string): Node }).get(name)
    : (struct as Record<string, unknown>)[name];

/** An integer node. A float is refused, since values that differ would become one. */
export function integerNode(where: string, name: string, node: Node, sizes: number[]): Node {
  return new Deferred([node], ([type]) => {
    const shape = shapeOf(type!);
    if (shape && shape.kind !== 'f' && sizes.includes(shape.size)) return node;
    const wanted = sizes.map((size) => (size > 1 ? `${size} integers` : 'an integer')).join(' or ');
    throw wrongNode(where, name, type!, `${wanted}; convert it, as in uint(x) or ivec2(floor(p))`);
  });
}

/** A 64-bit integer, whole or as its low and high words, as a `vec2u`. */
export function wideArgument(where: string, name: string, value: unknown): Part[] {
  if (!isNode(value) && componentsOf(value)) return [constant(where, name, 'vec2u', value)];
  if (!isNode(value)) return [`vec2u(${splitU64(checkU64(where, name, value)).join('u, ')}u)`];
  const node = integerNode(where, name, value, [1, 2]);
  const widen = ([type]: string[]): Node =>
    new Snippet(
      'uvec2',
      type!.includes('vec') ? ['vec2u(', node, ')'] : ['vec2u(u32(', node, '), 0u)'],
    );
  return [new Deferred([node], widen)];
}

/** A uniform's value as a seed. A `Vector2` holds the two words that `seedWords` gives. */
function seedOf(where: string, value: unknown): CheckedSeed {
  if (typeof value === 'number') return checkSeed(where, value);
  const [low, high] = checkVector(where, 'seed.value', value, [2]).map((word, i) =>
    BigInt(checkInteger(where, `seed.value[${i}]`, word, ...RANGES.u)),
  );
  return low! | (high! << 32n);
}

export const isUniform = (value: unknown): value is UniformNode<unknown, unknown> =>
  isNode(value) && 'isUniformNode' in value && !('isTextureNode' in value);

/** The key of `derive(seed)`, as a `vec2u`. That of a uniform follows its value, on the CPU. */
export function seedArgument(
  where: string,
  seed: unknown,
  derive = (checked: CheckedSeed): CheckedSeed => checked,
): Part[] {
  if (!isUniform(seed)) return [`vec2u(${keyOf(derive(checkSeed(where, seed))).join('u, ')}u)`];
  const key = new Vector2();
  let last: CheckedSeed | undefined;
  const follow = (): Vector2 => {
    const now = seedOf(where, seed.value);
    if (now !== last) key.set(...keyOf(derive((last = now))));
    return key;
  };
  const words = uniform(follow(), 'uvec2' as 'vec2').onObjectUpdate(follow);
  return [new Snippet('uvec2', [words], [seed])];
}
