// The sampler of a `perElement`. Its twin makes the distribution itself for each element, so the two
// cannot differ.
import { checkOptions, wrongType } from '../../core/check.js';
import { type Distribution, samplerOf } from '../../core/distribution.js';
import { FOR_ELEMENTS, type ForElements } from '../../core/parameters.js';
import type { Agreement, Sampler, Table } from '../../core/sampler.js';
import { arrayOf, fromBits } from '../composite/parts/scalars.js';
import { clamp, clamperOf, convert } from './clamp.js';
import { checkColumn } from './column.js';
import { type Borrow, type Place, tablesOfColumns } from './columnTables.js';
import { argsOf, entryOf, stemOf } from './shader.js';
import { allSlots, type Declarations, type Options, type Slot, varyingSlots } from './slots.js';

export type Maker = (options: never) => Distribution;

const where = 'perElement';

/** That of `geometric` at its least p. Other distributions pass it only where counts are huge. */
const MAX_FLIP_RATE = 2e-4;

const unfit = (make: unknown): TypeError =>
  typeof make === 'function'
    ? new TypeError(
        `${where}: make cannot vary by element; pass the library's own function, such as poisson, of a distribution that has parameters and no table`,
      )
    : wrongType(where, 'make', make, 'a function such as poisson, not yet called');

/** What a maker declares. It tells before it checks any option, so its error does not matter. */
function declarationsOf(make: Maker): Declarations {
  let found: Declarations | undefined;
  const tell: ForElements[typeof FOR_ELEMENTS] = (declared) => (found ??= declared);
  // A spread drops it. That refuses a wrapper that changes the options, which a shader could not follow.
  const options = Object.defineProperty({}, FOR_ELEMENTS, { value: tell });
  try {
    make(options as never);
  } catch {
    // Options are missing.
  }
  if (!found) throw unfit(make);
  return found;
}

/** What makes the distribution with some valid numbers in its slots. */
function makerOf(
  make: Maker,
  options: Options,
  slots: readonly Slot[],
): (numbers: number[][]) => Distribution {
  const given: Record<string, unknown> & ForElements = { ...options, [FOR_ELEMENTS]: Object };
  return (numbers) => {
    for (let s = 0; s < slots.length; s++)
      given[slots[s]!.name] = numbers[s]!.length > 1 ? numbers[s] : numbers[s]![0];
    return make(given as never);
  };
}

const filled = (slots: readonly Slot[], x: number): number[][] =>
  slots.map(({ ranges }) => ranges.map(() => x));

/** Each value has the bound of its own distribution. `samples` are some at the ends of the ranges. */
function agreementOf(samples: Sampler[], at: (element: number) => Sampler): Agreement | undefined {
  const all = samples.flatMap(({ agreement }) => agreement ?? []);
  if (all.length === 0) return undefined;
  // Only the product with the scale counts, and the tightest is the most telling in a report.
  const tolerance = Math.min(...all.map((each) => each.tolerance));
  return {
    tolerance,
    scale(expected, index = 0) {
      const own = at(index).agreement;
      if (!own) return 0;
      return tolerance ? (own.scale(expected) * own.tolerance) / tolerance : 1;
    },
    flipRate: Math.min(Math.max(...all.map(({ flipRate = 0 }) => flipRate)), MAX_FLIP_RATE),
  };
}

export interface Prepared {
  /** It has the constants as the distribution checked them, and stand-ins for the rest. */
  readonly standIn: Distribution;
  readonly varying: readonly Slot[];
  readonly sampler: Sampler;
}

export function prepareElements(make: Maker, given: Options, borrow: Borrow): Prepared {
  const all = declarationsOf(make);
  checkOptions(where, given, Object.keys(all));
  const options = { ...given };
  // A default that is another parameter follows it from element to element.
  for (const [name, { defaultText = '' }] of Object.entries(all)) {
    if (options[name] === undefined && defaultText in given) options[name] = given[defaultText];
  }
  const varying = varyingSlots(all, options);
  const standIn = makerOf(make, options, varying)(clamp(varying, filled(varying, 1)));
  const checked = standIn.parameters as Options;
  const { slots, constants: exact } = allSlots(all, varying, checked);
  const constants = clamp(
    slots,
    slots.map(({ type }, s) => exact[s]!.map((x) => convert(x, type, type))),
  );
  const makeWith = makerOf(make, options, slots);
  const samplerWith = (valid: number[][]): Sampler => samplerOf(where, makeWith(valid));

  const columns = varying.map(({ column }) => column!);
  const found = tablesOfColumns(columns, borrow);
  const places = slots.map((slot): Place | undefined => found.places[varying.indexOf(slot)]);
  // A constant at its limit, such as a p of 0, may give a shader that has no draw function.
  const own = samplerOf(where, standIn);
  const typical = own.tables.length > 0 ? undefined : samplerWith(filled(slots, 1));
  const entry = typical && entryOf(stemOf(standIn.name, all, checked), typical, slots, places);
  if (!entry) throw unfit(make);

  /** The tables that the twin last read. `verify` asks for its bounds straight afterwards. */
  let latest: readonly Table[] = [];
  const numbers = constants.map((list) => [...list]);
  const readers = slots.flatMap(({ column, type }, s) => {
    if (!column) return [];
    const { table, first, stride } = places[s]!;
    const makeValid = clamperOf(slots, s);
    return (element: number): void => {
      const words = latest[table]!.data as Uint32Array;
      const own = numbers[s]!;
      for (let d = 0, at = first + element * stride; d < own.length; d++)
        own[d] = convert(fromBits(column.type, words[at + d]!), column.type, type);
      makeValid(numbers);
    };
  });
  const samplerAt = (element: number): Sampler => {
    for (const read of readers) read(element);
    return samplerWith(numbers);
  };
  const extremes = [-Infinity, 1e-30, 1, Infinity].map((x) => {
    const extreme = slots.map(({ column, type, ranges }, s) =>
      column ? ranges.map(() => convert(x, 'f32', type)) : constants[s]!,
    );
    return samplerWith(clamp(slots, extreme));
  });

  const { words, dimensions, rejects, align } = typical;
  const array = slots.some(({ type }) => type === 'i32') ? arrayOf('i32') : typical.array;
  const group = new array(typical.values * dimensions);
  const sampler: Sampler = {
    ...entry,
    words,
    values: 1,
    dimensions,
    array,
    align,
    rejects,
    tables: found.tables,
    args: argsOf(slots, places, constants),
    elements: (call, count) => columns.forEach((column) => checkColumn(call, column, count)),
    transform(given, at, end, out, to, tables, _, element = 0) {
      latest = tables;
      for (; at < end; at += words, element++) {
        samplerAt(element).transform(given, at, at + words, group, 0, [], true);
        for (let d = 0; d < dimensions; d++) out[to++] = group[d]!;
      }
    },
    agreement: agreementOf(extremes, samplerAt),
  };
  return { standIn, varying, sampler };
}
