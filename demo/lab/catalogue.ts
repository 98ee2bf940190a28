// Every distribution that the lab offers: the examples in the library's own definitions.
import type { Distribution } from 'webgpu-random';
import { type ListedExample, type ListedLaw, listLaws } from '../../src/catalogue/definitions.js';
import type { Entry, Options, Parameter } from './entry.js';
import { MIXTURE } from './mixture.js';

/** A vector is tested through one number made from it, whose law is known. */
export interface Projection {
  label: string;
  of(point: number[]): number;
  law: Distribution;
}

// A mixture has an entry of its own, and a struct has no one law to be held against.
const LAWS = listLaws().filter(({ family }) => family !== 'composite');
const GROUPS: Record<string, string> = {
  basic: 'Basic',
  continuous: 'Continuous',
  gamma: 'Continuous',
  counts: 'Counts',
  tables: 'Your own data',
};

const isEditable = (value: unknown): value is Parameter =>
  typeof value === 'number' || (Array.isArray(value) && value.every(isEditable));

/** The form has the example's own numbers and lists, and every other parameter that is one number. */
function entryOf(law: ListedLaw, { options, make }: ListedExample): Entry {
  const given = options as Record<string, unknown>;
  const checked = make().parameters as Record<string, unknown>;
  const defaults: Entry['defaults'] = {};
  for (const { name } of law.parameters) {
    const value = given[name] ?? (typeof checked[name] === 'number' ? checked[name] : undefined);
    if (isEditable(value)) defaults[name] = value;
  }
  const fixed = Object.fromEntries(Object.entries(given).filter(([name]) => !(name in defaults)));
  const group = given.exact ? 'The same bits on every device' : (GROUPS[law.family] ?? 'Vectors');
  return { group, law, defaults, fixed };
}

export const CATALOGUE: Record<string, Entry> = Object.fromEntries([
  ...LAWS.flatMap((law) =>
    law.examples
      .filter(({ edge }) => !edge)
      .map((example) => [example.title, entryOf(law, example)]),
  ),
  ['mixture', MIXTURE],
]);

export function makeDistribution({ law, fixed }: Entry, options: Options): Distribution {
  return law.make({ ...options, ...fixed });
}

export function projectionOf(entry: Entry, distribution: Distribution): Projection | undefined {
  const projection = entry.law.projection?.(distribution.parameters);
  if (!projection) return undefined;
  const [name, options] = projection.law;
  return { ...projection, law: LAWS.find((law) => law.name === name)!.make(options) };
}
