// Writes a part and its inputs as WGSL functions.
import field from '../../../shaders/noise/field.wgsl';
import { type Declaration, fn } from '../../core/shader/declare.js';
import { type Shader, shaderOf } from '../../core/shader/link.js';
import { axesCode, formsOf, type Output, resultOf, threeCopies } from '../shader.js';
import type { Part, Rows } from './part.js';

/** The constants of the part whose function is `name`. `before` rows of other parts come first. */
type RowsOf = (part: Part, name: string, before: number, declared: Declaration[]) => Rows;

const rowsIn = ({ rows, inputs }: Part): number[] => [...rows.flat(), ...inputs.flatMap(rowsIn)];

/** Declares `root(place, copy)`, and `<root>_<output>(place)` for each output. */
function partShader(top: Part, size: number, root: string, rowsOf: RowsOf): Shader {
  const declared: Declaration[] = [];
  const imports = [field];
  let rowCount = 0;
  let partCount = 0;
  const declare = (part: Part): string => {
    const name = partCount++ ? `${root}_part${partCount}` : root;
    const rows = rowsOf(part, name, rowCount, declared);
    rowCount += part.rows.length;
    const body = part.body(size, rows, part.inputs.map(declare));
    declared.push(fn(name, { place: 'RngPlace', copy: 'u32' }, body, 'RngFieldSample'));
    imports.push(...part.imports);
    return name;
  };
  declare(top);
  const bodies: Record<Output, string> = {
    value: `return ${root}(place, 0u).value;`,
    gradient: `return ${root}(place, 0u).slope.${'xyzw'.slice(0, size)};`,
    curl:
      size < 3
        ? `return rng_field_curl2(${root}(place, 0u).slope);`
        : `${threeCopies('vec4f', `${root}(place, copy).slope`)}return rng_field_curl3(a, b, c);`,
  };
  for (const [output, body] of Object.entries(bodies) as [Output, string][]) {
    if (output === 'curl' && size < 2) continue;
    declared.push(fn(`${root}_${output}`, { place: 'RngPlace' }, body, resultOf(output, size)));
  }
  return shaderOf(declared, imports);
}

const writtenRows: RowsOf = ({ rows }, name, _, declared) => {
  const at = (row: number): string => `vec4u(${rows[row]!.map((word) => `${word}u`).join(', ')})`;
  // Some compilers copy a constant array whenever it is indexed.
  const among = (first: number, count: number, index: string): string => {
    const tests = Array.from({ length: count }, (_, i) =>
      i < count - 1
        ? `if (index == ${i}u) { return ${at(first + i)}; }`
        : `return ${at(first + i)};`,
    );
    declared.push(fn(`${name}_rows${first}`, { index: 'u32' }, tests.join('\n'), 'vec4u'));
    return `${name}_rows${first}(${index})`;
  };
  return { at, among };
};

const boundRows: RowsOf = (_part, _name, before) => ({
  at: (row) => `rng_field_rows[${before + row}u]`,
  among: (first, _, index) => `rng_field_rows[${before + first}u + ${index}]`,
});

/** The code of an `RngPlace`, from that of each of `size` fixed coordinates. */
export const placeCode = (size: number, axis: (name: string) => string): string =>
  `RngPlace(${axesCode(size, axis, 'vec2u()')})`;

/** The functions of a part, such as `<name>_value2`, with its constants written in. */
export function writtenPart(part: Part, name: string): Shader {
  const rootOf = (size: number): string => `rng_field${size}`;
  const functions = part.sizes.flatMap((size) =>
    formsOf(
      size,
      (output) => `${name}_${output}${size}`,
      (output, coordinate) =>
        `${rootOf(size)}_${output}(${placeCode(size, (axis) => `rng_noise_fixed(${coordinate(axis)})`)})`,
    ),
  );
  return shaderOf(
    functions,
    part.sizes.map((size) => partShader(part, size, rootOf(size), writtenRows)),
  );
}

/** A part for a kernel, which serves every part of that `shape`. */
export interface BoundPart {
  readonly shape: string;
  /** To be bound as a table. */
  readonly rows: Uint32Array;
  /** Declares `rng_field(place, copy)`, `rng_field_<output>(place)`, and the binding. */
  shader(): Shader;
}

const tables = new WeakMap<Part, Uint32Array>();

export function boundPart(part: Part, size: number, binding: number): BoundPart {
  if (!tables.has(part)) tables.set(part, Uint32Array.from(rowsIn(part)));
  return {
    shape: part.shape,
    rows: tables.get(part)!,
    shader: () => ({
      code: `@group(0) @binding(${binding}) var<storage, read> rng_field_rows: array<vec4u>;`,
      imports: [partShader(part, size, 'rng_field', boundRows)],
    }),
  };
}
