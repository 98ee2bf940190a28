import type { Agreement, SamplerSpec, Transform } from '../../../core/sampler.js';
import type { Cell, Cells } from './cells.js';
import { drawFields } from './fieldLoops.js';
import { type Joint, numberAt, tablesOf } from './joint.js';
import { keysOf } from './results.js';
import { typeOf, viewsOf } from './scalars.js';
import { type Members, roundUp } from './shape.js';

/** The twin makes this many values of one field at a time. */
const BATCH = 64;

const PADDING: Cell = { word: 0, part: -1, index: -1, bits: 0, field: '', read: Number };

/** Makes one part's components of `count` structs, whose words and components start at `at` and `to`. */
type Step = (...given: Parameters<Transform<Uint32Array>>) => void;

function stepsOf({ parts }: Cells, cells: readonly Cell[], perValue: number): Step[] {
  const { length: dimensions } = cells;
  const most = Math.max(
    ...parts.map(({ part: { sampler: s } }) => s.words + s.values * s.dimensions),
  );
  const own = new Uint32Array(BATCH * most);
  const made = viewsOf(new Uint32Array(BATCH * most));
  const bits = made.u32;
  return parts.map(({ part, firstWord }, p) => {
    const { sampler } = part;
    const { words: taken } = sampler;
    const scalars = sampler.values * sampler.dimensions;
    const view = made[typeOf(sampler.array)];
    const moves = cells.flatMap((cell, place) => (cell.part === p ? [cell.index, place] : []));
    return (words, at, end, out, to, tables, _, element) => {
      let filled = 0;
      for (at += firstWord; at < end; at += perValue) {
        for (let w = 0; w < taken; w++) own[filled++] = words[at + w]!;
      }
      sampler.transform(own, 0, filled, view, 0, tablesOf(part, tables), false, element);
      const last = (filled / taken) * scalars;
      for (let m = 0; m < moves.length; m += 2) {
        let into = to + moves[m + 1]!;
        for (let from = moves[m]!; from < last; from += scalars, into += dimensions) {
          out[into] = bits[from]!;
        }
      }
    };
  });
}

function twinOf(found: Cells, cells: readonly Cell[], perValue: number): Transform<Uint32Array> {
  const { length: dimensions } = cells;
  let steps: Step[] | undefined;
  return (words, at, end, out, to, tables, _, element = 0) => {
    steps ??= stepsOf(found, cells, perValue);
    for (; at < end; at += BATCH * perValue, to += BATCH * dimensions, element += BATCH) {
      const stop = Math.min(end, at + BATCH * perValue);
      for (const step of steps) step(words, at, stop, out, to, tables, false, element);
      const last = to + ((stop - at) / perValue) * dimensions;
      for (let place = 0; place < dimensions; place++) {
        const { bits } = cells[place]!;
        if (bits !== undefined) for (let i = to + place; i < last; i += dimensions) out[i] = bits;
      }
    }
  };
}

/** Each component has its own bound. This one is what a report states for them all. */
function agreementOf({ parts }: Cells): Agreement | undefined {
  const all = parts.flatMap(({ part }) => part.sampler.agreement ?? []);
  if (all.length === 0) return undefined;
  return {
    tolerance: Math.max(...all.map(({ tolerance }) => tolerance)),
    scale: () => 1,
    flipRate: all.reduce((sum, { flipRate = 0 }) => sum + flipRate, 0),
  };
}

/** The cells must be in the order of their words. With `pad`, the words between them are zeroed. */
export function structSampler(
  joint: Joint,
  found: Cells,
  shape: Members,
  pad: boolean,
): SamplerSpec<Uint32Array> {
  const cells = pad ? new Array<Cell>(shape.size).fill(PADDING) : found.all;
  if (pad) for (const cell of found.all) cells[cell.word] = cell;
  const dense = pad || cells.at(-1)!.word < cells.length;
  const offsets = dense ? undefined : cells.map(({ word }) => word);
  const words = roundUp(found.words, 4);
  const { parts } = found;
  const plan = cells.map(({ part, index }) => `${part}.${index}`).join();
  const joined = joint.finish(words, plan, (call) => {
    const { statements, bitsOf } = drawFields(parts, call);
    const components = cells.map(({ part, index }) =>
      part >= 0 ? bitsOf(part, index) : index >= 0 ? numberAt(index) : '0u',
    );
    return { statements, components };
  });
  return {
    ...joined,
    dimensions: cells.length,
    array: Uint32Array,
    offsets,
    transform: twinOf(found, cells, words),
    agreement: agreementOf(found),
    components: cells,
    densities: parts.flatMap(({ part }, p) =>
      (part.sampler.densities ?? []).map(({ component, terms }) => ({
        component: cells.findIndex((cell) => cell.part === p && cell.index === component),
        terms,
      })),
    ),
    keys: keysOf(shape, cells.length, offsets),
  };
}
