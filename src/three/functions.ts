// A TSL function for each public WGSL function, made from its signature.
import { struct } from 'three/tsl';
import type { Node } from 'three/webgpu';
import reservoir from '../../shaders/distributions/reservoir.wgsl';
import { scopeOf, type Shader } from '../core/shader/link.js';
import type { ShaderEngine } from '../engines/shaderEngines.js';
import { drawFiles } from '../wgsl/includes.js';
import {
  libraryScope,
  type PublicFunction,
  publicFunctions,
  publicFunctionsOf,
  scopeOn,
} from '../wgsl/signatures.js';
import { invokePublic, unpack } from './call.js';
import { Module } from './module.js';
import { State } from './state.js';
import { type Draws, type ShaderFunctions, tslType } from './types.js';
import { checkVersion } from './version.js';

const libraries = new Map<ShaderEngine, Module>();

/** The generator and its draws, on one engine. */
export function libraryOf(engine: ShaderEngine): Module {
  checkVersion('webgpu-random/three');
  if (!libraries.has(engine)) libraries.set(engine, new Module(scopeOn(engine, drawFiles())));
  return libraries.get(engine)!;
}

/** Of the functions in `signatures`, those whose first parameter is a state of this type, or no state. */
const taking = (signatures: PublicFunction[], type?: string): PublicFunction[] =>
  signatures.filter(({ parameters: [first], result }) => {
    const state = /^Rng(Sobol)?$/.exec(first?.type ?? '')?.[0];
    return state === type && result !== 'Rng';
  });

function call(
  module: Module,
  signature: PublicFunction,
  state: State | undefined,
  args: unknown[],
): unknown {
  const [whole, path] = invokePublic(module, signature, state, args);
  if (signature.result === 'RngSobol') return new State(module, whole);
  return signature.result && unpack(module, whole, path, signature.result);
}

function methodsOf(state: State, signatures: PublicFunction[]): object {
  return Object.fromEntries(
    signatures.map((signature) => [
      signature.key.replace(/^sobol(.)/, (_, letter: string) => letter.toLowerCase()),
      (...args: unknown[]) => call(state.module, signature, state, args),
    ]),
  );
}

let draws: PublicFunction[] | undefined;

/** The functions that take a generator, as methods of `state`. */
export const drawsOf = (state: State): Draws =>
  methodsOf(state, (draws ??= taking(publicFunctionsOf(drawFiles()), 'Rng'))) as Draws;

/** Only this brings the rest of the library. It joins the draws' module, so a shader has shared code once. */
function statelessFunctions(): object {
  const signatures = publicFunctions();
  const functionOf =
    (signature: PublicFunction) =>
    (...args: unknown[]): unknown => {
      const module = libraryOf('philox');
      if (!module.scope.has(signature.name)) module.add(libraryScope());
      const result = call(module, signature, undefined, args);
      return result instanceof State ? methodsOf(result, taking(signatures, 'RngSobol')) : result;
    };
  return Object.fromEntries(taking(signatures).map((each) => [each.key, functionOf(each)]));
}

/**
 * Sobol points, densities, reservoirs and noise for TSL, and the `From` forms that take words:
 * every WGSL function that takes no generator. `rng_sobol_blue_init` is `sobolBlueInit`. Arguments
 * are those of WGSL, as numbers, vectors or nodes. A `seed` is any seed, or a node. A function that
 * reads a table takes its distribution first.
 *
 * @example
 * const frame = TSL.uniform(0, 'uint');
 * const sobol = shaderFunctions.sobolBlueInit('light', screenCoordinate.xy, frame, 0);
 * const direction = shaderFunctions.cosineHemisphereFrom(sobol.u32x2(), normalWorld);
 */
export const shaderFunctions = /* @__PURE__ */ statelessFunctions() as ShaderFunctions;

type StructMaker = (() => Node<'struct'>) & ReturnType<typeof struct>;

export function structOf(file: Shader, name: string): StructMaker {
  const members = scopeOf([file]).get(name)!.members!;
  return struct(
    Object.fromEntries(members.map((member) => [member.name, tslType(member.type)!])),
  ) as StructMaker;
}

/**
 * The TSL struct of a reservoir, with the members and the 20 bytes of WGSL's `RngReservoir`.
 * `reservoirStruct().toVar()` is an empty one, and `instancedArray(count, reservoirStruct)` keeps them
 * between frames.
 */
export const reservoirStruct = /* @__PURE__ */ structOf(reservoir, 'RngReservoir');
