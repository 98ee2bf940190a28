import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parseList, parseNumber } from '../../demo/lab/parse.ts';

test.each([
  '1, 4, 5',
  '1,4,5',
  '1 4  5',
  '1\t4\t5',
  '1;4; 5;',
  '1\r\n4\r\n5\r\n\r\n',
  '1\r4\r5',
  '\ufeff[1, 4,\n 5]',
  '"1","4","5"',
  '1.0, +4., .5e1',
  '１，４，５',
  '```csv\n1,4,5\n```',
  '(1, 4, 5)',
  '[\n\t1,\n\t4,\n\t5\n]',
  '1\u00a04\u00a05',
])('%j is 1, 4 and 5', (text) => {
  expect(parseList('weights', text)).toEqual([1, 4, 5]);
});

test.each([
  '1,5',
  '0,5 0,25',
  '0,5;2',
  '1\n2,5',
  '1,5, 2,5',
  '"1,5","2"',
  '1.234,5',
  '1,234.5',
  '1,000,000',
  '1,000,2,000',
  '30 000 4',
  '4\n1 200\n5',
  '1\u202f234',
])('%j is ambiguous', (text) => {
  expect(() => parseList('weights', text)).toThrow(/^weights, line \d: ".+" is ambiguous/);
});

test.each([
  [' \n', 'weights is empty'],
  ['1, two', 'weights[1] is "two"'],
  ['0x10', 'weights[0] is "0x10"'],
  ['1,,3', 'empty field'],
  [',2,3,4', 'empty field'],
  ['\t2\t3', 'empty field'],
  ['1\n""\n3', 'empty field'],
  ['1,\n,3', 'empty field'],
  ['(5)\n2', 'Use a minus sign'],
  ['0\t5\n1\t7\n2\t4', 'row numbers'],
  ['1\t\t3', 'empty field'],
  ['1 '.repeat(1e6 + 1), 'this page takes 2000000'],
])('bad list %# is refused', (text, message) => {
  expect(() => parseList('weights', text)).toThrow(message);
});

test('any numbers come back through any unambiguous separator', () => {
  const numbers = fc.array(fc.double({ min: 0, noNaN: true }), { minLength: 1 });
  const property = fc.property(
    numbers,
    fc.constantFrom(', ', ' ', '\t', ';', '\n', ',\r\n'),
    (list, separator) => {
      expect(parseList('weights', list.join(separator))).toEqual(list);
    },
  );
  fc.assert(property, { seed: 1 });
});

test('weights as a spreadsheet writes them come back the same, or are refused by name', () => {
  const weights = fc.array(
    fc.nat(4e8).map((n) => (n % 3 ? n % 2000 : n) / 4),
    { minLength: 2, maxLength: 6 },
  );
  const grouped = (mark, point) => (x) =>
    x.toLocaleString('en-US').replace(/[,.]/g, (sign) => (sign === ',' ? mark : point));
  const formats = fc.constantFrom(
    String,
    (x) => `"${x}"`,
    (x) => x.toExponential().toUpperCase(),
    (x) => `${x}%`,
    (x) => `$${x}`,
    ...[',', ' ', '\u00a0', '\u202f', "'"].map((mark) => grouped(mark, '.')),
    ...['', ' ', '\u202f'].map((mark) => grouped(mark, ',')),
  );
  const separators = fc.constantFrom('\t', ';', '\n', '\r\n');
  const wrappers = fc.constantFrom('@', '\ufeff@\r\n', '```\n@\n```', 'weight\n@', '@\n\n');
  let read = 0;
  const check = (list, format, separator, wrapper, hole) => {
    const cells = list.map(format);
    const emptied = hole < list.length - 1 && list.length > 2;
    if (emptied) cells[hole] = '';
    const text = wrapper.replace('@', () => cells.join(separator));
    let result;
    try {
      result = parseList('weights', text);
    } catch (error) {
      return void expect(error.message).toMatch(/^weights.*(; |\. [A-Z])/);
    }
    read++;
    expect(result).toEqual(list);
  };
  const property = fc.property(weights, formats, separators, wrappers, fc.nat(12), check);
  fc.assert(property, { seed: 2, numRuns: 2000 });
  expect(read).toBeGreaterThan(400);
});

test('a single number takes a true minus sign, and no comma', () => {
  expect(parseNumber('mean', ' −2.5 ')).toBe(-2.5);
  expect(() => parseNumber('mean', '2,5')).toThrow('write decimals with a point');
  expect(() => parseNumber('mean', '')).toThrow('mean is empty');
});
