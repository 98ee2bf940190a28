// Calls the library's WGSL functions from TSL.
import type { Node } from 'three/webgpu';
import { wrongType } from '../core/check.js';
import { type Distribution, samplerOf } from '../core/distribution.js';
import { onDevice } from '../core/sampler.js';
import { fn, type Parameter, type Signature, struct } from '../core/shader/declare.js';
import { unboundTables } from '../wgsl/scope.js';
import { itemsOf, PROBABILITIES, type PublicFunction } from '../wgsl/signatures.js';
import { argument, isUniform, memberOf, seedArgument, wideArgument } from './arguments.js';
import type { Module } from './module.js';
import { callParts, type Part, Snippet } from './snippet.js';
import { assign, held, inFn, passing, State } from './state.js';
import { isNode, tslType } from './types.js';

/** `name(...args)`, as a node of `type`. */
export function callNode(
  where: string,
  module: Module,
  name: string,
  type: string,
  args: readonly (readonly Part[])[],
): Node {
  const parts = callParts(module.rename(name), args);
  return new Snippet(tslType(type) ?? module.rename(type), parts, [
    module.declaration(where, name),
  ]);
}

/** The part of `whole` at `path`, which has `type`. A struct or an array is taken apart into nodes. */
export function unpack(module: Module, whole: Node, path: string, type: string): unknown {
  const part = (step: string, of: string): unknown => unpack(module, whole, path + step, of);
  const plain = tslType(type);
  if (plain) return held(new Snippet(plain, [whole, path]));
  const members = module.scope.get(type)?.members;
  if (members) return Object.fromEntries(members.map((m) => [m.name, part(`.${m.name}`, m.type)]));
  const [item, length] = itemsOf(type)!;
  return Array.from({ length }, (_, i) => part(`[${i}]`, item));
}

/**
 * Declares a form of a function that takes values in place of pointers, and returns them beside its
 * `result`. TSL's variables are not in the address space that the pointers need. A function that
 * gives an array has this form too, since a node's type must have one name in WGSL and GLSL.
 */
function byValue({ scope }: Module, { name, parameters, result }: Signature): [string, string] {
  const [wrapper, type] = [`${name}_by_value`, `Rng_${name}`];
  const pointers = parameters.filter(({ pointer }) => pointer);
  const outputs = result ? [...pointers, { name: 'result', type: result }] : pointers;
  const args = parameters.map((p) => (p.pointer ? `&${p.name}` : `in_${p.name}`));
  const inputs = Object.fromEntries(parameters.map((p) => [`in_${p.name}`, p.type]));
  const body = `${pointers.map((p) => `var ${p.name} = in_${p.name};`).join('\n')}
${result ? 'let result = ' : ''}${name}(${args.join(', ')});
return ${type}(${outputs.map((p) => p.name).join(', ')});`;
  scope.set(type, struct(type, Object.fromEntries(outputs.map((p) => [p.name, p.type]))));
  scope.set(wrapper, fn(wrapper, inputs, body, type));
  return [wrapper, type];
}

/** `module` with the tables that a function reads, taken from a distribution. */
function bound(where: string, module: Module, name: string, distribution: Distribution): Module {
  const sampler = samplerOf(where, distribution);
  const needed = unboundTables(module.scope, [name]);
  const { probabilities } = distribution as { probabilities?: () => number[] };
  if (needed.includes(PROBABILITIES) && probabilities && !sampler.tables.some(onDevice)) {
    const data = (): Float32Array => Float32Array.from(probabilities.call(distribution));
    return module.with(distribution, () => [{ name: PROBABILITIES, data: data() }]);
  }
  const missing = needed.find((table) => !sampler.tables.some((each) => each.name === table));
  if (!missing) return module.with(sampler, () => sampler.tables);
  throw wrongType(
    where,
    'table',
    distribution.name,
    `a distribution that has the table ${missing}`,
  );
}

function argumentOf(
  where: string,
  module: Module,
  signature: Signature,
  { name, type, pointer }: Parameter,
  value: unknown,
): Part[] {
  if (value instanceof State) return [value.read(where, module.rename(type))];
  if (pointer && !(inFn() && isNode(value))) {
    throw new TypeError(
      `${where}: it changes ${name}, so call it inside Fn(), on a variable or a storage element`,
    );
  }
  if (name === 'seed' && (isUniform(value) || !isNode(value))) return seedArgument(where, value);
  const wide = name === 'seed' || name === 'stream' || signature.name === 'rng_skip';
  return wide ? wideArgument(where, name, value) : argument(where, name, type, value, module);
}

/** Calls a function. Gives the node that holds its result, and the path to the result in that. */
export function invoke(
  where: string,
  module: Module,
  signature: Signature,
  values: readonly unknown[],
): [Node, string] {
  const { name, parameters, result } = signature;
  if (values.length > parameters.length) {
    const names = parameters.filter((_, i) => !(values[i] instanceof State)).map((p) => p.name);
    throw new TypeError(
      `${where}: there are too many arguments; it takes ${names.join(', ') || 'none'}. For a distribution with options, use next()`,
    );
  }
  const args = parameters.map((p, i) => argumentOf(where, module, signature, p, values[i]));
  if (!parameters.some(({ pointer }) => pointer) && !itemsOf(result!)) {
    return [passing(callNode(where, module, name, result!, args)), ''];
  }
  const call = passing(callNode(where, module, ...byValue(module, signature), args));
  parameters.forEach((parameter, i) => {
    const [value, path] = [values[i] as object, `.${parameter.name}`];
    if (value instanceof State) {
      value.write(new Snippet(module.rename(parameter.type), [call, path]));
    } else if (parameter.pointer) {
      const members = unpack(module, call, path, parameter.type) as Record<string, Node>;
      for (const [member, node] of Object.entries(members)) assign(memberOf(value, member), node);
    }
  });
  return [call, '.result'];
}

/** Calls a public function, as users do: a table, if it has one, comes before its parameters. */
export function invokePublic(
  library: Module,
  signature: PublicFunction,
  state: State | undefined,
  given: readonly unknown[],
): [Node, string] {
  const { key, name, table } = signature;
  const module = table ? bound(key, library, name, given[0] as Distribution) : library;
  const values = given.slice(table ? 1 : 0);
  return invoke(key, module, signature, state ? [state, ...values] : values);
}
