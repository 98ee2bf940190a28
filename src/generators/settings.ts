import {
  checkChoice,
  checkInteger,
  checkOptions,
  checkU64,
  checkVersion,
  STREAM_LENGTH,
} from '../core/check.js';
import { type EngineName, engineNames, type Sequence } from '../engines/sequence.js';
import { checkSeed, randomSeed, type Seed } from '../engines/seed.js';

/**
 * A generator as plain JSON. Spread it into the options of `createRandom` or `cpuRandom`.
 *
 * A text or array seed is saved as it was given. To open a file that starts with a byte-order mark,
 * use `JSON.parse(text.trim())`.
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
  /** Present for a generator from `cpuRandomAt` alone: its cell's z, which `split` depends on. */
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
  /** Comes with the result of `save()`, for a generator from `cpuRandomAt`. */
  cellZ?: number;
}

export interface Settings extends Sequence {
  readonly offset: bigint;
}

const SAVED_FIELDS = ['engine', 'seed', 'stream', 'offset'] as const;
const OPTIONS = ['lanes', 'version', 'cellZ', 'device', 'backend', 'onFallback'];
const DEFAULT_LANES = 256;
const MAX_LANES = 4096;

const fromDecimal = (value: unknown): unknown =>
  typeof value === 'string' && /^\d{1,20}$/.test(value) ? BigInt(value) : value;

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
  const given: unknown = options;
  if (typeof given === 'string' && given.trim().startsWith('{')) {
    throw new TypeError(
      `${where}: options is JSON text; pass JSON.parse(text.trim()), where trim drops a byte-order mark`,
    );
  }
  const saved = options?.version !== undefined;
  if (saved) checkVersion(where, options.version);
  checkOptions(where, options, [...SAVED_FIELDS, ...OPTIONS]);
  let { seed, stream = 0, offset = 0 }: Partial<Record<keyof Settings, unknown>> = options;
  if (saved) {
    const parallel = options.engine === 'mt19937-parallel';
    const fields = parallel ? [...SAVED_FIELDS, 'lanes' as const] : SAVED_FIELDS;
    const missing = fields.find((field) => options[field] === undefined);
    if (missing) throw new TypeError(`${where}: ${missing} is missing; the saved data is damaged`);
    const integer = fromDecimal((seed as { integer?: unknown } | null)?.integer);
    if (typeof integer === 'bigint') seed = integer;
    stream = fromDecimal(stream);
    offset = fromDecimal(offset);
  }
  const { engine = 'philox', cellZ } = options;
  return {
    engine: checkChoice(where, 'engine', engine, engineNames),
    seed: seed === undefined ? randomSeed() : checkSeed(where, seed),
    stream: checkU64(where, 'stream', stream),
    // A generator that has used its last word stands at 2^64, and can still be saved.
    offset: saved && offset === STREAM_LENGTH ? STREAM_LENGTH : checkU64(where, 'offset', offset),
    ...checkLanes(where, engine, options.lanes),
    cellZ:
      cellZ === undefined ? cellZ : checkInteger(where, 'cellZ', cellZ, -(2 ** 31), 2 ** 31 - 1),
  };
}

export function saveSettings({
  engine,
  seed,
  stream,
  offset,
  lanes,
  cellZ,
}: Settings): SavedRandom {
  return {
    version: 1,
    engine,
    seed:
      typeof seed === 'bigint'
        ? { integer: `${seed}` }
        : typeof seed === 'string'
          ? seed
          : [...seed],
    stream: `${stream}`,
    offset: `${offset}`,
    ...(lanes && { lanes }),
    ...(cellZ !== undefined && { cellZ }),
  };
}
