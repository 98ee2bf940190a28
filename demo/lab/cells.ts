// What one field, or one cell of a table, holds.
export type DecimalMark = '.' | ',';

const SPACES = ' \u00a0\u2009\u202f';
const whole = (marks: string): string =>
  String.raw`(?:\d+|[1-9]\d{0,2}([${marks}'’${SPACES}])\d{3}(?:\1\d{3})*)`;
const NUMBERS = {
  '.': new RegExp(String.raw`^[+-]?(?:${whole(',')}(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$`, 'i'),
  ',': new RegExp(String.raw`^[+-]?${whole('.')}(?:,\d+)?(?:e[+-]?\d+)?$`, 'i'),
};
const INFINITY = /^[+-]?(inf|infinity|∞)$/i;
const UNIT = /(?<=^[+-]?)\p{Sc} ?|[%\p{Sc}]$/u;
const UNIT_APART = new RegExp(String.raw`(?<=\d)[${SPACES}](?=[%\p{Sc}](?! ?\d))`, 'gu');
/** What programs write for a number that they do not have. */
const MISSING = /^(#?n\/?a|nan|null|none|undefined|#.+[!?]|[-–—?.]*)$/i;

export const quoted = (text: string): string =>
  `"${text.length > 24 ? `${text.slice(0, 24)}…` : text}"`;

/** Word processors write a true minus sign, and some keyboards full-width digits and commas. */
export const tidy = (text: string): string =>
  text
    .replace(/[\uff01-\uff5e]/g, (wide) => wide.normalize('NFKC'))
    .replaceAll('−', '-')
    .replace(/[\u200b\ufeff]/g, '')
    .replace(/\r\n?/g, '\n')
    .replace(UNIT_APART, '');

/** NaN unless the cell is a number. It may have marks between thousands, a currency or a percent sign. */
export function numberIn(cell: string, mark: DecimalMark): number {
  if (INFINITY.test(cell)) return cell.startsWith('-') ? -Infinity : Infinity;
  const text = cell.replace(UNIT, '');
  const match = NUMBERS[mark].exec(text);
  if (!match) return NaN;
  const value = Number((match[1] ? text.replaceAll(match[1], '') : text).replace(mark, '.'));
  return cell.endsWith('%') ? Number((value / 100).toPrecision(15)) : value;
}

export const isNumber = (cell = ''): boolean =>
  !Number.isNaN(numberIn(cell, '.')) || !Number.isNaN(numberIn(cell, ','));

/** Text that is no attempt at a number, as "1O", "(5)" and "N/A" are. */
const isName = (cell = ''): boolean =>
  !isNumber(cell) && !MISSING.test(cell) && !/^[^\p{L}\d]*\d/u.test(cell);

/** A name that may stand before numbers. "Sales 2024" may, but "about 12" is meant as one of them. */
export const isHeading = (cell = ''): boolean =>
  isName(cell) && !/\s(?!(19|20)\d\d$)[\d.,]+$/.test(cell);

/** The end of a sentence about a cell that is not a number. */
export function whatIsWrong(cell: string): string {
  if (!cell) return 'is empty; write 0 there, or remove it';
  const fix = /\d,\d/.test(cell)
    ? 'write decimals with a point, and thousands with no separator'
    : 'it must be a number, such as 2.5 or -1e-3';
  return `is ${quoted(cell)}; ${fix}`;
}

/** The number in a field of its own, where nothing tells what a comma means. */
export function parseNumber(name: string, typed: string): number {
  const text = tidy(typed).trim();
  if (!text) throw new SyntaxError(`${name} is empty; type a number`);
  const value = text.includes(',') ? NaN : numberIn(text, '.');
  if (Number.isNaN(value)) throw new SyntaxError(`${name} ${whatIsWrong(text)}`);
  return value;
}
