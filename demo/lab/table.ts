// Finds the table in typed or pasted text: its cells, its header, and which columns hold numbers.
import Papa from 'papaparse';
import { isHeading, isNumber, tidy } from './cells.js';

export interface Row {
  /** Counted from 1, as the visitor would. */
  number: number;
  cells: string[];
}

export interface Table {
  separator: Separator;
  /** A list on one line is turned into a column, whose rows are its cells. */
  unit: 'row' | 'cell';
  /** How many rows of text are above the table. */
  titles: number;
  header?: string[];
  rows: Row[];
  numberColumns: number[];
  nameColumn?: number;
  /** A quote is never closed, and has swallowed the rows after it. */
  unclosed: boolean;
}

/** From the surest to the least sure. With the last, each line is one cell. */
const SEPARATORS = {
  tabs: '\t',
  semicolons: ';',
  bars: '|',
  colons: ': ',
  commas: ',',
  spaces: ' ',
  lines: '\0',
};
type Separator = keyof typeof SEPARATORS;

/** Whether a separator could also be part of a number. */
export const isLoose = (separator: Separator): boolean =>
  separator === 'commas' || separator === 'spaces';

/** Markdown's code fences, and the rule under its headers. */
const MARKUP = /^(```.*|(?=.*---)[\s|:+-]+)$/;
const LITERAL = /^(?:[a-z][\w .=:]*)?[[({](.*)[\])}];?$/is;

/** Source code may break a list anywhere, so there only inner brackets and keys start a row. */
function unwrapped(text: string): string {
  const code = text.replace(/^```.*/gm, '').trim();
  // Accounts write a negative number in round brackets.
  const inside = /\([\d.]+\)/.test(code) ? undefined : LITERAL.exec(code)?.[1];
  if (inside === undefined) {
    // So may a typed list, after a comma.
    const isBroken = /^[\d\s,.e+-]*$/i.test(code) && !/[^,\s][^\S\n]*\n|\d,\d|,$/.test(code);
    return isBroken && code.includes('\n') ? code.replaceAll('\n', ' ') : text;
  }
  return inside
    .replace(/\s+/g, ' ')
    .replace(/[\])}] ?,? ?[[({]|,(?=[^,]*:)/g, '\n')
    .replace(/[[\](){}]|,[ \])}]*$/g, '')
    .replace(/([,:]) ?/g, '$1 ')
    .replace(/^ /gm, '');
}

function split(text: string, separator: Separator): { rows: Row[]; unclosed: boolean } {
  const source =
    separator === 'spaces'
      ? text.replace(/[,;][^\S\n]+|[^\S\n\t]+/g, ' ').replace(/^ | $/gm, '')
      : text;
  const { data, errors } = Papa.parse<string[]>(source, {
    delimiter: SEPARATORS[separator],
    newline: '\n',
  });
  const bare = (cell: string): string => cell.trim().replace(/^(["'])(.*)\1$/, '$2');
  return {
    rows: data
      .map((cells, i) => ({ number: i + 1, cells: cells.map(bare) }))
      .filter(({ cells }) => !MARKUP.test(cells.join(''))),
    unclosed: errors.some(({ code }) => code === 'MissingQuotes'),
  };
}

const hasText = ({ cells }: Row): boolean => cells.some(Boolean);
const hasNumber = ({ cells }: Row): boolean => cells.some(isNumber);
const widthOf = (rows: Row[]): number =>
  rows.reduce((width, { cells }) => Math.max(width, cells.length), 0);

function columnsOf(
  rows: Row[],
  header: string[] = [],
): Pick<Table, 'numberColumns' | 'nameColumn'> {
  const columns: string[][] = Array.from({ length: widthOf(rows) }, () => []);
  for (const { cells } of rows) cells.forEach((cell, i) => cell && columns[i]!.push(cell));
  const used = columns.flatMap((cells, i) => (cells.length > 0 ? i : []));
  // Names in the first column may be dates or ranges. Further on, such cells are faulty numbers.
  const holdsNames = (i: number): boolean => {
    const names = columns[i]!.filter(i === used[0] ? (cell) => !isNumber(cell) : isHeading);
    return used.length > 1 && names.length > columns[i]!.length / 2;
  };
  if (rows.length > 1) {
    return { numberColumns: used.filter((i) => !holdsNames(i)), nameColumn: used.find(holdsNames) };
  }
  // In a lone row, every cell after its name has a place in the list, even if it is empty.
  const nameColumn = used.length > 1 && isHeading(columns[used[0]!]![0]) ? used[0] : undefined;
  const start = header.length > 0 || nameColumn !== undefined ? used[0]! : 0;
  const inList = (i: number): boolean =>
    i !== nameColumn && (Boolean(header[i]) || (i >= start && i <= used.at(-1)!));
  return { numberColumns: [...columns.keys()].filter(inList), nameColumn };
}

const areYears = (cells: string[]): boolean =>
  cells.length > 1 &&
  cells.every((cell, i) => /^(19|20)\d\d$/.test(cell) && +cell === +cells[0]! + i);

/** The index of the row that heads the numbers, or -1. */
function findHeader(rows: Row[]): number {
  const first = rows.findIndex(hasNumber);
  const later = rows.slice(first + 1).filter(hasNumber);
  const { numberColumns } = columnsOf(later.length > 0 ? later : [rows[first]!]);
  const heads = (row: Row): boolean => {
    if (row.cells.length === 1) return isHeading(row.cells[0]);
    const cells = numberColumns.map((i) => row.cells[i] ?? '');
    if (!hasNumber(row)) return cells.some(isHeading) || cells.filter(Boolean).length > 1;
    return (
      row.cells.length === later[0]?.cells.length && (cells.some(isHeading) || areYears(cells))
    );
  };
  let at = first;
  while (at >= 0 && !heads(rows[at]!)) at--;
  // Under a row that is as full, text is more likely a faulty first number than a second header.
  const filled = ({ cells }: Row): number => cells.filter(Boolean).length;
  while (at > 0 && heads(rows[at - 1]!) && filled(rows[at - 1]!) >= filled(rows[at]!)) at--;
  return at;
}

function tableOf(text: string, separator: Separator): Table | undefined {
  const { rows: lines, unclosed } = split(text, separator);
  const isSplit = (row: Row): boolean => row.cells.length > 1 || separator === 'lines';
  if (!lines.some((row) => isSplit(row) && hasNumber(row))) return undefined;

  const [line, ...others] = lines.filter(hasText);
  const unit = others.length > 0 ? 'row' : 'cell';
  // Nobody types "100 200" for one number.
  if (unit === 'cell' && separator === 'lines' && line!.cells[0]!.includes(' ')) return undefined;
  const all =
    unit === 'row' ? lines : line!.cells.map((cell, i) => ({ number: i + 1, cells: [cell] }));

  const at = findHeader(all);
  const body = all.slice(at + 1, all.map(hasText).lastIndexOf(true) + 1);
  // A spreadsheet writes an empty cell of a lone column as an empty row.
  const isColumn = body.every(({ cells }) => cells.filter(Boolean).length < 2);
  const rows = isColumn ? body : body.filter(hasText);
  // A lone cell over several columns is a title.
  const header = all[at]?.cells.length === 1 && widthOf(rows) > 1 ? undefined : all[at]?.cells;
  const titles = all.slice(0, header ? at : at + 1).filter(hasText).length;
  return { separator, unit, titles, header, rows, ...columnsOf(rows, header), unclosed };
}

/** How many rows are left out, are not as wide as the rest, or have text where a number belongs. */
function flawsOf({ titles, header, rows, numberColumns }: Table): number {
  const width = widthOf(rows);
  const numeric = new Set(numberColumns);
  const isFlawed = ({ cells }: Row): boolean =>
    cells.length < width || cells.some((cell, i) => cell && numeric.has(i) && !isNumber(cell));
  return (
    titles +
    rows.filter(hasText).filter(isFlawed).length +
    Number((header?.length ?? width) !== width)
  );
}

const hasStrayDigits = ({ rows }: Table): boolean =>
  rows.some(({ cells }) => cells.some((cell) => /\d/.test(cell) && !isNumber(cell)));

/**
 * The tables that text could be: none if it has no number, and several where a comma or a space
 * could be part of a number as well as between two. Papa Parse's own guess would pick one silently.
 */
export function tablesIn(typed: string): Table[] {
  const text = unwrapped(tidy(typed));
  const tables = (Object.keys(SEPARATORS) as Separator[])
    .filter((name) => name === 'spaces' || name === 'lines' || text.includes(SEPARATORS[name]))
    .flatMap((separator) => tableOf(text, separator) ?? [])
    .filter(({ numberColumns }) => numberColumns.length > 0)
    // To rival a mark that is in the text, a less sure separator must account for every digit.
    .filter(
      (table, i, [surest]) => i === 0 || surest!.separator === 'spaces' || !hasStrayDigits(table),
    );
  const flaws = tables.map(flawsOf);
  const best = tables.filter((_, i) => flaws[i] === Math.min(...flaws));
  return best[0] && isLoose(best[0].separator) ? best.reverse() : best.slice(0, 1);
}
