// Finds parts of a mixture whose values have one shape, but whose numbers mean different things.
import { show } from '../../../core/check.js';
import { Distribution } from '../../../core/distribution.js';
import { meshMembers } from './meshMembers.js';

/** The distributions that can make a value: itself, or the parts of a mixture at any depth. */
function makersOf(distribution: Distribution): Distribution[] {
  if (distribution.name !== 'mixture') return [distribution];
  const { parts } = distribution.parameters as { parts: { distribution: Distribution }[] };
  return parts.flatMap((part) => makersOf(part.distribution));
}

/** The output of each `onMesh` that has several parts, by its place in the value. */
function meshOutputs(field: unknown, path: string): [path: string, output: string][] {
  if (Array.isArray(field)) return field.flatMap((item, i) => meshOutputs(item, `${path}[${i}]`));
  if (!(field instanceof Distribution)) return [];
  return makersOf(field).flatMap((maker): [string, string][] => {
    if (maker.name === 'struct') {
      const { fields } = maker.parameters as { fields: object };
      return Object.entries(fields).flatMap(([key, inner]) => meshOutputs(inner, `${path}.${key}`));
    }
    const keys = meshMembers(maker)?.map(({ key }) => key) ?? [];
    return keys.length > 1 ? [[path, keys.join(' and ')]] : [];
  });
}

function checkLabels(parts: readonly Distribution[]): void {
  let longest: readonly unknown[] = [];
  parts.forEach((part, i) => {
    for (const { labels = [] } of makersOf(part) as { labels?: readonly unknown[] }[]) {
      const at = labels.findIndex((label, j) => j < longest.length && label !== longest[j]);
      if (at >= 0) {
        throw new TypeError(
          `mixture: parts[${i}] draws ${at} for ${show(labels[at])}, and an earlier part for ${show(longest[at])}; give each discrete the same keys in the same order, with a weight of 0 for those that it lacks`,
        );
      }
      if (labels.length > longest.length) longest = labels;
    }
  });
}

/** Labels within a struct may differ, since another of its fields can tell which part was drawn. */
export function checkMeanings(parts: readonly Distribution[]): void {
  checkLabels(parts);
  const known = new Map<string, string>();
  parts.forEach((part, i) => {
    for (const [path, output] of meshOutputs(part, '')) {
      if (output !== (known.get(path) ?? output)) {
        throw new TypeError(
          `mixture: parts[${i}]${path} gives ${output}, and an earlier part ${known.get(path)}; give each onMesh the same output`,
        );
      }
      known.set(path, output);
    }
  });
}
