import { checkInteger } from './check.js';
import { type Sampler, stepOf, type Values } from './sampler.js';
import type { Address, Source } from './source.js';

/** A run of values, fully addressed: either back end can make it at any time. */
export interface Draw<T extends Values = Values> {
  readonly source: Source;
  readonly sampler: Sampler<T>;
  /** The first word. */
  readonly offset: bigint;
  readonly count: number;
  /** In a slice, the place of its first value in the call. */
  readonly element?: number;
}

/** The most numbers in one result array: 4 GiB. */
const MAX_RESULT = 2 ** 30;

/** The words that `count` values take. */
export function wordsFor(sampler: Sampler, count: number): bigint {
  return BigInt(Math.ceil(count / sampler.values)) * BigInt(sampler.words);
}

/** How far `count` values move a generator's offset. */
export function stepsFor(sampler: Sampler, count: number): bigint {
  return BigInt(Math.ceil(count / sampler.values)) * BigInt(stepOf(sampler));
}

/** The sampler with its caller's arrays as they are now. */
function withElements<T extends Values>(where: string, { sampler, count }: Draw<T>): Sampler<T> {
  sampler.elements?.(where, count);
  const tables = sampler.tables.map((own) => ({ ...own, data: own.current?.(count) ?? own.data }));
  return { ...sampler, tables };
}

/** `own`, a draw of a generator's words, or the draw of the points that its sampler takes instead. */
export function drawAt<T extends Values>(where: string, address: Address, own: Draw<T>): Draw<T> {
  const { sampler, offset, count } = own;
  const changes = sampler.elements ?? sampler.tables.some(({ current }) => current);
  if (changes) return { ...own, sampler: withElements(where, own) };
  if (!sampler.points) return own;
  if (offset + BigInt(count) > 0x1_0000_0000n) {
    throw new RangeError(
      `${where}: count is ${count} and offset is ${offset}, but sobol has 2^32 points; fork another stream`,
    );
  }
  return {
    sampler,
    count,
    source: sampler.points.open(address),
    offset: offset * BigInt(sampler.words),
  };
}

/** At most `count` values of a draw, from `start`, which is at the start of a group. */
export function slice<T extends Values>(draw: Draw<T>, start: number, count: number): Draw<T> {
  if (start === 0 && count >= draw.count) return draw;
  const offset = draw.offset + wordsFor(draw.sampler, start);
  const element = (draw.element ?? 0) + start;
  return { ...draw, offset, element, count: Math.min(count, draw.count - start) };
}

/**
 * How many values take at most `size` words and have at most `size` components. They are a multiple
 * of four groups, so that a draw cut at such steps stays aligned to blocks and to 16 bytes.
 */
export function valuesWithin({ words, values, dimensions }: Sampler, size: number): number {
  return 4 * values * Math.floor(size / (4 * Math.max(words, values * dimensions)));
}

/** The array for a result of `count` values, which is checked first. */
export function allocate<T extends Values>(where: string, sampler: Sampler<T>, count: number): T {
  checkInteger(where, 'count', count, 0, Math.floor(MAX_RESULT / sampler.dimensions));
  try {
    return new sampler.array(count * sampler.dimensions);
  } catch (cause) {
    throw new RangeError(`${where}: count is ${count}, too many for memory; draw them in chunks`, {
      cause,
    });
  }
}
