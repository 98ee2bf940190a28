// Turns the words that a struct's sampler makes into what `sample` and `next` give.
import type { Keys, Sampler, Values } from '../../../core/sampler.js';
import { arrayOf, type ScalarType, viewsOf } from './scalars.js';
import type { Numbers, Shape } from './shape.js';

type Views = Record<ScalarType, Values>;
type Reader = (views: Views) => unknown;

/** `leaf` makes the reader of one field, whose numbers are at these places among a value's. */
function readerOf(
  shape: Shape,
  start: number,
  offsets: Sampler['offsets'],
  leaf: (shape: Numbers, places: number[]) => Reader,
): Reader {
  if (shape.type !== 'struct') {
    const places = shape.words.map((word) => offsets?.indexOf(start + word) ?? start + word);
    return leaf(shape, places);
  }
  const readers = shape.members.map((each) =>
    readerOf(each.shape, start + each.word, offsets, leaf),
  );
  if (shape.array) return (views) => readers.map((read) => read(views));
  const keys = shape.members.map(({ key }) => key);
  // A copy has every key as its own, so that even "__proto__" is assigned as a plain property.
  const blank = Object.fromEntries<unknown>(keys.map((key) => [key, null]));
  return (views) => {
    const result = { ...blank };
    for (let i = 0; i < keys.length; i++) result[keys[i]!] = readers[i]!(views);
    return result;
  };
}

function column(type: ScalarType, places: readonly number[], dimensions: number): Reader {
  const array = arrayOf(type);
  return (views) => {
    const from = views[type];
    const out = new array((from.length / dimensions) * places.length);
    for (let at = 0, to = 0; at < from.length; at += dimensions) {
      for (const place of places) out[to++] = from[at + place]!;
    }
    return out;
  };
}

/** A struct may be made for every frame and only filled, so its readers wait until they are used. */
export function keysOf(shape: Shape, dimensions: number, offsets: Sampler['offsets']): Keys {
  let readColumns: Reader | undefined;
  let readValue: Reader | undefined;
  let one: ReturnType<typeof viewsOf> | undefined;
  return {
    stride: shape.size,
    columns(words) {
      readColumns ??= readerOf(shape, 0, offsets, ({ type }, places) =>
        column(type, places, dimensions),
      );
      return readColumns(viewsOf(words as Uint32Array)) as object;
    },
    value(words) {
      readValue ??= readerOf(shape, 0, offsets, ({ type, scalar }, places) =>
        scalar ? (views): number => views[type][places[0]!]! : column(type, places, dimensions),
      );
      one ??= viewsOf(new Uint32Array(dimensions));
      one.u32.set(words);
      return readValue(one) as object;
    },
  };
}
