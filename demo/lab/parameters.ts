import type { Form } from '../shell/form.js';
import type { UrlState } from '../shell/state.js';
import { parseNumber } from './cells.js';
import type { Entry, Options, Parameter } from './entry.js';
import { addTable } from './tableField.js';

/** A table of these is a vertex or a row of pixels to a line. */
const GRIDS = ['positions', 'data'];

const isMatrix = (value: Parameter): value is number[][] =>
  Array.isArray(value) && Array.isArray(value[0]);

function asText(value: Parameter): string {
  if (typeof value === 'number') return `${value}`;
  return isMatrix(value) ? value.map(asText).join('\n') : value.join(', ');
}

/** Adds a field for each parameter. The reader that it returns throws on text that it cannot use. */
export function addParameters(
  form: Form,
  state: UrlState,
  { defaults, law }: Entry,
): () => Options {
  const takesLabels = law.parameters.some(({ name }) => name === 'labels');
  const fields = Object.entries(defaults).map(([name, example]): (() => Options) => {
    if (typeof example === 'number') {
      const text = form.text(name, name, asText(example));
      return () => ({ [name]: parseNumber(name, text()) });
    }
    const shape = isMatrix(example) ? 'matrix' : GRIDS.includes(name) ? 'grid' : 'list';
    const read = addTable(form, state, name, asText(example), shape);
    return () => {
      const { rows, labels } = read();
      return {
        [name]: shape === 'matrix' ? rows : rows[0]!,
        ...(takesLabels && labels && { labels }),
      };
    };
  });
  for (const { name, limits } of law.parameters) {
    form.element.querySelector(`[name=${name}]`)?.setAttribute('title', limits);
  }
  return () => {
    // Every field says what it read, even after one that is at fault.
    const faults: unknown[] = [];
    const options: Options = {};
    for (const read of fields) {
      try {
        Object.assign(options, read());
      } catch (error) {
        faults.push(error);
      }
    }
    if (faults.length > 0) throw faults[0];
    return options;
  };
}
