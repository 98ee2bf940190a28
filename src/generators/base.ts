import { checkInteger, checkU64, STREAM_LENGTH } from '../core/check.js';
import { Opaque } from '../core/opaque.js';
import type { Sampler, Values } from '../core/sampler.js';
import { type Draw, drawAt, stepsFor } from '../core/draw.js';
import type { EngineName } from '../engines/sequence.js';
import type { CheckedSeed } from '../engines/seed.js';
import type { Source } from '../core/source.js';
import { KEY_WORDS, permutationDraw } from '../catalogue/basic/parts/permutation.js';
import { childSeed } from '../engines/split.js';
import { type SavedRandom, saveSettings, type Settings } from './settings.js';

/** What both kinds of generator share: a sequence of words, and a position in it. */
export abstract class BaseRandom extends Opaque {
  /** @internal */
  protected readonly source: Source;
  readonly #settings: Settings;
  #offset: bigint;
  #destroyed = false;

  /** @internal */
  constructor(settings: Settings, source: Source) {
    super();
    this.#settings = settings;
    this.#offset = settings.offset;
    this.source = source;
  }

  /** The algorithm that makes the words. */
  get engine(): EngineName {
    return this.#settings.engine;
  }

  /** The seed that was given or picked. An integer comes back as a bigint. */
  get seed(): CheckedSeed {
    return this.#settings.seed;
  }

  /** Which of the seed's independent sequences it draws from. */
  get stream(): bigint {
    return this.#settings.stream;
  }

  /** The next word to be used. */
  get offset(): bigint {
    return this.#offset;
  }

  /** Moves ahead by `words` without making them. */
  skip(words: number | bigint): void {
    this.checkAlive('skip');
    this.moveTo(this.#after('skip', 'words', checkU64('skip', 'words', words)));
  }

  /** The sequence and the position, as plain JSON. */
  save(): SavedRandom {
    return saveSettings(this.#settings, this.offset);
  }

  /** What `JSON.stringify` stores: the result of `save`. */
  toJSON(): SavedRandom {
    return this.save();
  }

  /** Ends this generator. Its position can still be read and saved. */
  destroy(): void {
    this.#destroyed = true;
  }

  /** @internal */
  protected checkAlive(where: string): void {
    if (this.#destroyed)
      throw new Error(`${where}: this generator was destroyed; create a new one`);
  }

  /** @internal */
  protected moveTo(offset: bigint): void {
    this.#offset = offset;
  }

  /** @internal The next `count` values, and the position after them. Nothing moves yet. */
  protected plan<T extends Values>(
    where: string,
    sampler: Sampler<T>,
    count: number,
  ): [Draw<T>, bigint] {
    this.checkAlive(where);
    checkInteger(where, 'count', count);
    const end = this.#after(where, 'count', stepsFor(sampler, count));
    const draw = { source: this.source, sampler, offset: this.offset, count };
    return [drawAt(where, this.#settings, draw), end];
  }

  /** @internal The first `count` items of the next permutation, as `plan` gives values. */
  protected planPermutation(
    where: string,
    n: number,
    count: number = n,
  ): [Draw<Uint32Array>, bigint] {
    this.checkAlive(where);
    checkInteger(where, 'count', count, 0, checkInteger(where, 'n', n, 0, 0xffffffff));
    const end = this.#after(where, 'the key', BigInt(KEY_WORDS));
    return [permutationDraw(this.source, this.offset, n, count), end];
  }

  /** @internal */
  protected forkSettings(stream: number | bigint): Settings {
    this.checkAlive('fork');
    return {
      ...this.#settings,
      stream: checkU64('fork', 'stream', stream),
      offset: 0n,
      cellZ: undefined,
    };
  }

  /** @internal */
  protected splitSettings(label: unknown): Settings {
    this.checkAlive('split');
    return { ...this.forkSettings(0), seed: childSeed(this.#settings, label) };
  }

  /** @internal Throws unless the generator is alive and has `words` more. */
  protected checkRoom(where: string, name: string, words: number): void {
    this.checkAlive(where);
    this.#after(where, name, BigInt(words));
  }

  #after(where: string, name: string, words: bigint): bigint {
    const { offset } = this;
    if (offset + words <= STREAM_LENGTH) return offset + words;
    throw new RangeError(
      `${where}: ${name} needs ${words} words, but offset is ${offset} and a stream ends at 2^64; fork another stream`,
    );
  }
}
