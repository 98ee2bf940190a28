import { uint } from 'three/tsl';
import type { Node, NodeBuilder } from 'three/webgpu';
import { checkOptions, wrongType } from '../core/check.js';
import type { Distribution } from '../core/distribution.js';
import type { Signature } from '../core/shader/declare.js';
import { scopeOf } from '../core/shader/link.js';
import { checkEngine, type ShaderEngine } from '../engines/shaderEngines.js';
import { stateShader } from '../states/shaders.js';
import { memberOf } from './arguments.js';
import { invoke, unpack } from './call.js';
import { drawsOf, libraryOf, structOf } from './functions.js';
import { nextNode } from './next.js';
import type { Next } from './nextTypes.js';
import type { RandomNode } from './randomNode.js';
import { onWebGpu } from './renderer.js';
import { Deferred } from './snippet.js';
import { assign, inFn, passing, State } from './state.js';
import { isNode } from './types.js';

export interface ResumeNodeOptions {
  /** The engine that the states were made for. Default 'philox'. */
  engine?: ShaderEngine;
}

/** A generator that came from a stored state. See {@link resumeNode}. */
export interface ResumedNode extends RandomNode {
  /** Writes the state back, so that the next pass carries on after the draws so far. */
  save(): void;
}

/** The TSL struct of a stored generator, with the members and the 48 bytes of WGSL's `RngState`. */
export const stateStruct = /* @__PURE__ */ structOf(/* @__PURE__ */ stateShader(), 'RngState');

/** The renderer is known only once the shader is built. */
function refuseWebGL(_: string[], { renderer }: NodeBuilder): Node {
  if (onWebGpu(renderer)) return uint(0);
  throw new Error(
    'resumeNode: on WebGL2 three.js has no arrays of structs to hold the states; use randomNode, with a frame',
  );
}

/**
 * A `randomNode` that carries on from a stored state, for a compute node whose threads draw varying
 * numbers of words. `state` is an element of an array of {@link stateStruct}, which `randomStates` of
 * 'webgpu-random/wgsl' sets up. Its twin is `cpuRandomAtState`. It is for the WebGPU back end.
 * With 'xoshiro128', a pass that crosses a multiple of 2^32 words differs from the twin; the next does not.
 *
 * @example
 * const states = instancedArray(randomStates({ seed: 'cells', count: 1000 }), stateStruct);
 * const charge = instancedArray(1000, 'float');
 * const step = Fn(() => {
 *   const rng = resumeNode(states.element(instanceIndex));
 *   Loop(rng.poisson(3), () => void charge.element(instanceIndex).addAssign(rng.normal(0, 1)));
 *   rng.save();
 * })().compute(1000);
 */
export function resumeNode(state: Node, options: ResumeNodeOptions = {}): ResumedNode {
  const where = 'resumeNode';
  checkOptions(where, options, ['engine']);
  const { engine = 'philox' } = options;
  const module = libraryOf(checkEngine(where, engine));
  if (!isNode(state)) {
    throw wrongType(where, 'state', state, 'a node, such as states.element(instanceIndex)');
  }
  if (!inFn()) throw new Error(`${where}: a state has to be saved again, so call it inside Fn()`);
  passing(new Deferred([], refuseWebGL));
  module.add(scopeOf([stateShader(engine)]));
  const call = (name: string, value: unknown): [Node, string] =>
    invoke(where, module, module.scope.get(name) as Signature, [value]);

  const rng = new State(module, call('rng_load', state)[0]);
  return {
    ...drawsOf(rng),
    next: ((distribution: Distribution, types?: unknown) =>
      nextNode(rng, distribution, types)) as Next,
    save(): void {
      const members = unpack(module, ...call('rng_save', rng), 'RngState') as Record<string, Node>;
      for (const [name, node] of Object.entries(members)) assign(memberOf(state, name), node);
    },
  };
}
