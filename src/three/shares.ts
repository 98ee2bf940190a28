// Shares out the numbers of a distribution's values among the attributes that a fill is given.
import { type PlainField, servesAsI32 } from '../catalogue/composite/parts/fields.js';
import { meshMembers } from '../catalogue/composite/parts/meshMembers.js';
import type { Member } from '../catalogue/composite/parts/shape.js';
import { valueShape } from '../catalogue/composite/parts/structured.js';
import { checkOptions } from '../core/check.js';
import type { Distribution } from '../core/distribution.js';
import type { Copy } from './staging.js';
import { checkFillTarget, type Column, isTarget, movesOf } from './targets.js';
import type { ScalarKind } from './types.js';

const where = 'fill';

/** `field` is what gives the numbers, if one thing does. */
function columnAt(
  { key, word, shape }: Omit<Member, 'key'> & { key?: string },
  field?: PlainField,
): Column {
  if (shape.type === 'struct') {
    throw new TypeError(
      `${where}: the field "${key}" is a struct, which three.js cannot lay out inside another; make its fields the outer struct's`,
    );
  }
  return {
    name: key,
    kind: shape.type[0] as ScalarKind,
    words: shape.words.map((each) => word + each),
    alsoSigned: shape.type === 'u32' && field !== undefined && servesAsI32(field),
    parts: meshMembers(field)?.map((part) => columnAt({ ...part, word: word + part.word })),
  };
}

/** The fields of a distribution's values, as its `fill` lays them out. */
export function columnsOf(distribution: Distribution): Column[] {
  const shape = valueShape(where, distribution);
  if (shape.type !== 'struct') return [columnAt({ word: 0, shape }, distribution)];
  // A mixture of structs has parts in place of fields.
  const { fields } = distribution.parameters as { fields?: Record<string, PlainField> };
  return shape.members.map((member) => columnAt(member, fields?.[member.key]));
}

type Share = Pick<Copy, 'target' | 'moves'>;

/** Deals the numbers of one column out to a list of targets, in order. */
function deal(name: string, column: Column, list: unknown[], onGpu: boolean): Share[] {
  const targets = list.map((given, i) => checkFillTarget(where, `${name}[${i}]`, given, onGpu));
  const stated = targets.map(({ columns }) => columns[0]!.words.length);
  const unpadded = targets.map(({ maybePadded }, i) => (maybePadded ? 3 : stated[i]!));
  const words = column.parts?.flatMap((part) => part.words) ?? [...column.words];
  const sizes = [stated, unpadded].find(
    (each) => each.reduce((sum, size) => sum + size, 0) === words.length,
  );
  if (!sizes) {
    throw new TypeError(
      `${where}: ${name} takes ${stated.join(' + ') || 0} numbers, but each value has ${words.length}`,
    );
  }
  return targets.map((target, i) => {
    const part = { ...column, words: words.splice(0, sizes[i]) };
    return { target, moves: movesOf(where, `${name}[${i}]`, [part], target) };
  });
}

/** Each attribute that `given` holds, and the words that go to it. */
function sharesAt(name: string, columns: Column[], given: unknown, onGpu: boolean): Share[] {
  if (Array.isArray(given) && columns.length === 1) return deal(name, columns[0]!, given, onGpu);
  const [{ name: key, parts }] = columns as [Column];
  const fields = name === 'target' && key !== undefined ? columns : parts;
  if (!fields || isTarget(given)) {
    const target = checkFillTarget(where, name, given, onGpu);
    return [{ target, moves: movesOf(where, name, columns, target) }];
  }
  const targets = given as Record<string, unknown>;
  checkOptions(
    `${where}: ${name}`,
    targets,
    fields.map((column) => column.name!),
  );
  return fields.flatMap((column) =>
    sharesAt(`${name}.${column.name}`, [column], targets[column.name!], onGpu),
  );
}

/** The same for a fill's whole target, in which no place may take two numbers. */
export function sharesOf(columns: Column[], target: unknown, onGpu: boolean): Share[] {
  const shares = sharesAt('target', columns, target, onGpu);
  const attributes = shares.map((share) => share.target.attribute);
  const places = shares.flatMap((share) =>
    share.moves.map(([, to]) => `${attributes.indexOf(share.target.attribute)} ${to}`),
  );
  if (new Set(places).size === places.length) return shares;
  throw new TypeError(
    `${where}: target takes two fields in one place; give each an array of its own`,
  );
}
