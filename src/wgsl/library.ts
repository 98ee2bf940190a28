import xoshiroFile from '../../shaders/engines/xoshiro128.wgsl';
import generatorFile from '../../shaders/generator.wgsl';
import { checkChoice, checkInteger, checkOptions, wrongType } from '../core/check.js';
import { counterEngines } from '../engines/index.js';
import { checkEngine, type ShaderEngine } from '../engines/shaderEngines.js';
import { defaultIncludes, includableFiles } from './includes.js';
import { declarations, link, scopeOf, type Shader } from '../core/shader/link.js';
import { checkPrefix, rename } from './prefix.js';

/** Where a shader finds a table. */
export interface TableBinding {
  group: number;
  binding: number;
}

export interface WgslOptions {
  /** Default 'philox'. */
  engine?: ShaderEngine;
  /** Distributions by name, or 'mt19937'. Default: all distributions but unbound table samplers. */
  include?: readonly string[];
  /** Default 'rng'. With 'noise', `rng_init` is `noise_init` and `Rng` is `Noise`. */
  prefix?: string;
  /** The binding of each table sampler, or of mt19937's states, by name. Naming one here also includes it. */
  tables?: Readonly<Record<string, TableBinding>>;
  /** The prefix of another `wgsl()` result in the same module, whose generator this one draws from. */
  generator?: string;
}

/** What every result has, or borrows from another. */
const GENERATOR = [
  'Rng',
  'rng_init',
  'rng_at',
  'rng_offset',
  'rng_skip',
  'rng_u32',
  'rng_u32x2',
  'rng_u32x4',
];

/** Only the fill kernels declare these. */
const KERNEL_CONSTANTS = ['RNG_WORDS', 'RNG_SCALARS', 'RNG_DIMENSIONS'];

type Scope = Map<string, string>;

/** `names`, and every word of the declarations that they lead to. */
function reach(scope: Scope, names: Iterable<string>): Set<string> {
  const found = new Set(names);
  for (const name of found)
    for (const word of scope.get(name)?.match(/\w+/g) ?? []) found.add(word);
  return found;
}

/** The storage arrays that `names` need and that have no binding. */
function unboundTables(scope: Scope, names: Iterable<string>): string[] {
  return [...reach(scope, names)].filter((name) => scope.get(name)?.startsWith('var<storage'));
}

/** The declarations of a file that work outside the fill kernels. */
function offered(scope: Scope, file: Shader): string[] {
  return [...declarations(file.code).keys()].filter((name) => {
    const used = reach(scope, [name]);
    return !KERNEL_CONSTANTS.some((constant) => used.has(constant));
  });
}

function checkInclude(include: unknown, choices: string[]): string[] {
  if (!Array.isArray(include)) {
    throw wrongType('wgsl', 'include', include, "an array of names, such as ['normal']");
  }
  return Array.from(include, (name, i) => checkChoice('wgsl', `include[${i}]`, name, choices));
}

/** Writes each table's group and binding on its declaration in `scope`. */
function bindTables(scope: Scope, files: Map<string, Shader>, tables: unknown): void {
  if (typeof tables !== 'object' || !tables || Symbol.iterator in tables) {
    const wanted = 'an object such as { discrete: { group: 0, binding: 1 } }';
    throw wrongType('wgsl', 'tables', tables, wanted);
  }
  const unbound = new Map(scope);
  const tableOf = (name: string): string | undefined =>
    unboundTables(unbound, offered(unbound, files.get(name)!))[0];
  const owners = new Map<string, string>();

  for (const [name, place] of Object.entries(tables) as [string, TableBinding][]) {
    // The list of choices is slow to make, so it is made only for the error.
    const table =
      (files.has(name) && tableOf(name)) ||
      checkChoice('wgsl', 'a key of tables', name, [...files.keys()].filter(tableOf));
    checkOptions(`wgsl: tables.${name}`, place, ['group', 'binding']);
    const group = checkInteger('wgsl', `tables.${name}.group`, place.group, 0, 65535);
    const binding = checkInteger('wgsl', `tables.${name}.binding`, place.binding, 0, 65535);
    const attributes = `@group(${group}) @binding(${binding})`;
    for (const shared of [attributes, table]) {
      if (owners.has(shared)) {
        const fix = shared === table ? 'call wgsl() once for each' : 'give each its own';
        throw new RangeError(
          `wgsl: tables.${owners.get(shared)} and tables.${name} both use ${shared}; ${fix}`,
        );
      }
      owners.set(shared, name);
    }
    scope.set(table, `${attributes} ${scope.get(table)}`);
  }
}

/** The prefix of the generator: this result's own, unless it borrows another's. */
function checkGenerator({ generator, engine }: WgslOptions, prefix: string): string {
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

/** Its declarations replace the default engine's. */
const engineFile = (engine: ShaderEngine): Shader =>
  engine === 'xoshiro128' ? xoshiroFile : counterEngines[engine].shader;

/** WGSL to put beside your own: a generator, and functions that draw from it. */
export function wgsl(options: WgslOptions = {}): string {
  checkOptions('wgsl', options, ['engine', 'include', 'prefix', 'tables', 'generator']);
  const { engine = 'philox', include, prefix: givenPrefix = 'rng', tables = {} } = options;
  const shader = engineFile(checkEngine('wgsl', engine));
  const prefix = checkPrefix('prefix', givenPrefix);
  const lender = checkGenerator(options, prefix);
  const files = includableFiles();
  const asked = include === undefined ? [] : checkInclude(include, [...files.keys()]);
  const scope = scopeOf([shader, generatorFile, ...files.values()]);
  bindTables(scope, files, tables);

  const roots = [...GENERATOR];
  for (const name of [...asked, ...Object.keys(tables)]) {
    const names = offered(scope, files.get(name)!);
    if (unboundTables(scope, names).length > 0) {
      throw new TypeError(
        `wgsl: "${name}" needs a storage buffer; name its binding, as in tables: { ${name}: { group: 0, binding: 1 } }`,
      );
    }
    roots.push(...names);
  }
  for (const name of include === undefined ? defaultIncludes() : []) {
    const names = offered(scope, files.get(name)!);
    if (unboundTables(scope, names).length === 0) roots.push(...names);
  }

  if (lender !== prefix) for (const name of GENERATOR) scope.delete(name);
  const code = link([{ code: [...scope.values()].join('\n'), imports: [] }], roots);
  return rename(code, (name) => (GENERATOR.includes(name) ? lender : prefix));
}
