// WGSL's types, each with its spelling in GLSL.
import { unsupported } from './scanner.js';

/** WGSL's abstract numbers, 'integer' and 'real', take the type of whatever they meet. */
export type Scalar = 'bool' | 'int' | 'uint' | 'float' | 'integer' | 'real';

export interface Type {
  readonly kind: 'scalar' | 'vector' | 'matrix' | 'array' | 'table' | 'struct' | 'void';
  /** In GLSL. */
  readonly name: string;
  /** What it is made of, unless that is a struct. */
  readonly scalar?: Scalar;
  /** What an index gives. */
  readonly item?: Type;
  /** How many items it has. A scalar counts as one. */
  readonly length: number;
  /** GLSL has no arrays of arrays, so there each item is the member `row` of a struct with this name. */
  readonly row?: string;
  readonly members?: ReadonlyMap<string, Type>;
}

/** The type that an abstract number has if it meets no other. */
export const concrete = (scalar: Scalar): Scalar =>
  scalar === 'integer' ? 'int' : scalar === 'real' ? 'float' : scalar;

export const isAbstract = ({ scalar }: Type): boolean => scalar === 'integer' || scalar === 'real';

/** A vector, or a scalar for a length of 1. */
export function vector(scalar: Scalar, length = 1): Type {
  const name = concrete(scalar);
  if (length === 1) return { kind: 'scalar', name, scalar, length };
  const letter = name === 'float' ? '' : name[0];
  return { kind: 'vector', name: `${letter}vec${length}`, scalar, length, item: vector(scalar) };
}

export function matrix(length: number, rows: number): Type {
  const name = `mat${length}x${rows}`;
  return { kind: 'matrix', name, scalar: 'float', length, item: vector('float', rows) };
}

export function array(item: Type, length: number): Type {
  return { kind: 'array', name: `${item.name}[${length}]`, scalar: item.scalar, length, item };
}

/** An array without a length, which is a texture in GLSL. */
export function table(item: Type): Type {
  if (!/scalar|vector/.test(item.kind)) unsupported(`a table of ${item.name}`);
  return { kind: 'table', name: 'highp usampler2D', length: 0, item };
}

export function struct(name: string, members: Iterable<[string, Type]>): Type {
  return { kind: 'struct', name, length: 0, members: new Map(members) };
}

export const VOID: Type = { kind: 'void', name: 'void', length: 0 };

/** The same shape of another scalar. */
export function madeOf(type: Type, scalar: Scalar): Type {
  if (type.kind === 'array') return array(madeOf(type.item!, scalar), type.length);
  return type.kind === 'matrix' ? type : vector(scalar, type.length);
}

const SCALARS: Record<string, Scalar> = { f: 'float', i: 'int', u: 'uint' };

/** The scalar of a suffix, as in `1u` and `vec2u`. */
export const scalarOf = (letter = ''): Scalar | undefined => SCALARS[letter];

/** The type that WGSL declares under this name, such as `u32`, `vec3f` or `mat4x4f`, if any. */
export function predeclared(name: string): Type | undefined {
  if (name === 'bool') return vector(name);
  if (/^[fiu]32$/.test(name)) return vector(scalarOf(name[0])!);
  if (/^vec[234][fiu]$/.test(name)) return vector(scalarOf(name[4])!, Number(name[3]));
  return /^mat[234]x[234]f$/.test(name) ? matrix(Number(name[3]), Number(name[5])) : undefined;
}

/** The words that GLSL ES 3.00 keeps and WGSL does not. */
export const RESERVED =
  /^(in|out|inout|uniform|flat|centroid|invariant|sample|input|output|fixed|half|long|short|double|float|u?int|unsigned|void|superp|[biudhf]?vec\d|mat\d)$/;

export const memberName = (name: string): string => (RESERVED.test(name) ? `${name}_` : name);
