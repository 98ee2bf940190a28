import { F32_MAX, show, wrongNumber, wrongType } from './check.js';

/** Also true of an ArrayBuffer from another realm, such as a frame. */
export function isBuffer(value: unknown): value is ArrayBuffer {
  return Object.prototype.toString.call(value) === '[object ArrayBuffer]';
}

/** Refuses anything but an array or typed array. Its items are not looked at. */
export function checkArray(where: string, name: string, value: unknown): ArrayLike<number> {
  if (Array.isArray(value) || (ArrayBuffer.isView(value) && 'length' in value)) {
    return value as ArrayLike<number>;
  }
  const fix = isBuffer(value) ? '. View an ArrayBuffer as the typed array that it holds' : '';
  throw wrongType(where, name, value, `an array or typed array of numbers${fix}`);
}

/** An f32 copy of numbers from `min` to `max`. -0 becomes 0, as in JSON. */
export function checkFloats(
  where: string,
  name: string,
  list: ArrayLike<unknown>,
  min = -F32_MAX,
  max = F32_MAX,
): Float32Array {
  const floats = new Float32Array(list.length);
  for (let i = 0; i < list.length; i++) {
    const value = list[i];
    if (typeof value !== 'number' || !(value >= min && value <= max)) {
      const range = [min, max].map((end) => show(Number(end.toPrecision(2)))).join(' to ');
      throw wrongNumber(where, `${name}[${i}]`, value, `a number from ${range}`);
    }
    floats[i] = Math.fround(value) + 0;
  }
  return floats;
}
