// A TSL function for each public WGSL function, made from its signature.
import { struct } from 'three/tsl';
import type { Node } from 'three/webgpu';
import type { ShaderEngine } from '../engines/shaderEngines.js';
import { libraryScope, type PublicFunction, publicFunctions } from '../wgsl/signatures.js';
import { invokePublic, unpack } from './call.js';
import { Module } from './module.js';
import { State } from './state.js';
import { type ShaderFunctions, tslType } from './types.js';
import { checkVersion } from './version.js';

const libraries = new Map<ShaderEngine, Module>();

/** The whole library on one engine. */
export function libraryOf(engine: ShaderEngine): Module {
  checkVersion('webgpu-random/three');
  if (!libraries.has(engine)) libraries.set(engine, new Module(libraryScope(engine)));
  return libraries.get(engine)!;
}

let signatures: PublicFunction[] | undefined;

const stateOf = ({ parameters: [first] }: PublicFunction): string | undefined =>
  first?.type === 'Rng' || first?.type === 'RngSobol' ? first.type : undefined;

function call(signature: PublicFunction, state: State | undefined, args: unknown[]): unknown {
  const module = state?.module ?? libraryOf('philox');
  const [whole, path] = invokePublic(module, signature, state, args);
  if (signature.result === 'RngSobol') return functionsOf('RngSobol', new State(module, whole));
  return signature.result && unpack(module, whole, path, signature.result);
}

/** The functions that take a state of this type, as methods of `state`; or those that take none. */
export function functionsOf(type?: 'Rng' | 'RngSobol', state?: State): object {
  signatures ??= publicFunctions().filter(({ result }) => result !== 'Rng');
  const nameOf = ({ key }: PublicFunction): string =>
    state ? key.replace(/^sobol(.)/, (_, letter: string) => letter.toLowerCase()) : key;
  return Object.fromEntries(
    signatures
      .filter((signature) => stateOf(signature) === type)
      .map((signature) => [
        nameOf(signature),
        (...args: unknown[]) => call(signature, state, args),
      ]),
  );
}

/**
 * The library's WGSL functions that take no generator, for TSL: densities, the `From` forms that take
 * words, the start of a Sobol point, reservoirs and noise. `rng_sobol_blue_init` is `sobolBlueInit`.
 * Arguments are those of WGSL, as numbers, vectors or nodes. A `seed` is any seed, or a node. A function
 * that reads a table takes its distribution first.
 *
 * @example
 * const sobol = shaderFunctions.sobolBlueInit('light', screenCoordinate.xy, frame, 0);
 * const direction = shaderFunctions.cosineHemisphereFrom(sobol.u32x2(), normalWorld);
 */
export const shaderFunctions = /* @__PURE__ */ functionsOf() as ShaderFunctions;

type StructMaker = (() => Node<'struct'>) & ReturnType<typeof struct>;

function structOf(type: string): StructMaker {
  const members = libraryScope().get(type)!.members!;
  return struct(
    Object.fromEntries(members.map((member) => [member.name, tslType(member.type)!])),
  ) as StructMaker;
}

/**
 * The TSL struct of a reservoir, with the members and the 20 bytes of WGSL's `RngReservoir`.
 * `reservoirStruct().toVar()` is an empty one, and `instancedArray(count, reservoirStruct)` keeps them
 * between frames.
 */
export const reservoirStruct = /* @__PURE__ */ structOf('RngReservoir');
