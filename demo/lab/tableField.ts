import { el } from '../shell/dom.js';
import type { Form } from '../shell/form.js';
import { grouped } from '../shell/numbers.js';
import type { UrlState } from '../shell/state.js';
import { type Reading, readingsOf, type Shape } from './readings.js';

const PREVIEW_LENGTH = 6;

function preview({ name, rows, labels }: Reading): string {
  const values = rows.flat();
  const items = values
    .slice(0, PREVIEW_LENGTH)
    .map(
      (value, i) =>
        `${labels ? `${labels[i]!.slice(0, 24)} ` : ''}${Number.isNaN(value) ? '?' : value}`,
    );
  if (values.length > PREVIEW_LENGTH) items.push('…');
  return items.join(', ') + (name && ` (${name})`);
}

function summary(reading: Reading): string {
  const { rows, leftOut } = reading;
  const size = `${rows.length > 1 ? `${rows.length} rows of ` : ''}${grouped(rows[0]!.length)}`;
  const read = `Read ${size} ${size === '1' ? 'number' : 'numbers'}: ${preview(reading)}`;
  return leftOut.length > 0 ? `${read}. Left out ${leftOut.join(' and ')}` : read;
}

function question(field: string, readings: Reading[]): string {
  const cause = readings.some(({ hasMarks }) => hasMarks)
    ? 'is ambiguous, as a comma, point or space in it could mark decimals, mark thousands or separate numbers'
    : 'has several rows and columns of numbers';
  return `${field} ${cause}; choose the numbers to use, under the field`;
}

/**
 * Adds a field for a table. Under it is what was read and, if it can be read in several ways, a
 * choice. The reader that it returns throws until there is one reading, with no fault.
 */
export function addTable(
  form: Form,
  state: UrlState,
  field: string,
  example: string,
  shape: Shape,
): () => Reading {
  const key = `${field}.use`;
  const text = form.text(field, field, example, true);
  // An answer holds while a table is edited, but not for the next table.
  form.element.lastElementChild!.addEventListener('paste', () => state.set({ [key]: undefined }));
  const choice = el('select', { name: key, class: 'wide', 'aria-label': `Which ${field} to use` });
  choice.addEventListener('change', () => form.changed(key, choice.value));
  const note = el('small', { class: 'wide read', 'data-read': field });
  form.element.append(choice, note);

  function ask(readings: Reading[]): Reading {
    choice.replaceChildren(
      el('option', { hidden: '', value: '?' }, 'Choose the numbers to use…'),
      ...readings.map((reading) => el('option', { value: reading.name }, preview(reading))),
    );
    const chosen = readings.find(({ name }) => name === state.text(key, '?'));
    Object.assign(choice, { hidden: false, value: chosen?.name ?? '?' });
    if (!chosen) throw new SyntaxError(question(field, readings));
    return chosen;
  }

  return () => {
    choice.hidden = true;
    note.textContent = '';
    const readings = readingsOf(field, text(), shape);
    const reading = readings.length > 1 ? ask(readings) : readings[0]!;
    if (reading.fault) throw new SyntaxError(field + reading.fault);
    note.textContent = summary(reading);
    return reading;
  };
}
