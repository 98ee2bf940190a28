import { checkOptions } from '../core/check.js';
import { scopeOf } from '../core/shader/link.js';
import { checkEngine } from '../engines/shaderEngines.js';
import { stateShader } from '../states/shaders.js';
import { linkerOf, type RandomFunctionsOptions } from './functions.js';
import { Linker } from './linker.js';
import type { FunctionOf, SchemaOf } from './schemas.js';

type StateMembers = Record<'seed' | 'stream' | 'offset', 'vec2u'> & { words: 'vec4u' };

/** What `stateFunctions` gives. */
export interface StateFunctions {
  /** The schema of a stored generator, 48 bytes in an array. */
  readonly RngState: SchemaOf<StateMembers>;
  /** The generator of a state, for the functions of `randomFunctions` with the same engine. */
  readonly load: FunctionOf<[StateMembers], 'Rng'>;
  /** The state from which `load` carries on. */
  readonly save: FunctionOf<['Rng'], StateMembers>;
}

const made = new WeakMap<Linker, StateFunctions>();

/**
 * Keeps generators in a buffer, for a shader whose threads draw varying numbers of words. `randomStates`
 * of 'webgpu-random/wgsl' makes the first states, and its `cpuRandomAtState` is the twin. With
 * 'xoshiro128', a dispatch that crosses a multiple of 2^32 words differs from the twin; the next does not.
 *
 * @example
 * const random = randomFunctions();
 * const { RngState, load, save } = stateFunctions();
 * const states = root.createMutable(d.arrayOf(RngState, 4096));
 * states.write(randomStates({ seed: 'cells', count: 4096 }).buffer);
 * const wait = tgpu.fn([d.u32], d.f32)((i) => {
 *   'use gpu';
 *   const rng = d.ref(load(states.$[i]));
 *   const time = random.exponential(rng, 2);
 *   states.$[i] = save(rng);
 *   return time;
 * });
 */
export function stateFunctions(options: RandomFunctionsOptions = {}): StateFunctions {
  const where = 'stateFunctions';
  checkOptions(where, options, ['engine']);
  const { engine = 'philox' } = options;
  const library = linkerOf(checkEngine(where, engine));
  if (!made.has(library)) {
    const own = [...scopeOf([stateShader(engine)])].filter(([name]) => !library.declaration(name));
    const linker = new Linker(new Map(own), library);
    const functions = {
      RngState: linker.schema('RngState'),
      load: linker.function('rng_load'),
      save: linker.function('rng_save'),
    };
    made.set(library, Object.freeze(functions) as unknown as StateFunctions);
  }
  return made.get(library)!;
}
