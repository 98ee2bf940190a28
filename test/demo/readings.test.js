import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parseNumber } from '../../demo/lab/cells.ts';
import { readingsOf } from '../../demo/lab/readings.ts';

/** The one reading of a text. It throws what the page would show. */
function only(text, shape = 'list') {
  const readings = readingsOf('weights', text, shape);
  if (readings.length > 1) throw new Error(`asks: ${readings.map(({ name }) => name).join(' | ')}`);
  if (readings[0].fault) throw new Error(`weights${readings[0].fault}`);
  return readings[0];
}

const choices = (text) =>
  Object.fromEntries(
    readingsOf('weights', text, 'list').map(({ name, rows, fault }) => [name, fault ?? rows[0]]),
  );

test.each([
  '1, 4, 5',
  '1,4,5',
  '1 4  5',
  '1\t4\t5',
  '1;4; 5;',
  '1, 4; 5',
  '1, 4 5',
  '1\r\n4\r\n5\r\n\r\n',
  '1\r4\r5',
  '1, 4,\n\n5',
  '1,\n4,\n5,',
  '\ufeff[1, 4,\n 5]',
  '"1","4","5"',
  '1.0, +4., .5e1',
  '１，４，５',
  '```csv\n1,4,5\n```',
  '```\n1\n4\n5\n```',
  '(1, 4, 5)',
  '[\n\t1,\n\t4,\n\t5\n]',
  '[\n1\n4\n5\n]',
  'weights = np.array([1,4,5])',
  'new Float32Array([1, 4, 5]);',
  '1\u00a04\u00a05',
  'Weight\n1\n4\n5',
  'Sales 2024\n1\n4\n5',
  'Weight (kg)\n1\n4\n5',
  'Weight\t1\t4\t5',
  'Weight,,\n1,,\n4,,\n5,,\n,,\n,,\n',
  '1,4,5\n,,\n,,',
  '\t1\n\t4\n\t5',
  '100%\n400 %\n500%',
  '$1\n$4\n$5',
  '1 €\n4 €\n5 €',
])('%j is 1, 4 and 5', (text) => {
  expect(only(text)).toMatchObject({ rows: [[1, 4, 5]], labels: undefined });
});

test.each([
  'Iron sword\t1\nBow\t4\nAxe\t5',
  'Item,Weight\nIron sword,1\nBow,4\nAxe,5\n,\n,',
  'Loot table\n\nItem;Weight\nIron sword;1,0\n;\nBow;4,0\nAxe;5,0\nTotal;10,0',
  'Weight,Item\n1,"Iron sword"\n4,Bow\n5,Axe',
  'Iron sword\tBow\tAxe\n1\t4\t5',
  'Item\tIron sword\tBow\tAxe\tTotal\nWeight\t1\t4\t5\t10',
  '| Item | Weight |\n|---|--:|\n| Iron sword | 1 |\n| Bow | 4 |\n| Axe | 5 |',
  'Iron sword: 1\nBow: 4\nAxe: 5',
  '{"Iron sword":1,"Bow":4,"Axe":5}',
  "{\n  'Iron sword': 1,\n  Bow: 4,\n  Axe: 5,\n}",
])('%j has names for labels', (text) => {
  expect(only(text)).toMatchObject({ rows: [[1, 4, 5]], labels: ['Iron sword', 'Bow', 'Axe'] });
});

test.each([
  ['2023\t2024\t2025\n10\t30\t60', [10, 30, 60], ['2023', '2024', '2025']],
  ['18-24\t25-34\n10\t30', [10, 30], ['18-24', '25-34']],
  ['2024-01-01,10\n2024-01-02,30', [10, 30], ['2024-01-01', '2024-01-02']],
  ['name,weight\nItem 1,10\nItem 2,30', [10, 30], ['Item 1', 'Item 2']],
  ['Anteil\n12,5%\n87,5%', [0.125, 0.875]],
  ['12,5%\t87,5%', [0.125, 0.875]],
  ['0,5\n1\n2,25', [0.5, 1, 2.25]],
  ['0,5 0,25', [0.5, 0.25]],
  ['0,5;2', [0.5, 2]],
  ['"1,5","2"', [1.5, 2]],
  ['1.234,5\t2', [1234.5, 2]],
  ['1,234.5\t2', [1234.5, 2]],
  ['4\n1 200\n5', [4, 1200, 5]],
  ['100 200 300', [100, 200, 300]],
  ['1.250\n2', [1.25, 2]],
])('%j is %j', (text, values, labels) => {
  expect(only(text)).toMatchObject({ rows: [values], labels });
});

test('a table of several columns of numbers has a reading for each', () => {
  expect(choices('10\t5\n20\t3\n30\t2')).toEqual({
    'column 1': [10, 20, 30],
    'column 2': [5, 3, 2],
    'row by row': [10, 5, 20, 3, 30, 2],
  });
  expect(choices('1\t10\n2\t\n3\t60')).toEqual({
    'column 1': [1, 2, 3],
    'column 2': ', row 2, column 2 is empty; write 0 there, or remove it',
    'row by row': ', row 2, column 2 is empty; write 0 there, or remove it',
  });
  expect(choices('item,2023,2024\nbow,1,2\naxe,3,4')).toMatchObject({
    'column 3 "2024"': [2, 4],
    'row 2 "bow"': [1, 2],
  });
  expect(choices('1 2 3\n4 5')['row by row']).toEqual([1, 2, 3, 4, 5]);
});

test.each([
  ['12,5%\n87,5%', [0.125, 0.875], [12, 87]],
  ['1,5', [1.5], [1, 5]],
  ['1,5, 2,5', [1.5, 2.5], [1, 5, 2, 5]],
  ['1,234\n950', [1234, 950], [1.234, 950]],
  ['a;1.234\nb;950', [1234, 950], [1.234, 950]],
  ['100,200,300', [100200300], [100, 200, 300]],
  ['1 200\n2 300', [1200, 2300], [200, 300]],
  ['1\u202f234', [1234], [1, 234]],
  ['bow 0,5\naxe 0,25', [0.5, 0.25], [5, 25]],
  ['1\tUSD 10\n2\tUSD 20', [1, 2], expect.stringContaining('"USD 10"')],
  ['1\t10 kg\n2\t20 kg', [1, 2], expect.stringContaining('"10 kg"')],
])('%j could be %j or %j, so the page must ask', (text, ...readings) => {
  expect(Object.values(choices(text))).toEqual(expect.arrayContaining(readings));
});

test.each([
  [' \n', 'weights is empty'],
  ['0x10', 'weights has no number in "0x10"'],
  ['1, two', 'weights, cell 2 is "two"'],
  ['1O\n4\n5', 'weights, row 1 is "1O"'],
  ['N/A\n4\n5', 'weights, row 1 is "N/A"'],
  ['about 12\n4\n5', 'row 1 is "about 12"'],
  ['Item,Weight\nbow,unknown\naxe,3\nmace,4', 'row 2, column 2 is "unknown"'],
  ['a,b,c\nNaN,2,3', 'row 2, column 1 is "NaN"'],
  ['1,,3', 'cell 2 is empty'],
  [',2,3,4', 'cell 1 is empty'],
  ['\t2\t3', 'cell 1 is empty'],
  ['1\t\t3', 'cell 2 is empty'],
  ['1\n""\n3', 'row 2 is empty'],
  ['1,\n,3', 'cell 2 is empty'],
  ['1\r\n\r\n5\r\n', 'row 2 is empty; write 0 there'],
  ['\n4\n5', 'row 1 is empty'],
  ['1\n4\n \n5\n\n', 'row 3 is empty'],
  ['bow,\naxe,3\nmace,4', 'row 1, column 2 is empty'],
  ['bow,1\naxe,3\nmace,', 'row 3, column 2 is empty'],
  ['a,b,c\n1,,3', 'row 2, column 2 is empty'],
  ['a,b,c\n1,x,3', 'row 2, column 2 is "x"'],
  ['Anteil\n1,5\n2,5\nx', 'row 4 is "x"'],
  ['1,5\t2.5', 'write decimals with a point'],
  ['(5)\n2', 'row 1 is "(5)"'],
  ['(5)\n(2)', 'has no number'],
  ['30 000 4', 'write thousands with no separator'],
  ['1,a\n2,"b\n3,c', 'a quote that is never closed'],
  ['1 '.repeat(1e6 + 1), 'this page takes 2000000'],
])('bad list %# is refused', (text, message) => {
  expect(() => only(text)).toThrow(message);
});

test('a matrix keeps its rows, and vertices are read row by row', () => {
  for (const text of [
    '1,0\n0,2',
    '[[1, 0], [0, 2]]',
    '(1, 0)\n(0, 2)',
    '\tx\ty\nx\t1\t0\ny\t0\t2',
  ]) {
    expect(only(text, 'matrix').rows.join(' '), text).toBe('1,0 0,2');
  }
  expect(only('x y z\n0 0 1\n2 0 3', 'grid').rows).toEqual([[0, 0, 1, 2, 0, 3]]);
});

test('any numbers come back through any unambiguous separator', () => {
  const numbers = fc.array(fc.double({ min: 0, noNaN: true }), { minLength: 1 });
  const separators = fc.constantFrom(', ', ' ', '\t', ';', '\n', ',\r\n');
  const property = fc.property(numbers, separators, (list, separator) => {
    expect(only(list.join(separator)).rows).toEqual([list]);
  });
  fc.assert(property, { seed: 1 });
});

test('weights as a spreadsheet writes them are among the readings, and a hole is never skipped', () => {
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
    (x) => `${100 * x}%`,
    (x) => `$${x}`,
    ...[',', ' ', '\u00a0', '\u202f', "'"].map((mark) => grouped(mark, '.')),
    ...['', ' ', '\u202f'].map((mark) => grouped(mark, ',')),
  );
  const layouts = fc.constantFrom(
    ...['\t', ';', '\n', '\r\n'].map((separator) => (cells) => cells.join(separator)),
    (cells) => cells.map((cell, i) => `item ${i}\t${cell}`).join('\n'),
    (cells) => `${cells.map((_, i) => `item ${i}`).join('\t')}\n${cells.join('\t')}`,
  );
  const wrappers = fc.constantFrom('@', '\ufeff@\r\n', '```\n@\n```', 'weight\n@', '@\n\n');
  let unasked = 0;
  const check = (list, format, layout, wrapper, hole) => {
    const cells = list.map(format);
    const emptied = hole < list.length - 1 && list.length > 2;
    if (emptied) cells[hole] = '';
    const text = wrapper.replace('@', () => layout(cells));
    const readings = Object.values(choices(text));
    expect(readings, text).toContainEqual(emptied ? expect.stringContaining('is empty') : list);
    if (readings.length === 1) unasked++;
  };
  const property = fc.property(weights, formats, layouts, wrappers, fc.nat(12), check);
  fc.assert(property, { seed: 2, numRuns: 2000 });
  expect(unasked).toBeGreaterThan(1800);
});

test('a single number takes a true minus sign and a percent sign, and no comma', () => {
  expect(parseNumber('mean', ' −2.5 ')).toBe(-2.5);
  expect(parseNumber('p', '7%')).toBe(0.07);
  expect(() => parseNumber('mean', '2,5')).toThrow('write decimals with a point');
  expect(() => parseNumber('mean', '')).toThrow('mean is empty');
});
