// What dirichlet and multinomial share: a list of numbers, with a component of the value for each.
import { checkInteger, checkNumber, F32_MAX, wrongType } from '../../../core/check.js';
import type { Parameter } from '../../../core/parameters.js';
import type { Sampler } from '../../../core/sampler.js';
import { fn } from '../../../core/shader/declare.js';
import { list } from '../../../core/shader/entry.js';
import { type Shader, shaderOf } from '../../../core/shader/link.js';
import { componentsOf } from '../../../core/vectors.js';

/** Each takes four words, and a struct has room for 256. */
const MAX_SHARES = 64;

/** The declaration of such a list, with numbers up to `max`. */
export function sharesUpTo(max = F32_MAX): Parameter & { check(...given: never[]): number[] } {
  const accepts = `2 to ${MAX_SHARES} numbers from 0 to ${Number(max.toPrecision(2)).toExponential()}, not all 0`;
  return {
    min: 0,
    max,
    vector: 'weights',
    accepts,
    check(where: string, name: string, value: unknown) {
      const given = componentsOf(value);
      if (!given) throw wrongType(where, name, value, `an array of ${accepts}`);
      checkInteger(where, `${name}.length`, given.length, 2, MAX_SHARES);
      const numbers = Array.from(given, (x, i) => checkNumber(where, `${name}[${i}]`, x, 0, max));
      if (numbers.some((x) => x > 0)) return numbers;
      throw new RangeError(`${where}: ${name} is all zeros; at least one must be above 0`);
    },
  };
}

/** Calls `name`, whose arguments are `counts`, as u32, and then an array of `items`. */
export function withList(
  shader: Shader,
  name: string,
  type: 'f32' | 'u32',
  items: readonly number[],
  counts: readonly number[] = [],
): Pick<Sampler, 'shader' | 'entry' | 'args'> {
  const { length } = items;
  const types: Record<string, string> = { words: 'array<u32, RNG_WORDS>' };
  counts.forEach((_, i) => (types[`count${i}`] = 'u32'));
  const leading = Object.keys(types).join(', ');
  const fours: number[][] = [];
  for (let i = 0; i < length; i += 4)
    types[`items${fours.push(items.slice(i, i + 4)) - 1}`] = `vec4${type[0]}`;
  const entry = `${name}${length}`;
  const body = `return ${name}(${leading}, array(${list(length, (i) => `items${i >> 2}[${i & 3}]`)}));`;
  return {
    entry,
    shader: shaderOf([fn(entry, types, body, `array<${type}, ${length}>`)], [shader]),
    args: [...counts, ...fours],
  };
}
