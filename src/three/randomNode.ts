import { instanceIndex, vertexIndex } from 'three/tsl';
import type { Node } from 'three/webgpu';
import { checkOptions, wrongType } from '../core/check.js';
import type { Distribution } from '../core/distribution.js';
import { checkVector, type Vector } from '../core/vectors.js';
import type { Seed, WithAnySeed } from '../engines/seed.js';
import { checkEngine, type ShaderEngine } from '../engines/shaderEngines.js';
import { childSeed, type SplitLabel } from '../engines/split.js';
import {
  argument,
  integerNode,
  isUniform,
  seedArgument,
  wideArgument,
  wrongNode,
} from './arguments.js';
import { callNode } from './call.js';
import { drawsOf, libraryOf } from './functions.js';
import type { Module } from './module.js';
import { nextNode } from './next.js';
import type { Next } from './nextTypes.js';
import { onWebGpu } from './renderer.js';
import { callParts, Deferred, type Part, Snippet } from './snippet.js';
import { State } from './state.js';
import { type Draws, isNode, shapeOf } from './types.js';

export interface RandomNodeOptions {
  /**
   * Any seed, or a `uniform()` that holds a number or the two `seedWords` in a `Vector2`. Changing a
   * uniform does not compile the shader again.
   */
  seed: Seed | Node;
  /**
   * Names this use of the seed, such as `'emit'`, as for `split`. Other labels, and fills with the same
   * seed, get other words. Give two passes one label only if they are to draw the same values.
   */
  label: SplitLabel;
  /**
   * Whose words these are: an integer, or a node of one integer or two, such as `vertexIndex` or
   * `uvec2(screenCoordinate.xy)`. Default `instanceIndex`, which is the thread in a compute node.
   */
  stream?: number | bigint | Node;
  /** Each frame has 2^32 words of its own. An integer from 0 to 2^32-1, or a node of one. Default 0. */
  frame?: number | Node;
  /** In place of `stream` and `frame`: a cell of a grid, as two or three integers or a node of them. */
  cell?: Vector | Node;
  /** Default 'philox'. */
  engine?: ShaderEngine;
}

/** A generator in a shader. See {@link randomNode}. */
export interface RandomNode extends Draws {
  /**
   * One value of any distribution, as the twin's `next` gives it: a node, an array of nodes if it has
   * more than four components, or for a `struct` an object of those. Its tables bind themselves, and
   * its parameters are written into the shader, unless it is a {@link liveDistribution}.
   *
   * TypeScript takes a vector to have three components, unless a second argument names its type, which
   * is checked: `next(inDisk(), 'vec2')`, or `next(particle, { spin: 'vec4', extra: 'float[]' })`.
   */
  readonly next: Next;
}

const where = 'randomNode';

function cellArgument(cell: Vector | Node, module: Module): Part[] {
  if (!isNode(cell)) {
    const [x, y, z = 0] = checkVector(where, 'cell', cell, [2, 3]);
    return argument(where, 'cell', 'vec3i', [x, y, z], module);
  }
  const node = integerNode(where, 'cell', cell, [2, 3]);
  const widen = ([type]: string[]): Node =>
    new Snippet(
      'ivec3',
      shapeOf(type!)!.size === 2 ? ['vec3i(vec2i(', node, '), 0)'] : ['vec3i(', node, ')'],
    );
  return [new Deferred([node], widen)];
}

/** On WebGL2 the threads of a compute node are instances or vertices, as its arrays are. The other index is 0. */
const threadIndex = (): Node =>
  new Deferred([], (_, { renderer, material }) =>
    material || onWebGpu(renderer)
      ? instanceIndex
      : new Snippet('uint', ['(', instanceIndex, ' + ', vertexIndex, ')']),
  );

function start(options: WithAnySeed<RandomNodeOptions>, module: Module): Node {
  const { seed, label, cell, stream = threadIndex(), frame = 0 } = options;
  if (label === undefined) {
    throw wrongType(
      where,
      'label',
      label,
      "a name such as 'emit', which keeps this pass's words its own",
    );
  }
  if (isNode(seed) && !isUniform(seed)) {
    throw wrongNode(
      where,
      'seed',
      seed.type,
      'a uniform(); what varies by thread goes in stream or cell',
    );
  }
  const key = seedArgument(where, seed, (root) =>
    childSeed({ seed: root, stream: 0n } as never, label),
  );
  if (cell === undefined) {
    const count = isNode(frame) ? integerNode(where, 'frame', frame, [1]) : frame;
    const offset = callParts('vec2u', [['0u'], argument(where, 'frame', 'u32', count, module)]);
    return callNode(where, module, 'rng_init', 'Rng', [
      key,
      wideArgument(where, 'stream', stream),
      offset,
    ]);
  }
  if (options.stream !== undefined || options.frame !== undefined) {
    throw new TypeError(
      `${where}: cell is given with stream or frame, which it replaces; leave them out, or make the frame the cell's z`,
    );
  }
  return callNode(where, module, 'rng_at', 'Rng', [key, cellArgument(cell, module)]);
}

/**
 * Draws random numbers in TSL, in compute nodes and materials. On WebGL2 it needs
 * {@link enableWebGL}.
 *
 * Each call of a method is one draw, in the order of the calls, and its node has that one value
 * however often it is used. Make it inside the `Fn` that draws from it, where it advances in `Loop`
 * and `If` too, or outside any `Fn`.
 *
 * So a draw in the condition of a `Loop` is made once: to draw until a test passes, draw in the body and
 * `Break()`. Before three.js 0.188, a draw in the condition of an `ElseIf` throws. TSL runs an inner `Fn`
 * where its result is first used, so call `.toVar()` on the result of one that draws.
 *
 * Its methods are the WGSL functions that take `&rng`, with the same arguments as numbers, vectors or
 * nodes; as in WGSL, their ranges are not checked. One that reads a table takes its distribution first.
 *
 * With `own = cpuRandom({ seed }).split(label).seed`, its twin is
 * `cpuRandom({ seed: own, engine, stream, offset: BigInt(frame) << 32n })`, or
 * `cpuRandomAt({ seed: own, engine, cell })`.
 *
 * @example
 * const [positions, velocities] = [instancedArray(1000, 'vec3'), instancedArray(1000, 'vec3')];
 * const surface = onMesh(new TorusGeometry());
 * const frame = TSL.uniform(0, 'uint');
 * const emit = Fn(() => {
 *   const rng = randomNode({ seed: 'sparks', label: 'emit', frame });
 *   positions.element(instanceIndex).assign(rng.next(surface));
 *   velocities.element(instanceIndex).assign(rng.inCone([0, 1, 0], 0.3));
 * })().compute(1000);
 */
export function randomNode(options: WithAnySeed<RandomNodeOptions>): RandomNode {
  checkOptions(where, options, ['seed', 'label', 'stream', 'frame', 'cell', 'engine']);
  const { engine = 'philox' } = options;
  const module = libraryOf(checkEngine(where, engine));
  const state = new State(module, start(options, module));
  const next = ((distribution: Distribution, types?: unknown) =>
    nextNode(state, distribution, types)) as Next;
  return { ...drawsOf(state), next };
}
