// Argument checks. `where` is the public function, so that a message reads
// "normal: stddev is -1; it must be ...".

export const F32_MAX = 3.4028234663852886e38;
/** The smallest positive f32 that every GPU keeps: subnormals may be flushed to 0. */
export const F32_TINY = 2 ** -126;
export const STREAM_LENGTH = 0x1_0000_0000_0000_0000n;

/** A short rendering of any value, for messages. */
export function show(value: unknown): string {
  if (typeof value === 'string') return JSON.stringify(value.slice(0, 60));
  if (typeof value === 'bigint') return `${value}n`;
  if (typeof value === 'function') return 'a function';
  if (Array.isArray(value) || ArrayBuffer.isView(value)) return 'an array';
  return typeof value === 'object' && value ? 'an object' : String(value);
}

export function wrongType(where: string, name: string, value: unknown, wanted: string): TypeError {
  return new TypeError(`${where}: ${name} is ${show(value)}; it must be ${wanted}`);
}

/** A RangeError for a bad number, and a TypeError for anything else. */
export function wrongNumber(where: string, name: string, value: unknown, wanted: string): Error {
  const error = wrongType(where, name, value, wanted);
  return typeof value === 'number' ? new RangeError(error.message) : error;
}

/** A swap of two neighbours counts as one edit. */
function editDistance(a: string, b: string): number {
  let before: number[] = [];
  let row = Array.from({ length: b.length + 1 }, (_, j) => j);
  for (let i = 0; i < a.length; i++) {
    const next = [i + 1];
    for (let j = 0; j < b.length; j++) {
      const swap = i && j && a[i] === b[j - 1] && a[i - 1] === b[j] ? before[j - 1]! + 1 : Infinity;
      next.push(Math.min(next[j]! + 1, row[j + 1]! + 1, row[j]! + (a[i] === b[j] ? 0 : 1), swap));
    }
    [before, row] = [row, next];
  }
  return row[b.length]!;
}

/** The choice that `word` is a slip for, if any: two edits away at most, and fewer for a short word. */
export function nearest(word: string, choices: readonly string[]): string | undefined {
  const bare = (text: string): string => text.slice(0, 60).toLowerCase().replace(/[-_ ]/g, '');
  const typed = bare(word);
  const distances = choices.map(bare).map((choice) => {
    const distance = editDistance(typed, choice);
    const long = Math.max(typed.length, choice.length) >= 6;
    const allowed = long ? 2 : Number(typed.length > 2 || typed.startsWith(choice));
    return distance <= allowed ? distance : Infinity;
  });
  const least = Math.min(...distances);
  return least < Infinity ? choices[distances.indexOf(least)] : undefined;
}

/** Refuses anything but an options object whose keys are all among `names`. */
export function checkOptions(where: string, options: unknown, names: readonly string[]): void {
  if (typeof options === 'string' && options.trim().startsWith('{')) {
    throw new TypeError(
      `${where}: options is JSON text; pass JSON.parse(text.trim()), where trim drops a byte-order mark`,
    );
  }
  if (typeof options !== 'object' || !options || Symbol.iterator in options) {
    throw wrongType(where, 'options', options, `an object such as { ${names.join(', ')} }`);
  }
  for (const key of Object.keys(options)) {
    if (names.includes(key)) continue;
    const near = nearest(key, names);
    const fix = names.length
      ? `${near ? `did you mean "${near}"? The` : 'the'} options are ${names.join(', ')}`
      : 'there are no options';
    throw new TypeError(`${where}: unknown option ${show(key)}; ${fix}`);
  }
}

export function checkChoice<T extends string>(
  where: string,
  name: string,
  value: unknown,
  choices: readonly T[],
): T {
  if (choices.includes(value as T)) return value as T;
  const near = typeof value === 'string' && nearest(value, choices);
  const hint = near ? `. Did you mean "${near}"?` : '';
  throw wrongType(where, name, value, `one of ${choices.join(', ')}${hint}`);
}

export function checkFunction(where: string, name: string, value: unknown): void {
  if (typeof value !== 'function') throw wrongType(where, name, value, 'a function');
}

/** Also throws the signal's reason, if it is aborted. */
export function checkSignal(where: string, signal: AbortSignal | undefined): void {
  if (signal !== undefined && typeof signal?.throwIfAborted !== 'function') {
    throw wrongType(where, 'signal', signal, "an AbortController's signal");
  }
  signal?.throwIfAborted();
}

const showLimit = (limit: number): string =>
  Number.isSafeInteger(limit) ? String(limit) : String(Number(limit.toPrecision(3)));

/** A number from `min` to `max`, by default any that an f32 can hold. -0 becomes 0, as in JSON. */
export function checkNumber(
  where: string,
  name: string,
  value: unknown,
  min = -F32_MAX,
  max = F32_MAX,
): number {
  if (typeof value === 'number' && value >= min && value <= max) return value + 0;
  const wanted =
    max < Number.MAX_VALUE
      ? `a number from ${showLimit(min)} to ${showLimit(max)}`
      : `a finite number${min > -Number.MAX_VALUE ? ` of at least ${showLimit(min)}` : ''}`;
  throw wrongNumber(where, name, value, wanted);
}

export function checkInteger(
  where: string,
  name: string,
  value: unknown,
  min = 0,
  max = Number.MAX_SAFE_INTEGER,
): number {
  if (typeof value === 'number' && Number.isInteger(value) && value >= min && value <= max) {
    return value + 0;
  }
  throw wrongNumber(
    where,
    name,
    value,
    min === max ? `${min}` : `an integer from ${min} to ${max}`,
  );
}

/** The most bytes from one value to the next in a buffer. */
export const MAX_STRIDE = 0x10_0000;

export function checkBytes(
  where: string,
  name: string,
  value: unknown,
  min: number,
  max: number,
  unit = 4,
): number {
  const bytes = checkInteger(where, name, value, min, max);
  if (bytes % unit === 0) return bytes;
  throw new RangeError(`${where}: ${name} is ${bytes}; it must be a multiple of ${unit}`);
}

export function checkU64(where: string, name: string, value: unknown): bigint {
  const whole = Number.isSafeInteger(value) ? BigInt(value as number) : value;
  if (typeof whole === 'bigint' && whole >= 0n && whole < STREAM_LENGTH) return whole;
  const wanted = 'an integer from 0 to 2^64-1, given as a bigint above 2^53-1';
  const error = wrongNumber(where, name, value, wanted);
  throw typeof value === 'bigint' ? new RangeError(error.message) : error;
}

/** Decimal text, in which JSON holds 64-bit integers, as a bigint. Anything else stays as it is. */
export const fromDecimal = (value: unknown): unknown =>
  typeof value === 'string' && /^\d{1,20}$/.test(value) ? BigInt(value) : value;

/** Refuses parameters whose largest value, `reach`, would overflow an f32 or come close to it. */
export function checkReach(where: string, names: string, reach: number): void {
  if (reach <= 3.4e38) return;
  throw new RangeError(
    `${where}: ${names} would give values of ${reach.toPrecision(3)}, beyond f32's 3.4e38; use smaller units`,
  );
}

/** Refuses stored JSON that this release cannot read. */
export function checkVersion(where: string, version: unknown): void {
  if (version === 1) return;
  const newer = Number.isInteger(version) && (version as number) > 1;
  const fix = newer ? 'upgrade webgpu-random to read it' : 'the saved data is damaged';
  throw new RangeError(`${where}: version is ${show(version)}, not 1; ${fix}`);
}

/** `checkOptions` for options that may have been saved. With a `version`, no `saved` field may be lost. */
export function checkSavedOptions(
  where: string,
  options: { readonly version?: unknown },
  saved: readonly string[],
  others: readonly string[] = [],
): void {
  const stored = options?.version !== undefined;
  if (stored) checkVersion(where, options.version);
  checkOptions(where, options, [...new Set([...saved, ...others, 'version'])]);
  const missing = stored && saved.find((field) => options[field as 'version'] === undefined);
  if (missing) throw new TypeError(`${where}: ${missing} is missing; the saved data is damaged`);
}

export function checkBoolean(where: string, name: string, value: unknown): boolean {
  if (typeof value === 'boolean') return value;
  throw wrongType(where, name, value, 'true or false');
}

export function checkDevice(where: string, device: GPUDevice): void {
  if (typeof device?.createBuffer !== 'function') {
    throw wrongType(where, 'device', device, 'a GPUDevice, as from await adapter.requestDevice()');
  }
}

/** Also true of a Map from another realm, such as a frame. */
export function isMap(value: unknown): value is ReadonlyMap<unknown, unknown> {
  return Object.prototype.toString.call(value) === '[object Map]';
}

/** Its items are not looked at. */
export function checkIterable(
  where: string,
  name: string,
  given: unknown,
): asserts given is Iterable<unknown> {
  if (isMap(given) && given.size > 0) {
    throw new TypeError(`${where}: ${name} is a Map; pass its values() or its keys()`);
  }
  if (typeof given !== 'object' || !given || !(Symbol.iterator in given)) {
    throw wrongType(where, name, given, 'an array or other iterable of numbers');
  }
}
