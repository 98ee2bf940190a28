// The lists of numbers that a table could stand for. The lab never guesses among them: it asks.
import { type DecimalMark, isNumber, numberIn, quoted, whatIsWrong } from './cells.js';
import { isLoose, type Row, type Table, tablesIn } from './table.js';

/** One row or column; every number, row by row; or every row, as a list of its own. */
export type Shape = 'list' | 'grid' | 'matrix';

export interface Reading {
  /** Where the numbers are, and how they are written. It tells readings apart. */
  name: string;
  /** There is one, unless the shape is a matrix. */
  rows: number[][];
  labels?: string[];
  leftOut: string[];
  /** A number in it has a decimal comma, or a mark between its thousands. */
  hasMarks: boolean;
  /** Why it cannot be used: the end of a sentence that starts with the field's name. */
  fault?: string;
}

type Place = [row: Row, column: number];

interface Selection {
  name: string;
  places: Place[][];
  labels?: (string | undefined)[];
}

const MAX_LENGTH = 2_000_000;
const MAX_CHOICES = 50;
/** A table with more columns than this, and fewer rows, is taken to run from left to right. */
const FEW_COLUMNS = 8;
const TOTAL = /^((grand )?totals?|sum):?$/i;

const titled = (place: string, title?: string): string =>
  [place, title && quoted(title)].filter(Boolean).join(' ');

function selectionsOf(table: Table, shape: Shape): Selection[] {
  const { header, rows, numberColumns: columns, nameColumn = -1 } = table;
  const down = (column: number): Selection => ({
    name: titled(columns.length > 1 ? `column ${column + 1}` : '', header?.[column]),
    places: [rows.map((row) => [row, column])],
    labels: rows.map(({ cells }) => cells[nameColumn]),
  });
  const across = (row: Row): Selection => ({
    name: titled(rows.length > 1 ? `row ${row.number}` : '', row.cells[nameColumn]),
    places: [columns.map((column) => [row, column])],
    labels: columns.map((column) => header?.[column]),
  });
  if (shape !== 'matrix' && columns.length === 1) return columns.map(down);
  if (shape !== 'matrix' && rows.length === 1) return rows.map(across);

  const numeric = new Set(columns);
  const places = rows.map((row) =>
    [...row.cells.keys()].filter((i) => numeric.has(i)).map((i): Place => [row, i]),
  );
  const all = { name: 'row by row', places: shape === 'matrix' ? places : [places.flat()] };
  if (shape !== 'list') return [all];
  return [
    ...(rows.length < columns.length ? rows.slice(0, MAX_CHOICES).map(across) : []),
    ...(columns.length <= Math.max(rows.length, FEW_COLUMNS)
      ? columns.slice(0, MAX_CHOICES).map(down)
      : []),
    ...(rows.length === columns.length ? rows.slice(0, MAX_CHOICES).map(across) : []),
    all,
  ];
}

/** The decimal marks that suit every number. Without a sign of commas, 1.250 is as in JavaScript. */
function marksOf({ rows, separator, unit }: Table): DecimalMark[] {
  const numbers = rows.flatMap(({ cells }) => cells.filter(isNumber));
  const european = separator === 'semicolons' && unit === 'row';
  if (!european && !numbers.some((cell) => cell.includes(','))) return ['.'];
  const marks = (['.', ','] as const).filter((mark) =>
    numbers.every((cell) => !Number.isNaN(numberIn(cell, mark))),
  );
  return marks.length > 0 ? marks : ['.'];
}

function read(table: Table, selection: Selection, mark: DecimalMark): Reading {
  const { separator, unit, titles, numberColumns, nameColumn } = table;
  let { places, labels } = selection;
  const leftOut = titles > 0 ? ['the text before the table'] : [];
  if (labels && labels.length > 1 && TOTAL.test(labels.at(-1) ?? '')) {
    leftOut.push(quoted(labels.at(-1)!));
    [places, labels] = [[places[0]!.slice(0, -1)], labels.slice(0, -1)];
  }

  let fault = table.unclosed ? ' has a quote that is never closed; remove it' : undefined;
  let style = '';
  const valueAt = ([{ number, cells }, column]: Place): number => {
    const cell = cells[column] ?? '';
    const value = numberIn(cell, mark);
    const isCutOff = isLoose(separator) && /^0\d\d\b/.test(cell);
    if (isCutOff || Number.isNaN(value)) {
      const isAlone = numberColumns.length === 1 && nameColumn === undefined;
      const wrong = isCutOff
        ? `is ${quoted(cell)}, like the end of a larger number; write thousands with no separator`
        : whatIsWrong(cell);
      fault ??= `, ${unit} ${number}${isAlone ? '' : `, column ${column + 1}`} ${wrong}`;
    } else if (mark === ',' && cell.includes(',')) style = 'with decimal commas';
    else if (cell.includes(mark === ',' ? '.' : ',') || /\s/.test(cell)) style ||= 'with thousands';
    return value;
  };
  const rows = places.map((row) => row.map(valueAt));
  return {
    name: [selection.name, style].filter(Boolean).join(', '),
    rows,
    labels: labels?.some(Boolean) ? labels.map((label) => label ?? '') : undefined,
    leftOut,
    hasMarks: style !== '',
    fault,
  };
}

/** Every way to read a field that gives other numbers. It throws if there is none. */
export function readingsOf(field: string, text: string, shape: Shape): Reading[] {
  if (text.length > MAX_LENGTH) {
    throw new RangeError(`${field} has ${text.length} characters; this page takes ${MAX_LENGTH}`);
  }
  const found = tablesIn(text);
  if (found.length === 0) {
    const fault = text.trim() ? `has no number in ${quoted(text.trim())}` : 'is empty';
    throw new SyntaxError(`${field} ${fault}; type numbers such as 1, 4, 5, or paste a table`);
  }
  const wide = found.filter(({ numberColumns }) => numberColumns.length > 1);
  const tables = shape === 'matrix' && wide.length > 0 ? wide : found;

  const distinct = new Map<string, [Table, Reading]>();
  for (const table of tables) {
    const marks = marksOf(table);
    for (const selection of selectionsOf(table, shape)) {
      for (const mark of marks) {
        const reading = read(table, selection, mark);
        distinct.set(reading.rows.join(';'), [table, reading]);
      }
    }
  }
  const isOneTable = new Set([...distinct.values()].map(([table]) => table)).size === 1;
  return [...distinct.values()].map(([{ separator }, reading]) => {
    const split = isOneTable || separator === 'lines' ? '' : `split at ${separator}`;
    return { ...reading, name: [split, reading.name].filter(Boolean).join(', ') };
  });
}
