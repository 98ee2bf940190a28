// Reads saved JSON from text or from the bytes of a file, and says where it is damaged.
import { show } from './check.js';
import { isBuffer } from './checkArrays.js';

/** Levels of arrays and objects. The deepest struct that can be saved has about 70. */
const MAX_NESTING = 100;

const SPACE = /[ \t\r\n]*/y;
const TOKEN =
  // eslint-disable-next-line no-control-regex -- JSON's strings cannot hold control characters.
  /[{}[\],:]|"[^"\\\0-\x1f]*(?:\\(?:["\\/bfnrt]|u[\da-fA-F]{4})[^"\\\0-\x1f]*)*"|(-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?|true|false|null)/y;
/** A token's kind is its first character, or 0 for a number or a word. These start a value. */
const VALUE = '{["0';

/** The first token that cannot be where it is. `JSON.parse` tells that only in some engines and cases. */
function findFault(text: string): [at: number, fault: string] {
  const closers: string[] = [];
  let wanted = VALUE;
  let comma = -1;
  for (let end = text.length - text.trimStart().length; ; end = TOKEN.lastIndex) {
    SPACE.lastIndex = end;
    const at = (TOKEN.lastIndex = end + SPACE.exec(text)![0].length);
    const token = TOKEN.exec(text);
    const kind = token?.[1] ? '0' : text[at];
    if (!kind) return [at, 'the text ends early; the saved data is cut short'];
    if (comma >= 0 && kind === closers.at(-1)) return [comma, 'nothing follows a comma; remove it'];
    if (!token || !wanted.includes(kind)) {
      return [at, `${show(text.slice(at, at + 12))} is not expected; mend the text there`];
    }

    comma = kind === ',' ? at : -1;
    if (kind === '{' || kind === '[') closers.push(kind === '{' ? '}' : ']');
    else if (kind === closers.at(-1)) closers.pop();
    const closer = closers.at(-1);
    const item = closer === '}' ? '"' : VALUE;
    if (kind === '{' || kind === '[') wanted = item + closer;
    else if (kind === ',') wanted = item;
    else if (kind === ':') wanted = VALUE;
    else if (kind === '"' && !wanted.includes('0')) wanted = ':';
    else wanted = closer ? `,${closer}` : '';
  }
}

function decode(where: string, file: ArrayBuffer | ArrayBufferView): string {
  const bytes = ArrayBuffer.isView(file)
    ? new Uint8Array(file.buffer, file.byteOffset, file.byteLength)
    : new Uint8Array(file);
  // JSON starts with an ASCII character, so with no mark a zero byte tells the order.
  const [first, second] = bytes;
  const big = first === 0xfe || first === 0;
  const encoding = big ? 'utf-16be' : first === 0xff || second === 0 ? 'utf-16le' : 'utf-8';
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch (cause) {
    throw new SyntaxError(`${where}: json is not UTF-8 or UTF-16; save it as UTF-8`, { cause });
  }
}

function parse(where: string, text: string): unknown {
  try {
    // To trim(), a byte-order mark is white space.
    return JSON.parse(text.trim());
  } catch (cause) {
    const [at, fault] = findFault(text);
    const lines = text.slice(Number(text[0] === '\ufeff'), at).split(/\r\n?|\n/);
    const place = `line ${lines.length}, column ${lines.at(-1)!.length + 1}`;
    throw new SyntaxError(`${where}: json is not valid JSON at ${place}: ${fault}`, { cause });
  }
}

function nestsWithin(value: unknown, levels: number): boolean {
  if (typeof value !== 'object' || !value || ArrayBuffer.isView(value)) return true;
  const items: unknown[] = Array.isArray(value) ? value : Object.values(value);
  return levels > 0 && items.every((item) => nestsWithin(item, levels - 1));
}

/** Each reader, and members by which what it opens is known. */
const READERS = {
  distributionFromJSON: ['parameters'],
  noiseFromJSON: ['kind', 'octaves'],
  poissonDiskFromJSON: ['spacing'],
};

/** Refuses what would otherwise be called damaged: an object that is not saved, or another reader's. */
function checkReader(where: string, value: unknown): void {
  if (typeof value !== 'object' || !value) return;
  if ('toJSON' in value && !('version' in value)) {
    throw new TypeError(`${where}: json is already open; use it as it is, or pass its toJSON()`);
  }
  const fitting = Object.entries(READERS)
    .filter(([, members]) => members.some((member) => member in value))
    .map(([reader]) => reader);
  if (fitting.length !== 1 || fitting[0] === where) return;
  throw new TypeError(`${where}: json holds something else; open it with ${fitting[0]}`);
}

/** What text or bytes hold, or any other value as it is. It is shallow enough to read by recursion. */
export function readJSON(where: string, json: unknown): unknown {
  const given = isBuffer(json) || ArrayBuffer.isView(json) ? decode(where, json) : json;
  const value = typeof given === 'string' ? parse(where, given) : given;
  checkReader(where, value);
  if (nestsWithin(value, MAX_NESTING)) return value;
  throw new RangeError(
    `${where}: json nests over ${MAX_NESTING} arrays and objects deep; the saved data is damaged`,
  );
}
