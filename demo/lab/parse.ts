// Reads numbers as people type and paste them, and never guesses what a comma means.
const NUMBER = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i;
const COMMA_IN_NUMBER = /\d,\d/;
const MAX_LENGTH = 2_000_000;

const quoted = (text: string): string => `"${text.length > 24 ? `${text.slice(0, 24)}…` : text}"`;

/** Word processors write a true minus sign, and some keyboards full-width digits and commas. */
const tidy = (text: string): string =>
  text
    .replace(/[\uff01-\uff5e]/g, (wide) => wide.normalize('NFKC'))
    .replaceAll('−', '-')
    .replace(/[\u200b\ufeff]/g, '');

export function parseNumber(name: string, typed: string): number {
  const text = tidy(typed).trim();
  if (NUMBER.test(text)) return Number(text);
  if (/^[+-]?(inf|infinity|∞)$/i.test(text)) return text.startsWith('-') ? -Infinity : Infinity;
  const fix = COMMA_IN_NUMBER.test(text)
    ? 'write decimals with a point, and thousands with no separator'
    : 'it must be a number, such as 2.5 or 1e-3';
  throw new SyntaxError(`${name} is ${text ? quoted(text) : 'empty'}; ${fix}`);
}

/** What could be one number with a decimal comma, or with commas between its thousands. */
const ONE_NUMBER = /^[+-]?((\d+|\d{1,3}(\.\d{3})+),\d+(e[+-]?\d+)?|\d{1,3}(,\d{3})+(\.\d+)?)$/i;
/** Spreadsheets in many languages put these between thousands. A group such as 000 gives any other away. */
const SPACED_THOUSANDS = /\d{1,3}([\u00a0\u202f\u2009]\d|[ ,]0)\d\d(?!\d)/;
/** A cell of a column or row, with plain spaces between its thousands. */
const SPACED_CELL = /(?:^|[\t;])"?([+-]?\d{1,3}(?: \d{3})+(?:\.\d+)?)"?(?=$|[\t;])/;

function refuseAmbiguity(name: string, text: string): void {
  const hasCells = /[\r\n\t;]/.test(text.trim());
  text.split(/\r\n?|\n/).forEach((line, index) => {
    const where = `${name}, line ${index + 1}`;
    const doubt = line
      .split(/[\s;"]+/)
      .map((field) => field.replace(/^,|,$/g, ''))
      .find((field) => ONE_NUMBER.test(field));
    if (doubt) {
      throw new SyntaxError(
        `${where}: ${quoted(doubt)} is ambiguous, as a comma there could be a decimal comma, mark thousands or separate numbers. ` +
          'Write decimals with a point and no thousands separator, or put a space after each separating comma.',
      );
    }
    const spaced = SPACED_THOUSANDS.exec(line)?.[0] ?? (hasCells && SPACED_CELL.exec(line)?.[1]);
    if (spaced) {
      throw new SyntaxError(
        `${where}: ${quoted(spaced)} is ambiguous, as it could be one number or two. Write thousands with no separator.`,
      );
    }
  });
}

/** Skipping an empty field would give every later number the wrong index. */
const GAPS = [
  /[\d."]\s*[,;]\s*[,;][\s,;]*"?[\d.+-]/,
  /[\d."] *\t *\t[ \t,;]*"?[\d.+-]/,
  /^ *[,;]/m,
  /^ *\t *[^\s,;]+ *\t *[^\s,;]/m,
  /""/,
];

/** A spreadsheet writes an empty cell of a column as a blank line. */
function refuseBlankCell(name: string, typed: string): void {
  const lines = typed.trimEnd().split(/\r\n?|\n/);
  const blank = lines.findIndex((line) => !line.trim());
  if (blank < 0 || lines.some((line) => /[,;]|\S\s+\S/.test(line))) return;
  throw new SyntaxError(`${name}, line ${blank + 1} is empty; write 0 there, or remove it`);
}

function refuseGaps(name: string, text: string): void {
  if (!GAPS.some((gap) => gap.test(text))) return;
  throw new SyntaxError(`${name} has an empty field; write 0 there, or remove it`);
}

const fieldsOf = (text: string): string[] =>
  text
    .split(/[\s,;]+/)
    .map((field) => field.replace(/^"(.*)"$/, '$1'))
    .filter(Boolean);

/** Tables are often copied along with their row numbers. */
function refuseRowNumbers(name: string, text: string): void {
  const rows = text
    .trim()
    .split(/[\r\n]+/)
    .map(fieldsOf);
  const first = Number(rows[0]![0]);
  const numbered = rows.every((row, i) => row.length === 2 && Number(row[0]) === first + i);
  if (rows.length < 3 || !numbered) return;
  throw new SyntaxError(
    `${name} has two columns, and the first looks like row numbers; paste one column, or put all the numbers on one line`,
  );
}

/** Numbers separated by commas, spaces, tabs, semicolons or lines, in brackets or not. */
export function parseList(name: string, typed: string): number[] {
  if (typed.length > MAX_LENGTH) {
    throw new RangeError(`${name} has ${typed.length} characters; this page takes ${MAX_LENGTH}`);
  }
  const bracketed = tidy(typed).replace(/^```.*/gm, '');
  const text = bracketed.replace(/[[\]{}()]/g, ' ');
  refuseAmbiguity(name, text);
  const fields = fieldsOf(text);
  if (fields.length === 0) throw new SyntaxError(`${name} is empty; type numbers such as 1, 4, 5`);
  refuseGaps(name, text);
  refuseBlankCell(name, tidy(typed));
  refuseRowNumbers(name, text);
  const debit = fields.length > 1 && /\([\d.]+\)/.exec(bracketed);
  if (debit) {
    throw new SyntaxError(
      `${name}: ${quoted(debit[0])} is ambiguous, as accounts write a negative number so. Use a minus sign, or no brackets.`,
    );
  }
  return fields.map((field, i) => parseNumber(`${name}[${i}]`, field));
}
