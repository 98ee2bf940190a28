import { expect, test } from 'vitest';
import { parseList } from '../../demo/lab/parse.ts';

test.each([
  ['1\r\n\r\n5\r\n', 2, [1, 0, 5]],
  ['\n4\n5', 1, [0, 4, 5]],
  ['1\n4\n \n5\n\n', 3, [1, 4, 0, 5]],
])('the empty cell of the column %j is refused, and a 0 mends it', (text, line, mended) => {
  expect(() => parseList('weights', text)).toThrow(`line ${line} is empty; write 0 there`);
  expect(
    parseList(
      'weights',
      text
        .split('\n')
        .with(line - 1, '0')
        .join('\n'),
    ),
  ).toEqual(mended);
});

test.each(['1, 4,\n\n5', '1 4\n\n5', '1\n4\n5\n\n', '```\n1\n4\n5\n```', '[\n1\n4\n5\n]'])(
  '%j has no empty cell',
  (text) => {
    expect(parseList('weights', text)).toEqual([1, 4, 5]);
  },
);
