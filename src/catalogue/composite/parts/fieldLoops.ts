// The WGSL that draws a struct's fields. A compiler inlines every call, and its time grows faster than
// the code. So fields of one shape share a call in a loop, which a driver may unroll if that pays.
import { list } from '../../../core/shader/entry.js';
import type { Cells } from './cells.js';
import { argsOf, byShape, type Call, componentOf, numberAt } from './joint.js';

type Fields = Cells['parts'];

/** Mesa unrolls no longer loop, and would then keep its arrays in memory. */
const MAX_TURNS = 32;

/** Up to this many fields with a short entry are written out: a loop would cost more than they do. */
const FEW = 8;

/** Cuts a list of fields of one shape into those of each call. */
function inCalls(indices: number[], fields: Fields): number[][] {
  const turns = fields[indices[0]!]!.part.sampler.short && indices.length <= FEW ? 1 : MAX_TURNS;
  const length = Math.ceil(indices.length / turns);
  return Array.from({ length }, (_, i) => indices.slice(i * turns, (i + 1) * turns));
}

/**
 * Statements that leave component `d` of each field's value in an item of the array `name_d`. Every
 * array has one item a field: GLSL has no arrays of arrays, and Mesa unrolls a loop over a whole array.
 */
function loopOver(name: string, fields: Fields, call: Call): string[] {
  const { part } = fields[0]!;
  const { words, dimensions } = part.sampler;
  const inputs: string[] = [];
  const input = (of: (field: Fields[number]) => string): string => {
    inputs.push(`var input${inputs.length} = array(${fields.map(of).join(', ')});`);
    return `input${inputs.length - 1}[field]`;
  };
  const own = list(words, (i) => input(({ firstWord }) => `words[${firstWord + i}]`));
  const args = argsOf(part, (i) => input((field) => numberAt(field.part.firstNumber + i)));
  const outputs = Array.from({ length: dimensions }, (_, d) => `${name}_${d}`);
  return [
    ...outputs.map((output) => `var ${output}: array<u32, ${fields.length}>;`),
    '{',
    ...inputs,
    `for (var field = 0u; field < ${fields.length}u; field++) {`,
    `let words = array(${own});`,
    `let made = ${call(part, 0, args)};`,
    ...outputs.map((output, d) => `${output}[field] = ${componentOf(part, 'made', d)};`),
    '}',
    '}',
  ];
}

/** After `statements`, `bitsOf` gives the WGSL for one component of a field. */
export function drawFields(
  fields: Fields,
  call: Call,
): { statements: string[]; bitsOf: (field: number, component: number) => string } {
  const readers: ((component: number) => string)[] = [];
  const calls = byShape(fields.map(({ part }) => part)).flatMap((all) => inCalls(all, fields));
  const statements = calls.flatMap((indices) => {
    const first = indices[0]!;
    const name = `part${first}`;
    if (indices.length === 1) {
      const { part, firstWord } = fields[first]!;
      readers[first] = (d) => componentOf(part, name, d);
      return `let ${name} = ${call(part, firstWord)};`;
    }
    indices.forEach((field, i) => (readers[field] = (d) => `${name}_${d}[${i}]`));
    const alike = indices.map((field) => fields[field]!);
    return loopOver(name, alike, call);
  });
  return { statements, bitsOf: (field, component) => readers[field]!(component) };
}
