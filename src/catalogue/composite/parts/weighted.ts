// The parts of a mixture, and their checks.
import { checkInteger, checkNumber, checkOptions, wrongType } from '../../../core/check.js';
import { Distribution, samplerOf } from '../../../core/distribution.js';
import { checkMeanings } from './meanings.js';
import { fitsI32, type ScalarType, typeOf } from './scalars.js';
import { sameShape, type Shape } from './shape.js';
import { shapes, valueShape } from './structured.js';

/** One distribution of a `mixture`, and how often it is picked. */
export interface MixturePart<D extends Distribution = Distribution> {
  /** Any finite number from 0 up. Weights need not add up to 1. */
  readonly weight: number;
  readonly distribution: D;
}

/** What a mixture was made from. */
export interface MixtureParameters {
  parts: readonly MixturePart[];
}

export const MAX_PARTS = 64;

function checkPart(name: string, part: unknown): MixturePart {
  if (typeof part !== 'object' || !part || part instanceof Distribution || Array.isArray(part)) {
    throw wrongType('mixture', name, part, 'of the form { weight, distribution }');
  }
  checkOptions(`mixture: ${name}`, part, ['weight', 'distribution']);
  const { weight, distribution } = part as Record<string, unknown>;
  if (!(distribution instanceof Distribution)) {
    const wanted =
      'the result of a call such as normal(); for a constant x, give { min: x, max: x } to uniform, integer or inBox';
    throw wrongType('mixture', `${name}.distribution`, distribution, wanted);
  }
  return {
    weight: checkNumber('mixture', `${name}.weight`, weight, 0, Number.MAX_VALUE),
    distribution: distribution as Distribution,
  };
}

export function checkParts(given: unknown): MixturePart[] {
  if (!Array.isArray(given)) {
    throw wrongType('mixture', 'parts', given, 'an array of { weight, distribution }');
  }
  checkInteger('mixture', 'parts.length', given.length, 1, MAX_PARTS);
  const parts = Array.from(given, (part, i) => checkPart(`parts[${i}]`, part));
  if (parts.some(({ weight }) => weight > 0)) return parts;
  throw new RangeError('mixture: parts all have weight 0; at least one must have more');
}

/** The probability of each part. */
export function sharesOf(parts: readonly MixturePart[]): number[] {
  const most = Math.max(...parts.map(({ weight }) => weight));
  // Weights that would overflow when added are made smaller by an exact factor.
  const scale = most > 1e300 ? 2 ** -8 : 1;
  const total = parts.reduce((sum, { weight }) => sum + scale * weight, 0);
  return parts.map(({ weight }) => (scale * weight) / total);
}

function describe(distribution: Distribution, type: ScalarType): string {
  const keys = shapes.get(distribution)?.members.map(({ key }) => key.slice(0, 60));
  if (keys) return `structs of { ${keys.join(', ')} }`;
  return distribution.dimensions > 1 ? `vectors of ${distribution.dimensions} ${type}` : type;
}

/** Names the first field that both have, with numbers of different types. */
function typeClash(own: Shape, first: Shape, path = ''): string | undefined {
  if (own.type !== 'struct' || first.type !== 'struct') {
    if (!path || own.type === first.type) return undefined;
    const types = [own.type, first.type];
    const fix = types.includes('f32')
      ? 'an integer constant is written { u32: 0 } or { i32: 0 }'
      : 'an integer is i32 only if its min is below 0, and a constant if it is written { i32: 0 }';
    return `${path.slice(1, 200)} is ${types.join(' in the one and ')} in the other, and ${fix}`;
  }
  for (const { key, shape } of own.members) {
    const other = first.members.find((member) => member.key === key);
    const clash = other && typeClash(shape, other.shape, `${path}.${key}`);
    if (clash) return clash;
  }
  return undefined;
}

/** The type of the parts' numbers. It throws unless their values have one shape. */
export function checkAlike(parts: readonly MixturePart[]): ScalarType {
  const all = parts.map(({ distribution }) => distribution);
  const samplers = all.map((each) => samplerOf('mixture', each));
  const signed = samplers.some(({ array }) => array === Int32Array);
  const types = all.map((each, i) =>
    signed && fitsI32(each) ? 'i32' : typeOf(samplers[i]!.array),
  );
  const found = all.map((each, i) => valueShape('mixture', each, types[i]));
  const places = samplers.map(({ dimensions, offsets }) => `${dimensions} ${offsets}`);
  const odd = found.findIndex(
    (shape, i) => !sameShape(shape, found[0]!) || places[i] !== places[0],
  );
  if (odd < 0) {
    checkMeanings(all);
    return types[0]!;
  }
  const clash = typeClash(found[odd]!, found[0]!);
  const rule = shapes.has(all[0]!)
    ? 'the same fields, in the same order, types and layout'
    : types[odd] === types[0] && places[odd] === places[0]
      ? 'one layout, so give each onMesh the same output and aligned'
      : 'one type and size';
  throw new TypeError(
    `mixture: parts[${odd}] gives ${describe(all[odd]!, types[odd]!)}, and parts[0] gives ${describe(all[0]!, types[0]!)}; all parts must have ${rule}${clash ? `. The field ${clash}` : ''}`,
  );
}
