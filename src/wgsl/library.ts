import { checkChoice, checkOptions, wrongType } from '../core/check.js';
import { checkEngine, type ShaderEngine } from '../engines/shaderEngines.js';
import { bindTables, type TableBinding, type TableVariable } from './bindTables.js';
import { generatorOf } from '../engines/byName/shaders.js';
import { offered, unboundTables } from './scope.js';
import {
  type AnyIncludeName,
  defaultFiles,
  type Files,
  includableFiles,
  type IncludeName,
  type TableName,
} from './includes.js';
import { link, scopeOf, type Shader, shaderOf } from '../core/shader/link.js';
import { checkPrefix, rename } from '../core/shader/prefix.js';

/** The options of {@link wgsl}, where an editor offers the names of `IncludeName` for `include`. */
export interface WgslOptions {
  /** Default 'philox'. */
  engine?: ShaderEngine;
  /** Distributions by name, or 'mt19937'. Default: all distributions but unbound table samplers. */
  include?: readonly (IncludeName | (string & {}))[];
  /** Default 'rng'. With 'noise', `rng_init` is `noise_init` and `Rng` is `Noise`. */
  prefix?: string;
  /** The binding of each table sampler, or of mt19937's states, by name. Naming one here also includes it. */
  tables?: { readonly [Name in TableName | (string & {})]?: TableBinding | TableVariable };
  /** The prefix of another `wgsl()` result in the same module, whose generator this one draws from. */
  generator?: string;
}

/** The options of {@link wgsl}. An editor offers every name for their `include` and `tables`. */
export interface AnyWgslOptions extends Omit<WgslOptions, 'include' | 'tables'> {
  /** Distributions by name, or 'mt19937'. Default: all distributions but unbound table samplers. */
  include?: readonly (AnyIncludeName | (string & {}))[];
  /** The binding of each table sampler, or of mt19937's states, by name. Naming one here also includes it. */
  tables?: {
    readonly [Name in TableName | 'onPath' | (string & {})]?: TableBinding | TableVariable;
  };
}

/** What every result has, or borrows from another. */
export const GENERATOR = [
  'Rng',
  'rng_init',
  'rng_at',
  'rng_offset',
  'rng_skip',
  'rng_u32',
  'rng_u32x2',
  'rng_u32x4',
];

function checkInclude(include: unknown, choices: string[]): string[] {
  if (!Array.isArray(include)) {
    throw wrongType('wgsl', 'include', include, "an array of names, such as ['normal']");
  }
  const names = Array.from(include, (name, i) =>
    checkChoice('wgsl', `include[${i}]`, name, choices),
  );
  return [...new Set(names)];
}

/** The prefix of the generator: this result's own, unless it borrows another's. */
function checkGenerator({ generator, engine }: Contents, prefix: string): string {
  if (generator === undefined) return prefix;
  if (engine !== undefined) {
    throw new TypeError(
      'wgsl: engine is given with generator, which has its own; leave engine out',
    );
  }
  const lender = checkPrefix('generator', generator);
  if (lender !== prefix) return lender;
  throw new TypeError(`wgsl: generator and prefix are both "${prefix}"; choose another prefix`);
}

/**
 * Draws random numbers in your own shaders. It gives WGSL to put beside yours: a generator, and
 * functions that draw from it.
 *
 * Every top-level name in it has the prefix, and all other names are yours. It calls WGSL's
 * built-in functions, so do not declare a `min` or a `select` at the top level.
 *
 * @example
 * ```js
 * const code = `${wgsl({ include: ['normal'] })}
 *   @group(0) @binding(0) var<uniform> seed: vec2u;
 *   @group(0) @binding(1) var<storage, read_write> speeds: array<f32>;
 *   @compute @workgroup_size(64) fn main(@builtin(global_invocation_id) id: vec3u) {
 *     var rng = rng_init(seed, vec2u(id.x, 0), vec2u(0));
 *     speeds[id.x] = rng_normal(&rng, 10.0, 2.0);
 *   }`;
 * ```
 */
export function wgsl(options: AnyWgslOptions = {}): string {
  checkOptions('wgsl', options, ['engine', 'include', 'prefix', 'tables', 'generator']);
  const { engine = 'philox' } = options;
  return assemble(options, generatorOf(checkEngine('wgsl', engine)), GENERATOR, includableFiles());
}

/** The options that do not choose the generator's files. */
type Contents = Omit<WgslOptions, 'engine'> & { engine?: string };

/** `offers` of the `generator`'s files, and what the options ask for of `files`. */
export function assemble(
  options: Contents,
  generator: Shader[],
  offers: string[],
  files: Files,
): string {
  const { include, prefix: givenPrefix = 'rng', tables = {} } = options;
  const prefix = checkPrefix('prefix', givenPrefix);
  const lender = checkGenerator(options, prefix);
  const asked = include === undefined ? [] : checkInclude(include, [...files.keys()]);
  const scope = scopeOf([...generator, ...files.values()]);
  const variables = bindTables(scope, files, tables);

  const roots = [...offers];
  for (const name of [...asked, ...Object.keys(tables)]) {
    const names = offered(scope, files.get(name)!);
    if (unboundTables(scope, names).length > 0) {
      throw new TypeError(
        `wgsl: "${name}" needs a storage buffer; name its binding, as in tables: { ${name}: { group: 0, binding: 1 } }`,
      );
    }
    roots.push(...names);
  }
  for (const name of include === undefined ? defaultFiles().keys() : []) {
    const names = offered(scope, files.get(name)!);
    if (unboundTables(scope, names).length === 0) roots.push(...names);
  }

  if (lender !== prefix) for (const name of GENERATOR) scope.delete(name);
  const code = link([shaderOf([...scope.values()])], roots);
  return rename(code, (name) => (GENERATOR.includes(name) ? lender : prefix), variables);
}
