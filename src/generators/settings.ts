import {
  checkChoice,
  checkInteger,
  checkSavedOptions,
  checkU64,
  fromDecimal,
  STREAM_LENGTH,
} from '../core/check.js';
import { type EngineName, engineNames, type Sequence } from '../engines/sequence.js';
import { checkSeed, randomSeed, saveSeed, type Seed } from '../engines/seed.js';

/**
 * A generator as plain JSON, from `save` or `JSON.stringify`. Spread it into the options of `createRandom` or `cpuRandom`.
 *
 * A text or array seed is saved as it was given. To open a file that starts with a byte-order mark,
 * use `JSON.parse(text.trim())`.
 *
 * @example
 * const cpu = cpuRandom({ seed: 42 });
 * const saved = JSON.stringify(cpu);
 * console.log(cpuRandom(JSON.parse(saved)).random() === cpu.random()); // true
 */
export interface SavedRandom {
  version: 1;
  engine: EngineName;
  /** JSON has no 64-bit integers, so these three hold them as decimal text. */
  seed: { integer: string } | string | number[];
  stream: `${bigint}`;
  offset: `${bigint}`;
  /** Present for 'mt19937-parallel' alone. */
  lanes?: number;
  /** Present for a generator that was made at a cell or a pixel: the part of its place that `split` needs. */
  cellZ?: number;
}

export interface SequenceOptions {
  /** Default: a fresh one, which `rng.seed` then tells. */
  seed?: Seed | SavedRandom['seed'];
  /** Which of the seed's 2^64 independent sequences. Default 0. */
  stream?: number | bigint | SavedRandom['stream'];
  /** Where to start, in words. Default 0. */
  offset?: number | bigint | SavedRandom['offset'];
  /** Default 'philox'. */
  engine?: EngineName;
  /** How many generators 'mt19937-parallel' interleaves, 1 to 4096. It changes the words. Default 256. */
  lanes?: number;
  /** Comes with the result of `save()`. */
  version?: 1;
  /** Comes with the result of `save()`, for a generator that was made at a cell or a pixel. */
  cellZ?: number;
}

export interface Settings extends Sequence {
  readonly offset: bigint;
}

const SAVED_FIELDS = ['engine', 'seed', 'stream', 'offset'] as const;
const OPTIONS = ['lanes', 'version', 'cellZ', 'device', 'backend', 'onFallback'];
const DEFAULT_LANES = 256;
const MAX_LANES = 4096;

function checkLanes(where: string, engine: EngineName, lanes: unknown): Pick<Sequence, 'lanes'> {
  if (engine === 'mt19937-parallel') {
    const given = lanes === undefined ? DEFAULT_LANES : lanes;
    return { lanes: checkInteger(where, 'lanes', given, 1, MAX_LANES) };
  }
  if (lanes === undefined) return {};
  throw new TypeError(
    `${where}: lanes is only for engine 'mt19937-parallel', and engine is '${engine}'; leave lanes out`,
  );
}

/** Checks the options that both kinds of generator take, whether typed or saved. */
export function checkSettings(where: string, options: SequenceOptions): Settings {
  const lanes = options?.engine === 'mt19937-parallel' ? ['lanes'] : [];
  checkSavedOptions(where, options, [...SAVED_FIELDS, ...lanes], OPTIONS);
  const { engine = 'philox', seed, stream = 0, offset = 0, cellZ } = options;
  // A generator that has used its last word stands at 2^64, and can still be saved.
  const usedUp = options.version && fromDecimal(offset) === STREAM_LENGTH;
  return {
    engine: checkChoice(where, 'engine', engine, engineNames),
    seed: seed === undefined ? randomSeed() : checkSeed(where, seed),
    stream: checkU64(where, 'stream', fromDecimal(stream)),
    offset: usedUp ? STREAM_LENGTH : checkU64(where, 'offset', fromDecimal(offset)),
    ...checkLanes(where, engine, options.lanes),
    cellZ:
      cellZ === undefined ? cellZ : checkInteger(where, 'cellZ', cellZ, -(2 ** 31), 2 ** 31 - 1),
  };
}

export function saveSettings(settings: Settings, offset: bigint): SavedRandom {
  const { engine, seed, stream, lanes, cellZ } = settings;
  return {
    version: 1,
    engine,
    seed: saveSeed(seed),
    stream: `${stream}`,
    offset: `${offset}`,
    ...(lanes && { lanes }),
    ...(cellZ !== undefined && { cellZ }),
  };
}
