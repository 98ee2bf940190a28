// Which of the library's WGSL functions are public, for code that wraps or lists them.
import type { Declaration, Signature } from '../core/shader/declare.js';
import { type Scope, scopeOf } from '../core/shader/link.js';
import type { ShaderEngine } from '../engines/shaderEngines.js';
import { generatorOf } from '../engines/byName/shaders.js';
import { defaultFiles, type Files } from './includes.js';
import { offered, unboundTables } from './scope.js';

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
  /^rng_(unit|permutation|discrete_probability|ggx_reflection_weight|on_image_uv)$/,
  // The plain `_from` names of these take sizes from the host.
  /_from_words$/,
  /^rng_on_mesh_/,
  /^rng_(exact_)?gradient_noise\d/,
  /^rng_reservoir_(scale|cap|weight)$/,
  /^rng_sobol_((blue_|temporal_)?init|u32(x\d)?|unit\d?|(next_)?point|group|dimension)$/,
];

/** The type and the number of an array type's items. Any other type gives undefined. */
export function itemsOf(type: string): [item: string, length: number] | undefined {
  const [, item, length] = /^array<(.+),\s*(\d+)>$/.exec(type) ?? [];
  return item ? [item, Number(length)] : undefined;
}

/** The table of `rng_discrete_probability`. No sampler reads it, so it is made only when a shader asks. */
export const PROBABILITIES = 'rng_probability_table';

/** Every declaration of the generator and these files. */
export const scopeOn = (engine: ShaderEngine, files: Files): Scope =>
  scopeOf([...generatorOf(engine), ...files.values()]);

/** Every declaration of the generator and the distributions. */
export const libraryScope = (engine: ShaderEngine = 'philox'): Scope =>
  scopeOn(engine, defaultFiles());

const isDraw = (declaration?: Declaration): boolean => declaration?.parameters?.[0]?.type === 'Rng';

function isPublic(scope: Scope, signature: Declaration): boolean {
  if (isDraw(signature) || OTHERS.some((pattern) => pattern.test(signature.name))) return true;
  const [, stem = '', form] = /^(\w+)_(from|density)$/.exec(signature.name) ?? [];
  const draw = scope.get(stem);
  if (!draw || !isDraw(draw)) return false;
  // Some `_from` forms take values that the host works out, in place of the draw's own parameters.
  const rest = ({ parameters }: Declaration): string => JSON.stringify(parameters!.slice(1));
  return form === 'density' || rest(draw) === rest(signature);
}

const keyOf = (name: string): string =>
  name.slice('rng_'.length).replace(/_(\w)/g, (_, letter: string) => letter.toUpperCase());

/** Those of the generator and of these files. */
export function publicFunctionsOf(files: Files): PublicFunction[] {
  const scope = scopeOn('philox', files);
  const functionsOf = (names: string[], include?: string): PublicFunction[] =>
    names.flatMap((name) => {
      const { parameters, result } = scope.get(name)!;
      if (!parameters || (include && !isPublic(scope, scope.get(name)!))) return [];
      const [table] = unboundTables(scope, [name]);
      return [{ name, parameters, result, key: keyOf(name), include, table }];
    });
  return [
    ...functionsOf([...scope.keys()].filter((name) => OF_GENERATOR.test(name))),
    ...[...files].flatMap(([name, file]) => functionsOf(offered(scope, file), name)),
  ];
}

/** All of them but mt19937's, which a whole workgroup calls together. */
export const publicFunctions = (): PublicFunction[] => publicFunctionsOf(defaultFiles());
