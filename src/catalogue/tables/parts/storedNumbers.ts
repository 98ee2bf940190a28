// How vertex buffers and textures store numbers.

/** An object of another library, of which only the shape is known. */
// eslint-disable-next-line @typescript-eslint/no-explicit-any
export type Foreign = Record<string, any>;

export const isObject = (value: unknown): value is Foreign =>
  typeof value === 'object' && value !== null;

/** Such as 'Uint16Array', for an array from another realm too. Undefined for a plain array. */
export const arrayKind = (list: unknown): string | undefined =>
  (list as { [Symbol.toStringTag]?: string })[Symbol.toStringTag];

const LARGEST: Record<string, number> = {
  Int8Array: 127,
  Uint8Array: 255,
  Uint8ClampedArray: 255,
  Int16Array: 32767,
  Uint16Array: 65535,
  Int32Array: 2 ** 31 - 1,
  Uint32Array: 2 ** 32 - 1,
};

/** The integer that stands for 1 in a normalised array. Undefined for floats and plain arrays. */
export const unitOf = (list: ArrayLike<number>): number | undefined =>
  LARGEST[arrayKind(list) ?? ''];

/** The value of the bits of an IEEE 754 half float. */
export function halfValue(bits: number): number {
  const exponent = (bits >> 10) & 31;
  const fraction = bits & 1023;
  const sign = bits & 0x8000 ? -1 : 1;
  if (exponent === 31) return fraction ? NaN : sign * Infinity;
  return sign * (exponent ? (1024 + fraction) * (1 << (exponent - 1)) : fraction) * 2 ** -24;
}

const warned = new Set<string>();

/** For input that is valid as it stands, but may well mean something else. */
export function warnOnce(message: string): void {
  if (warned.has(message)) return;
  warned.add(message);
  console.warn(message);
}

/** The options that are not undefined, so that they can be spread over others. */
export const defined = <T extends object>(options: T): Partial<T> =>
  Object.fromEntries(Object.entries(options).filter(([, value]) => value !== undefined)) as T;

/** Answers an option that has another name here. `fixes` says what to write for each. */
export function refuseOthers(where: string, options: object, fixes: Record<string, string>): void {
  for (const [key, fix] of Object.entries(fixes)) {
    if (Object.hasOwn(options, key))
      throw new TypeError(`${where}: unknown option "${key}"; ${fix}`);
  }
}
