// The library's public WGSL functions, read from their declarations, for code that wraps or lists them.
import generatorFile from '../../shaders/generator.wgsl';
import { scopeOf } from '../core/shader/link.js';
import { defaultIncludes, includableFiles } from './includes.js';
import { offered, type Scope, unboundTables } from './scope.js';

/** A parameter of a function, or a member of a struct. */
export interface Parameter {
  readonly name: string;
  /** As WGSL writes it. For `ptr<function, T>` it is T. */
  readonly type: string;
  readonly pointer: boolean;
}

export interface Signature {
  /** Such as 'rng_in_ball'. */
  readonly name: string;
  readonly parameters: readonly Parameter[];
  /** Absent if it returns nothing. */
  readonly result?: string;
}

export interface PublicFunction extends Signature {
  /** Its name in JavaScript, such as 'inBall'. */
  readonly key: string;
  /** The item of `include`, or key of `tables`, that brings it. Absent for the generator's own. */
  readonly include?: string;
  /** The storage array that it reads, if any. */
  readonly table?: string;
}

const OF_GENERATOR = /^rng_(init|at|offset|skip|u32(x\d)?)$/;
/** What is public although it is neither a draw, nor a draw's `_from` form or density. */
const OTHERS = [
  /^rng_(unit|permutation|discrete_probability|on_image_uv)$/,
  /^rng_on_mesh_(?!\w*from$)/,
  /^rng_(exact_)?gradient_noise\d/,
  /^rng_reservoir_(scale|cap|weight)$/,
  /^rng_sobol_((blue_)?init|u32(x\d)?|unit\d?|(next_)?point|group|dimension)$/,
];

function typedNames(list: string): Parameter[] {
  return [...list.matchAll(/(\w+):\s*(\w+(?:<[^:]*>)?)/g)].map(([, name, type]) => {
    const pointee = /^ptr<function,\s*(.*)>$/.exec(type!)?.[1];
    return { name: name!, type: pointee ?? type!, pointer: pointee !== undefined };
  });
}

/** Reads the declaration of a function. Any other gives undefined. */
export function parseSignature(declaration: string): Signature | undefined {
  const [, name, list, result] =
    /^fn (\w+)\(([^)]*)\)\s*(?:->\s*([^{]*?))?\s*\{/.exec(declaration) ?? [];
  return name ? { name, parameters: typedNames(list!), result } : undefined;
}

/** The members of the struct `type`. Any other type gives undefined. */
export function membersOf(scope: Scope, type: string): Parameter[] | undefined {
  const declaration = scope.get(type);
  return declaration?.startsWith('struct') ? typedNames(declaration) : undefined;
}

/** The type and the number of an array type's items. Any other type gives undefined. */
export function itemsOf(type: string): [item: string, length: number] | undefined {
  const [, item, length] = /^array<(.+),\s*(\d+)>$/.exec(type) ?? [];
  return item ? [item, Number(length)] : undefined;
}

/** The type of a table's items, from its declaration. */
export const tableItemOf = (declaration: string): string =>
  /: array<(.+)>;$/.exec(declaration)![1]!;

/** The table of `rng_discrete_probability`. No sampler reads it, so it is made only when a shader asks. */
export const PROBABILITIES = 'rng_probability_table';

/** Every declaration of the generator and the distributions, with the default engine. */
export function libraryScope(): Scope {
  const files = includableFiles();
  return scopeOf([generatorFile, ...defaultIncludes().map((name) => files.get(name)!)]);
}

const isDraw = (signature?: Signature): boolean => signature?.parameters[0]?.type === 'Rng';

function isPublic(scope: Scope, signature: Signature): boolean {
  if (isDraw(signature) || OTHERS.some((pattern) => pattern.test(signature.name))) return true;
  const [, stem = '', form] = /^(\w+)_(from|density)$/.exec(signature.name) ?? [];
  const draw = parseSignature(scope.get(stem) ?? '');
  if (!draw || !isDraw(draw)) return false;
  // Some `_from` forms take values that the host works out, in place of the draw's own parameters.
  const rest = ({ parameters }: Signature): string => JSON.stringify(parameters.slice(1));
  return form === 'density' || rest(draw) === rest(signature);
}

const keyOf = (name: string): string =>
  name.slice('rng_'.length).replace(/_(\w)/g, (_, letter: string) => letter.toUpperCase());

/** All of them but mt19937's, which a whole workgroup calls together. */
export function publicFunctions(): PublicFunction[] {
  const scope = libraryScope();
  const files = includableFiles();
  const functionsOf = (names: string[], include?: string): PublicFunction[] =>
    names.flatMap((name) => {
      const signature = parseSignature(scope.get(name)!);
      if (!signature || (include && !isPublic(scope, signature))) return [];
      return [{ ...signature, key: keyOf(name), include, table: unboundTables(scope, [name])[0] }];
    });
  return [
    ...functionsOf([...scope.keys()].filter((name) => OF_GENERATOR.test(name))),
    ...defaultIncludes().flatMap((name) => functionsOf(offered(scope, files.get(name)!), name)),
  ];
}
