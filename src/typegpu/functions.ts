// The library's public WGSL functions, as TypeGPU functions.
import type { TgpuRoot } from 'typegpu';
import { checkOptions } from '../core/check.js';
import type { Distribution } from '../core/distribution.js';
import type { WithAnySeed } from '../engines/seed.js';
import { checkEngine, type ShaderEngine } from '../engines/shaderEngines.js';
import { libraryScope, publicFunctions } from '../wgsl/signatures.js';
import type { SignatureTypes } from '../wgsl/signatureTypes.js';
import type { CellularNoise } from '../noise/cellularNoise.js';
import type { NoiseField } from '../noise/field.js';
import { Linker } from './linker.js';
import { type CellularNoiseFunctions, type NoiseFunctions, noiseFunctions } from './noise.js';
import { type RandfGenerator, randfGenerator, type RandfOptions } from './randf.js';
import type { FunctionOf, SchemaOf } from './schemas.js';
import { bindTable, type Table, type TableKey } from './table.js';

export interface RandomFunctionsOptions {
  /** Default 'philox'. */
  engine?: ShaderEngine;
}

/** The index of the reservoir that a function changes. */
type ChangedReservoir<Key> = Key extends `reservoir${'Update' | 'Merge'}${string}`
  ? '1'
  : Key extends `reservoir${'Scale' | 'Cap'}`
    ? '0'
    : never;

/** Each public WGSL function that reads no table, in camel case: `rng_in_ball` is `inBall`. */
export type PlainFunctions = {
  readonly [Key in Exclude<keyof SignatureTypes, TableKey>]: FunctionOf<
    SignatureTypes[Key][0],
    SignatureTypes[Key][1],
    ChangedReservoir<Key>
  >;
};

/** What `randomFunctions` gives. */
export interface RandomFunctions extends PlainFunctions {
  /** The schema of a generator, for a parameter of your own: `d.ptrFn(random.Rng)`. */
  readonly Rng: SchemaOf<'Rng'>;
  /** The schema of what `sobolInit`, `sobolBlueInit` and `sobolTemporalInit` give. */
  readonly RngSobol: SchemaOf<'RngSobol'>;
  /** The schema of a reservoir, which may live in a buffer. `RngReservoir()` is the empty one. */
  readonly RngReservoir: SchemaOf<SignatureTypes['reservoirWeight'][0][0]>;
  /**
   * The functions that read a distribution's table, bound to a buffer on `root`. Each table that a
   * shader uses takes one of its storage bindings. A table that is built on the GPU is shared, not
   * copied, so a shader sees each new build.
   */
  table(root: TgpuRoot, distribution: Distribution): Table;
  /** The functions of a cellular noise, with its settings written in. */
  noise(noise: CellularNoise): CellularNoiseFunctions;
  /** The functions of any noise or formula, with its settings written in. */
  noise(noise: NoiseField): NoiseFunctions;
  /** This engine as a value for `randomGeneratorSlot` of `@typegpu/noise`. */
  randfGenerator(options: WithAnySeed<RandfOptions>): RandfGenerator;
}

let library: Linker | undefined;
const linkers = new Map<ShaderEngine, Linker>();
const made = new Map<ShaderEngine, RandomFunctions>();

function makeLinker(engine: ShaderEngine): Linker {
  const shared = (library ??= new Linker(libraryScope()));
  // Each engine has an Rng of its own, so that a generator cannot go to another engine's functions.
  const own = [...libraryScope(engine)].filter(
    ([name, each]) => name === 'Rng' || each !== shared.declaration(name),
  );
  return new Linker(new Map(own), shared);
}

export function linkerOf(engine: ShaderEngine): Linker {
  if (!linkers.has(engine)) linkers.set(engine, makeLinker(engine));
  return linkers.get(engine)!;
}

function makeFunctions(engine: ShaderEngine): RandomFunctions {
  const linker = linkerOf(engine);
  const all = publicFunctions();
  const plain = all.filter(({ table }) => !table);
  return Object.freeze({
    ...(Object.fromEntries(
      plain.map(({ key, name }) => [key, linker.function(name)]),
    ) as unknown as PlainFunctions),
    Rng: linker.schema('Rng') as RandomFunctions['Rng'],
    RngSobol: linker.schema('RngSobol') as RandomFunctions['RngSobol'],
    RngReservoir: linker.schema('RngReservoir') as RandomFunctions['RngReservoir'],
    table: (root: TgpuRoot, given: Distribution) => bindTable(linker, all, root, given),
    noise: (noise: NoiseField) => noiseFunctions(linker, noise),
    randfGenerator: (options: WithAnySeed<RandfOptions>) => randfGenerator(linker, options),
  });
}

/**
 * Draws random numbers in TypeGPU shaders. It gives the library's functions for one engine, to call
 * from `'use gpu'` code or, through `$uses({ random })`, from WGSL. They take the arguments of the
 * WGSL functions, with a `d.ref` for a pointer. A shader gets only the declarations that it uses,
 * once each. They do not run on the CPU: `cpuRandom` does that.
 *
 * @example
 * const random = randomFunctions();
 * const jitter = tgpu.fn([d.vec2u, d.u32], d.f32)((seed, i) => {
 *   'use gpu';
 *   const rng = d.ref(random.init(seed, d.vec2u(i, 0), d.vec2u()));
 *   return random.normal(rng, 0, 0.1);
 * });
 */
export function randomFunctions(options: RandomFunctionsOptions = {}): RandomFunctions {
  const where = 'randomFunctions';
  checkOptions(where, options, ['engine']);
  const { engine = 'philox' } = options;
  if (!made.has(checkEngine(where, engine))) made.set(engine, makeFunctions(engine));
  return made.get(engine)!;
}
