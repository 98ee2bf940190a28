import { checkChoice, checkOptions, checkVersion, wrongType } from '../core/check.js';
import { isBuffer } from '../core/checkArrays.js';
import type { Distribution, SavedDistribution } from '../core/distribution.js';
import { reviveMixture } from './composite/mixture.js';
import { reviveStruct } from './composite/struct.js';
import * as makers from './index.js';

/**
 * Makes a distribution again from its `toJSON()`, or from that as text or as the bytes of a file. A
 * byte-order mark may come first. Bytes are UTF-8, or UTF-16 as Windows writes it.
 *
 * It can make any distribution, so it brings all of them into a bundle.
 */
export function distributionFromJSON(
  json: SavedDistribution | string | ArrayBuffer | ArrayBufferView,
): Distribution {
  const where = 'distributionFromJSON';
  const written = typeof json === 'string' || isBuffer(json) || ArrayBuffer.isView(json);
  const saved = written ? parse(json) : json;
  if (typeof saved !== 'object' || !saved)
    throw wrongType(where, 'json', saved, 'a saved distribution');
  checkVersion(where, saved.version);
  checkOptions(where, saved, ['version', 'name', 'parameters']);
  const name = checkChoice(where, 'name', saved.name, Object.keys(makers));
  const { parameters } = saved;
  if (typeof parameters !== 'object' || !parameters) {
    throw wrongType(where, 'parameters', parameters, 'an object');
  }
  if (name === 'struct') return reviveStruct(parameters, revive);
  if (name === 'mixture') return reviveMixture(parameters, revive);
  const make = (makers as unknown as Record<string, (options: object) => Distribution>)[name]!;
  // Sobol's parameters hold another saved distribution.
  const inner = name === 'sobol' && (parameters.distribution as SavedDistribution | undefined);
  const distribution = make(
    inner ? { ...parameters, distribution: distributionFromJSON(inner) } : parameters,
  );
  // A default must not stand in for a parameter that was lost.
  for (const [key, value] of Object.entries(distribution.parameters)) {
    const given = parameters[key];
    const emptied = Array.isArray(given) && !given.length && Array.isArray(value) && value.length;
    if (given === undefined || emptied) {
      throw new TypeError(`${where}: parameters.${key} is missing; the saved data is damaged`);
    }
  }
  return distribution;
}

/** A distribution within another, which is never text. */
function revive(name: string, saved: unknown): Distribution {
  if (typeof saved === 'object' && saved) return distributionFromJSON(saved as SavedDistribution);
  throw wrongType('distributionFromJSON', name, saved, 'a saved distribution');
}

function decode(file: ArrayBuffer | ArrayBufferView): string {
  const bytes = ArrayBuffer.isView(file)
    ? new Uint8Array(file.buffer, file.byteOffset, file.byteLength)
    : new Uint8Array(file);
  // JSON starts with an ASCII character, so with no mark a zero byte tells the order.
  const [first, second] = bytes;
  const big = first === 0xfe || first === 0;
  const encoding = big ? 'utf-16be' : first === 0xff || second === 0 ? 'utf-16le' : 'utf-8';
  return new TextDecoder(encoding, { fatal: true }).decode(bytes);
}

function parse(json: string | ArrayBuffer | ArrayBufferView): SavedDistribution {
  try {
    // To trim(), a byte-order mark is white space.
    return JSON.parse((typeof json === 'string' ? json : decode(json)).trim()) as SavedDistribution;
  } catch (cause) {
    throw new SyntaxError(
      'distributionFromJSON: json is not valid JSON; the text is damaged, or is not UTF-8 or UTF-16',
      {
        cause,
      },
    );
  }
}
