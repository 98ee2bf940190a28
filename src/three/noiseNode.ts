import type { Node } from 'three/webgpu';
import type { Signature } from '../core/shader/declare.js';
import { scopeOf } from '../core/shader/link.js';
import { checkVector, type Vector } from '../core/vectors.js';
import type { CellularNoise } from '../noise/cellularNoise.js';
import { checkCurl } from '../noise/cpu/octaves.js';
import { fieldOf, type NoiseField } from '../noise/field.js';
import type { GradientNoise } from '../noise/gradientNoise.js';
import { argument, wrongNode } from './arguments.js';
import { callNode } from './call.js';
import { Module } from './module.js';
import { Deferred, Snippet } from './snippet.js';
import { held, outsideFn, passing } from './state.js';
import { isNode, shapeOf } from './types.js';
import { checkVersion } from './version.js';

/** A vector as long as the position. */
type Along<P> = P extends Node<'vec2'> | readonly [number, number] | { isVector2: true }
  ? Node<'vec2'>
  : Node<'vec3'>;

/** The methods of `GradientNoise`, for TSL. A position of 2 components reads the 2D field. */
export interface NoiseNode {
  value(p: Node | Vector): Node<'float'>;
  gradient<const P extends Node | Vector>(p: P): Along<P>;
  curl<const P extends Node | Vector>(p: P): Along<P>;
  valueAt(cell: Node | Vector, fraction: Node | Vector): Node<'float'>;
  gradientAt<const P extends Node | Vector>(cell: Node | Vector, fraction: P): Along<P>;
  curlAt<const P extends Node | Vector>(cell: Node | Vector, fraction: P): Along<P>;
}

type AlongAny<P> = P extends
  Node<'vec4'> | readonly [number, number, number, number] | { isVector4: true }
  ? Node<'vec4'>
  : P extends Node<'float'> | readonly [number]
    ? Node<'float'>
    : Along<P>;

/** The methods of `NoiseField`, for TSL. Some kinds also take a float or a vec4 as a position. */
export interface NoiseFieldNode extends Omit<NoiseNode, 'gradient' | 'gradientAt'> {
  gradient<const P extends Node | Vector>(p: P): AlongAny<P>;
  gradientAt<const P extends Node | Vector>(cell: Node | Vector, fraction: P): AlongAny<P>;
}

/** The members of `NearestCell`, as nodes. */
export interface NearestCellNodes<P> {
  id: Node<'uint'>;
  center: Along<P>;
  distance: Node<'float'>;
}

/** The methods of `CellularNoise`, for TSL. */
export interface CellularNoiseNode extends NoiseNode {
  nearest<const P extends Node | Vector>(p: P): NearestCellNodes<P>;
  nearestAt<const P extends Node | Vector>(cell: Node | Vector, fraction: P): NearestCellNodes<P>;
}

const NAME = 'rng_own';
const modules = new WeakMap<NoiseField, Module>();

function method(module: Module, sizes: readonly number[], output: string, at: boolean) {
  const where = at ? `${output}At` : output;
  const names = at ? ['cell', 'fraction'] : ['p'];
  const last = names.at(-1)!;
  return (...place: unknown[]): Node | object => {
    const call = (size: number): Node => {
      if (output === 'curl') checkCurl(where, size);
      const name = `${NAME}_${output}${size}${at ? '_at' : ''}`;
      const { parameters, result } = module.scope.get(name) as Signature;
      // On a line, WGSL takes a number where the CPU takes a list of one.
      const values = place.map((each, i) =>
        size > 1 || isNode(each) ? each : checkVector(where, names[i] ?? last, each, [1])[0],
      );
      const args = parameters.map((p, i) => argument(where, p.name, p.type, values[i], module));
      return passing(callNode(where, module, name, result!, args));
    };
    if (place.length > names.length) {
      throw new TypeError(`${where}: there are too many arguments; it takes ${names.join(', ')}`);
    }
    const p = place.at(-1);
    // A node's type is known only once the shader is built.
    const sized = (make: (size: number) => Node): Node => {
      if (!isNode(p)) return make(checkVector(where, last, p, sizes).length);
      const choose = ([type]: string[]): Node => {
        const size = shapeOf(type!)?.size ?? 0;
        if (sizes.includes(size)) return outsideFn(() => make(size));
        const wanted = sizes.map((each) => (each > 1 ? `a vec${each}` : 'a float'));
        throw wrongNode(where, last, type!, wanted.join(' or '));
      };
      return held(new Deferred([p], choose));
    };
    const result = sized(call);
    if (output !== 'nearest') return result;
    const member = (type: string, name: string): Node =>
      held(new Snippet(type, [result, `.${name}`]));
    return {
      id: member('uint', 'id'),
      center: sized((size) => member(`vec${size}`, 'center')),
      distance: member('float', 'distance'),
    };
  };
}

/**
 * Reads a noise or a formula in TSL, to displace a mesh or to steer particles. Its settings are
 * written into the shader. To change a gradient noise's without compiling again, pass uniforms to
 * `shaderFunctions.gradientNoise2` and its kin.
 *
 * @example
 * const hills = noiseNode(gradientNoise({ seed: 'world', octaves: 5 }));
 * const material = new MeshStandardNodeMaterial();
 * material.positionNode = positionLocal.add(vec3(0, hills.value(positionLocal.xz), 0));
 */
export function noiseNode(noise: GradientNoise): NoiseNode;
/** A cellular noise also has `nearest`. */
export function noiseNode(noise: CellularNoise): CellularNoiseNode;
/** Any other noise, or a formula. */
export function noiseNode(noise: NoiseField): NoiseFieldNode;
export function noiseNode(noise: NoiseField): NoiseNode | NoiseFieldNode {
  checkVersion('noiseNode');
  const { sizes } = fieldOf('noiseNode', 'noise', noise);
  if (!modules.has(noise)) modules.set(noise, new Module(scopeOf([noise.shader(NAME)])));
  const module = modules.get(noise)!;
  const outputs = ['value', 'gradient', 'curl', 'nearest'].filter((output) => output in noise);
  const methods = outputs.flatMap((output) => [
    [output, method(module, sizes, output, false)],
    [`${output}At`, method(module, sizes, output, true)],
  ]);
  return Object.fromEntries(methods) as NoiseNode;
}
