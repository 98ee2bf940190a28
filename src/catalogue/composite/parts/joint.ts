// What a struct and a mixture share: joining the arguments, tables and WGSL of other samplers.
import { type Distribution, samplerOf } from '../../../core/distribution.js';
import { needsElements, type Sampler, type Table } from '../../../core/sampler.js';
import { type Declaration, fn } from '../../../core/shader/declare.js';
import { lengthOf, list, signatureOf } from '../../../core/shader/entry.js';
import { type Shader, shaderOf } from '../../../core/shader/link.js';
import { privateCopy, tableName } from './privateCopy.js';
import { bitsOf } from './scalars.js';

/** For one value. The compile time of a kernel grows with it. */
export const MAX_WORDS = 256;
/** They fit a uniform of 4096 bytes, and WGSL's 255 parameters of a function. */
export const MAX_NUMBERS = 960;
export const MAX_DEPTH = 8;

/** One sampler within a composite. */
export interface Part {
  readonly sampler: Sampler;
  /** Where its arguments start among the composite's numbers. */
  readonly firstNumber: number;
  /** Where its tables are among the composite's. */
  readonly places: readonly number[];
}

/** Writes the WGSL of a call to a part, whose words start at `firstWord`. */
export type Call = (part: Part, firstWord: number, args?: readonly string[]) => string;

/** The WGSL for one of the composite's numbers, as a u32. */
export const numberAt = (index: number): string => `numbers${index >> 2}[${index & 3}]`;

/** The WGSL for each of a part's arguments. `bitsAt` gives that of their numbers, counted from 0. */
export function argsOf(
  { sampler, firstNumber }: Part,
  bitsAt = (index: number): string => numberAt(firstNumber + index),
): string[] {
  let next = 0;
  return signatureOf(sampler).args.map((type) => {
    const length = lengthOf(type);
    const bits = list(length, () => bitsAt(next++));
    return `bitcast<${type}>(${length > 1 ? `vec${length}u(${bits})` : bits})`;
  });
}

/** The WGSL for the bits of one component of the first value that a part gave as `result`. */
export const componentOf = ({ sampler }: Part, result: string, index: number): string =>
  `bitcast<u32>(${result}${sampler.values * sampler.dimensions > 1 ? `[${index}]` : ''})`;

/** All that a part's WGSL depends on. */
export const shapeOf = ({ sampler, places }: Part): string =>
  `${sampler.entry} ${sampler.words} ${sampler.dimensions} ${places.join()}`;

/** The indices of the parts, in lists of those that have one shape and so can share a call. */
export function byShape(parts: readonly Part[]): number[][] {
  const groups = new Map<string, number[]>();
  parts.forEach((part, i) => groups.set(shapeOf(part), [...(groups.get(shapeOf(part)) ?? []), i]));
  return [...groups.values()];
}

/** A part's own tables, out of those that the composite's transform was given. */
export const tablesOf = ({ sampler, places }: Part, all: readonly Table[]): readonly Table[] =>
  places.length > 0 ? places.map((place) => all[place]!) : sampler.tables;

const shaders = new Map<string, Pick<Sampler, 'shader' | 'entry'>>();
const depths = new Map<string, number>();

/** A hash, so that a browser's shader cache finds the same code on the next visit. No two are alike. */
function entryFor(name: string, shape: string): string {
  let hash = 0;
  for (const letter of shape) hash = Math.imul(hash ^ letter.charCodeAt(0), 0x01000193);
  while (depths.has(`rng_${name}_${hash >>> 0}`)) hash++;
  return `rng_${name}_${hash >>> 0}`;
}

/** Collects the parts of one composite. Each `owner` is the argument that an error should name. */
export class Joint {
  readonly #name: string;
  readonly #parts: Part[] = [];
  readonly #tables: Table[] = [];
  readonly #numbers: number[] = [];
  readonly #elements: NonNullable<Sampler['elements']>[] = [];
  #depth = 1;

  constructor(name: string) {
    this.#name = name;
  }

  /** Adds the bits of a number to the uniform, and tells where it is. */
  addNumber(owner: string, bits: number): number {
    if (this.#numbers.length < MAX_NUMBERS) return this.#numbers.push(bits) - 1;
    throw this.#tooMuch(owner, `${MAX_NUMBERS} numbers of parameters and constants`);
  }

  addPart(owner: string, distribution: Distribution): Part {
    const sampler = samplerOf(this.#name, distribution);
    if (sampler.points) {
      throw new TypeError(
        `${this.#name}: ${owner} is ${distribution.name}, which takes no words from the generator; draw it in a call of its own`,
      );
    }
    const { elements } = sampler;
    if (elements && this.#name !== 'struct') throw needsElements(this.#name, owner);
    if (elements) this.#elements.push((where, count) => elements(`${where}: ${owner}`, count));
    this.#depth = Math.max(this.#depth, 1 + (depths.get(sampler.entry) ?? 0));
    if (this.#depth > MAX_DEPTH) throw this.#tooMuch(owner, `${MAX_DEPTH} levels of nesting`);
    const firstNumber = this.#numbers.length;
    signatureOf(sampler).args.forEach((type, i) => {
      const arg = sampler.args[i]!;
      for (let d = 0; d < lengthOf(type); d++) {
        const value = typeof arg === 'number' ? arg : (arg[d] ?? 0);
        this.addNumber(owner, bitsOf(type.includes('f') ? 'f32' : 'u32', value));
      }
    });
    const places = sampler.tables.map((table) => this.#placeOf(owner, table));
    this.#parts.push({ sampler, firstNumber, places });
    return this.#parts.at(-1)!;
  }

  /** Checks the words that a value takes, once `owner` has had its own. */
  checkWords(owner: string, words: number): void {
    if (words > MAX_WORDS) throw this.#tooMuch(owner, `${MAX_WORDS} random words a value`);
  }

  /**
   * The composite's sampler, but for its twin. `body` writes statements, and an expression for each
   * component. It runs once for a shape, so `plan` must tell all that it reads beyond the parts' shapes.
   */
  finish(
    words: number,
    plan: string,
    body: (call: Call) => { statements: string[]; components: string[] },
  ): Pick<Sampler, 'words' | 'shader' | 'entry' | 'args' | 'tables' | 'elements'> {
    const numbers = this.#numbers;
    const args: number[][] = [];
    for (let i = 0; i < numbers.length; i += 4) args.push(numbers.slice(i, i + 4));
    const parts = this.#parts.map((part) => `${shapeOf(part)} ${part.firstNumber}`);
    const shape = [this.#name, words, numbers.length, plan, ...parts].join(';');
    if (!shaders.has(shape)) {
      const entry = entryFor(this.#name, shape);
      depths.set(entry, this.#depth);
      shaders.set(shape, { entry, shader: this.#write(entry, words, args.length, body) });
    }
    const { entry, shader } = shaders.get(shape)!;
    const checks = this.#elements;
    const elements: Sampler['elements'] =
      checks[0] && ((where, count) => checks.forEach((check) => check(where, count)));
    return { words, entry, shader, args, tables: this.#tables, elements };
  }

  #write(entry: string, words: number, args: number, body: Parameters<Joint['finish']>[2]): Shader {
    const copies = new Map<string, Declaration>();
    const { statements, components } = body((part, firstWord, given = argsOf(part)) => {
      const { sampler } = part;
      const copy = privateCopy(sampler, part.places);
      for (const each of copy.copies) copies.set(each.name, each);
      const own = list(sampler.words, (i) => `words[${firstWord + i}]`);
      return `${copy.entry}(${[`${signatureOf(sampler).words}(${own})`, ...given].join(', ')})`;
    });
    const { length } = components;
    const type = length > 1 ? `array<u32, ${length}>` : 'u32';
    const types: Record<string, string> = { words: `array<u32, ${words}>` };
    for (let i = 0; i < args; i++) types[`numbers${i}`] = 'vec4u';
    const code = [...statements, `return ${type}(${components.join(', ')});`].join('\n');
    const imports = this.#parts.map(({ sampler }) => sampler.shader);
    return shaderOf([...copies.values(), fn(entry, types, code, type)], imports);
  }

  #placeOf(owner: string, { data, current, passes, owner: inner }: Table): number {
    const tables = this.#tables;
    const place = tables.findIndex((table) => table.data === data && table.passes === passes);
    if (place >= 0) return place;
    const path = inner ? `${owner}.${inner}` : owner;
    return tables.push({ name: tableName(tables.length), data, current, passes, owner: path }) - 1;
  }

  #tooMuch(owner: string, limit: string): RangeError {
    const name = this.#name;
    return new RangeError(
      `${name}: ${owner} takes the ${name} past its limit of ${limit}; make a smaller one`,
    );
  }
}
