// Writes the entry of a `perElement`: it reads and clamps the parameters, and calls the function
// that a user's shader would.
import given from '../../../shaders/elements/given.wgsl';
import shapes from '../../../shaders/elements/shapes.wgsl';
import { unitF32 } from '../../core/math/directions.js';
import type { Sampler } from '../../core/sampler.js';
import { fn, type Parameter, type Signature, table } from '../../core/shader/declare.js';
import { lengthOf, list } from '../../core/shader/entry.js';
import { scopeOf, shaderOf } from '../../core/shader/link.js';
import { clampCode, convertCode, numberOf } from './clamp.js';
import { type Place, tableNameOf } from './columnTables.js';
import type { Declarations, Options, Slot } from './slots.js';

type Entry = Pick<Sampler, 'shader' | 'entry'>;

const snake = (name: string): string =>
  name.replace(/[A-Z]/g, (letter) => `_${letter.toLowerCase()}`).replaceAll('-', '_');

/** WGSL has functions called min and max. */
const RENAMED: Record<string, string> = { min: 'low', max: 'high' };

/** The name of the draw function, less `rng_`. A flag comes first and a choice last, as in `exact_normal`. */
export function stemOf(name: string, all: Declarations, options: Options): string {
  const parts = [name];
  for (const [key, { choices, default: usual }] of Object.entries(all)) {
    const value = options[key] ?? usual;
    if (value === true) parts.unshift(key);
    else if (choices && value !== usual) parts.push(value as string);
  }
  return snake(parts.join('_'));
}

const isDirection = ({ declared: { vector } }: Slot): boolean =>
  vector === 'direction' || vector === 'upward';

/** The slot that a function's parameter takes, or -1. One number also serves for a whole vector. */
function slotFor(slots: readonly Slot[], { name, type }: Parameter): number {
  const [, item = type, size] = /^array<(\w+), (\w+)>$/.exec(type) ?? [];
  const letter = item.startsWith('vec') ? item[4] : item[0];
  return slots.findIndex(({ name: own, type: ownType, ranges: { length } }) => {
    const fits = size
      ? size === 'RNG_DIMENSIONS' || Number(size) === length
      : [1, lengthOf(type)].includes(length);
    return (RENAMED[own] ?? snake(own)) === name && ownType[0] === letter && fits;
  });
}

/** The function that takes a generator or words, and then just these slots by name. */
function drawFunction(
  stem: string,
  typical: Sampler,
  slots: readonly Slot[],
): Signature | undefined {
  const scope = scopeOf([shapes, typical.shader]);
  return ['rng_each_', 'rng_']
    .flatMap((start) => ['', typical.dimensions, '_u32', '_from'].map((end) => start + stem + end))
    .map((name) => scope.get(name) as Signature | undefined)
    .find((found) => {
      const taken = found?.parameters.slice(1);
      return taken?.length === slots.length && taken.every((each) => slotFor(slots, each) >= 0);
    });
}

/** A column's arguments are its place and each component's range. A constant's are its numbers. */
export function argsOf(
  slots: readonly Slot[],
  places: readonly (Place | undefined)[],
  constants: readonly number[][],
): Sampler['args'] {
  return slots.flatMap((slot, s): Sampler['args'] => {
    const place = places[s];
    if (place) return [[place.first, place.stride], ...slot.ranges];
    return isDirection(slot) ? unitF32(constants[s]!) : constants[s]!;
  });
}

function write(
  entry: string,
  draw: Signature,
  typical: Sampler,
  slots: readonly Slot[],
  places: readonly (Place | undefined)[],
): Entry {
  const types: Record<string, string> = { words: `array<u32, ${typical.words}>` };
  const lines = slots.flatMap(({ type, ranges, column }, s) => {
    if (!column) {
      ranges.forEach((_, d) => (types[numberOf(s, d)] = type));
      return [];
    }
    types[`place${s}`] = 'vec2u';
    ranges.forEach((_, d) => (types[`range${s}_${d}`] = `vec2${type[0]}`));
    const read = (d: number): string =>
      convertCode(`${tableNameOf(places[s]!.table)}[at${s} + ${d}u]`, column.type, type);
    return [
      `let at${s} = place${s}.x + rng_element * place${s}.y;`,
      ...clampCode(slots, s, read, (d) => `range${s}_${d}`),
    ];
  });

  const [source, ...taken] = draw.parameters as [Parameter, ...Parameter[]];
  const args = taken.map((parameter) => {
    const s = slotFor(slots, parameter);
    const slot = slots[s]!;
    const value = `${parameter.type}(${list(slot.ranges.length, (d) => numberOf(s, d))})`;
    return slot.column && isDirection(slot) ? `rng_unit_vector(${value})` : value;
  });
  const word = (i: number): string => (i < typical.words ? `words[${i}]` : '0u');
  if (source.pointer) {
    lines.push(`var rng = Rng(vec4u(${list(4, word)}), vec4u(${list(4, (i) => word(4 + i))}));`);
  }
  const words = source.pointer ? '&rng' : `${source.type}(${list(typical.words, word)})`;
  const call = `${draw.name}(${[words, ...args].join(', ')})`;
  const [result, value] = draw.result === 'bool' ? ['u32', `u32(${call})`] : [draw.result, call];

  const tables = new Set(places.flatMap((place) => (place ? [tableNameOf(place.table)] : [])));
  const declarations = [
    ...[...tables].map((name) => table(name, 'u32')),
    fn(entry, types, [...lines, `return ${value};`].join('\n'), result),
  ];
  return { entry, shader: shaderOf(declarations, [given, shapes, typical.shader]) };
}

const entries = new Map<string, Entry>();

/** Absent if the distribution has no such function. `typical` has the shader that holds it. */
export function entryOf(
  stem: string,
  typical: Sampler,
  slots: readonly Slot[],
  places: readonly (Place | undefined)[],
): Entry | undefined {
  // The name tells all that the code depends on, so equal names share kernels.
  const shape = slots.map(({ type, ranges, column }, s) =>
    [type[0], ranges.length, column?.type[0], places[s]?.table].join(''),
  );
  const entry = ['rng_elements', stem, ...shape].join('_');
  if (!entries.has(entry)) {
    const draw = drawFunction(stem, typical, slots);
    if (draw) entries.set(entry, write(entry, draw, typical, slots, places));
  }
  return entries.get(entry);
}
