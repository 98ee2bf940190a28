// Draws from a distribution object in a shader, through the function that its fills run.
import type { Node } from 'three/webgpu';
import { bitsOf } from '../catalogue/composite/parts/scalars.js';
import type { Shape } from '../catalogue/composite/parts/shape.js';
import { valueShape } from '../catalogue/composite/parts/structured.js';
import { type Distribution, samplerOf } from '../core/distribution.js';
import { needsElements, type Sampler } from '../core/sampler.js';
import { type Declaration, fn, type Signature } from '../core/shader/declare.js';
import { lengthOf, signatureOf } from '../core/shader/entry.js';
import { scopeOf } from '../core/shader/link.js';
import { callNode, invoke } from './call.js';
import { Module } from './module.js';
import { checkNamed } from './nextTypes.js';
import { callParts, type Part, Snippet } from './snippet.js';
import { held, passing, type State } from './state.js';
import { type ScalarKind, tslType, wgslType } from './types.js';

const where = 'next';

const range = (length: number): number[] => Array.from({ length }, (_, i) => i);

/** A function that takes `count` words, in the widest draws that there are. */
function wordsFunction(count: number): Declaration & Signature {
  const statements = [];
  for (let at = 0, width; at < count; at += width) {
    width = [4, 2, 1].find((size) => at + size <= count)!;
    statements.push(`let drawn${at} = rng_u32${width > 1 ? `x${width}` : ''}(rng);`);
    for (const i of range(width)) {
      statements.push(`words[${at + i}] = drawn${at}${width > 1 ? `[${i}]` : ''};`);
    }
  }
  const type = `array<u32, ${count}>`;
  const body = [`var words: ${type};`, ...statements, 'return words;'].join('\n');
  return fn(`rng_words${count}`, { rng: '&Rng' }, body, type);
}

/** The bits of each of a sampler's arguments, as four words. They travel as bits, so none is rounded. */
export function argumentBits(sampler: Sampler): number[][] {
  return signatureOf(sampler).args.map((type, i) => {
    const numbers = [sampler.args[i]!].flat();
    return range(4).map((d) => bitsOf(type.includes('f') ? 'f32' : 'u32', numbers[d] ?? 0) >>> 0);
  });
}

/** `rng_next_bits`, from words and `argumentBits` to the bits of a value. */
function valueCode(sampler: Sampler): string {
  const { entry, words, values, dimensions } = sampler;
  const signature = signatureOf(sampler);
  const parameters = [
    `words: array<u32, ${words}>`,
    ...signature.args.map((_, i) => `arg${i}: vec4u`),
  ];
  const given = [
    `${signature.words}(${range(words).map((i) => `words[${i}]`)})`,
    ...signature.args.map(
      (type, i) => `bitcast<${type}>(arg${i}.${'xyzw'.slice(0, lengthOf(type))})`,
    ),
  ];
  const scalars = values * dimensions;
  return `const RNG_WORDS = ${words}u;
const RNG_SCALARS = ${scalars}u;
const RNG_DIMENSIONS = ${dimensions}u;
fn rng_next_bits(${parameters.join(', ')}) -> RngNextBits {
let result = ${entry}(${given.join(', ')});
return RngNextBits(array(${range(dimensions).map((d) => `bitcast<u32>(result${scalars > 1 ? `[${d}]` : ''})`)}));
}
struct RngNextBits { bits: array<u32, ${dimensions}> }`;
}

const modules = new WeakMap<Sampler, Module>();

export function moduleOf(sampler: Sampler): Module {
  if (!modules.has(sampler)) {
    const scope = scopeOf([{ code: valueCode(sampler), imports: [sampler.shader] }]);
    modules.set(sampler, new Module(scope, sampler.tables));
  }
  return modules.get(sampler)!;
}

/** The nodes of a value of this shape that starts at the word `first`. */
function nodesOf(shape: Shape, first: number, bitsAt: (word: number) => Part[]): unknown {
  if (shape.type === 'struct') {
    const entries = shape.members.map((m) => [m.key, nodesOf(m.shape, first + m.word, bitsAt)]);
    return shape.array ? entries.map(([, nodes]) => nodes) : Object.fromEntries(entries);
  }
  const nodeOf = (words: readonly number[]): Node => {
    const type = wgslType({ kind: shape.type[0] as ScalarKind, size: words.length });
    const numbers = words.map((word) =>
      callParts(`bitcast<${shape.type}>`, [bitsAt(first + word)]),
    );
    return held(new Snippet(tslType(type)!, callParts(type, numbers)));
  };
  return shape.words.length > 4 ? shape.words.map((word) => nodeOf([word])) : nodeOf(shape.words);
}

/** The sampler of a distribution that a node can draw from. */
export function checkDrawable(where: string, distribution: Distribution): Sampler {
  const sampler = samplerOf(where, distribution);
  if (sampler.elements) throw needsElements(where, 'distribution');
  if (!sampler.points) return sampler;
  throw new TypeError(
    `${where}: distribution is ${distribution.name}, which takes no words from a generator; use shaderFunctions.sobolInit, or fill an attribute with it`,
  );
}

/** What a shader draws with. `first` stands for every distribution of its shape. */
interface Drawing {
  readonly first: Distribution;
  readonly module: Module;
  readonly args: readonly (readonly Part[])[];
}

/** Those of live distributions, whose arguments are uniforms. */
export const swappable = new WeakMap<object, Drawing>();

function fixed(first: Distribution): Drawing {
  const sampler = checkDrawable(where, first);
  const args = argumentBits(sampler).map((bits) => [`vec4u(${bits.join('u, ')}u)`]);
  return { first, module: moduleOf(sampler), args };
}

export function nextNode(state: State, distribution: Distribution, types?: unknown): unknown {
  const { first, module, args } = swappable.get(distribution) ?? fixed(distribution);
  const sampler = samplerOf(where, first);
  const shape = valueShape(where, first);
  checkNamed(where, 'types', types, shape);
  const drawer = wordsFunction(sampler.words);
  state.module.scope.set(drawer.name, drawer);
  const words = invoke(where, state.module, drawer, [state]);
  const bits = passing(callNode(where, module, 'rng_next_bits', 'RngNextBits', [words, ...args]));
  return nodesOf(shape, 0, (word) => [bits, `.bits[${sampler.offsets?.indexOf(word) ?? word}]`]);
}
