import fc from 'fast-check';
import { expect, test } from 'vitest';
import { distributionFromJSON, mixture, normal, sobol, struct, uniform } from 'webgpu-random';
import { readJSON } from '../../src/core/json.js';

test.each([
  ['{"version":1,}', 'line 1, column 13: nothing follows a comma; remove it'],
  ['\ufeff{"weights":[1,2, ]}', 'line 1, column 16: nothing follows a comma'],
  ['\r\n{\r\n  "a": 1,\r\n}', 'line 3, column 9: nothing follows a comma'],
  ['{\n  "a": 1\n  "b": 2}', 'line 3, column 3: "\\"b\\": 2}" is not expected'],
  ["{'a':1}", 'line 1, column 2: "\'a\':1}" is not expected'],
  ['{"a":NaN}', 'line 1, column 6: "NaN}" is not expected'],
  ['{"a":1} // note', 'line 1, column 9: "// note" is not expected'],
  ['{"a":[1,', 'line 1, column 9: the text ends early'],
  ['', 'line 1, column 1: the text ends early'],
])('the fault in %j is found', (text, message) => {
  expect(() => distributionFromJSON(text)).toThrow(`json is not valid JSON at ${message}`);
});

test('a fault is found where it was put, in any JSON', () => {
  const property = fc.property(fc.jsonValue(), fc.nat(), (value, choice) => {
    // An indented line never ends inside a token.
    const lines = JSON.stringify([value], null, 1).split('\n');
    const at = choice % lines.length;
    const place = `line ${at + 1}, column ${lines[at].length + 1}: "@`;
    lines[at] += '@';
    expect(() => readJSON('read', lines.join('\n'))).toThrow(place);
  });
  fc.assert(property, { seed: 1, numRuns: 300 });
});

const within = (name, before, after) => [
  `{"version":1,"name":"${name}","parameters":{${before}`,
  `${after}}}`,
];

test.each([
  ['mixtures', ...within('mixture', '"parts":[{"weight":1,"distribution":', '}]')],
  ['structs', ...within('struct', '"byteOffsets":null,"byteStride":null,"fields":[["a",', ']]')],
  ['sobols', ...within('sobol', '"distribution":', '')],
  ['arrays', '[', ']'],
])('20,000 nested %s are refused, as text or parsed', (_, open, close) => {
  const text = open.repeat(20_000) + JSON.stringify(normal()) + close.repeat(20_000);
  for (const json of [text, JSON.parse(text)]) {
    expect(() => distributionFromJSON(json)).toThrow('nests over 100 arrays and objects deep');
  }
  expect(() => distributionFromJSON(text.slice(0, -1))).toThrow('the text ends early');
});

test('the deepest distributions that can be made still open', () => {
  const deepest = (wrap) => Array.from({ length: 8 }).reduce(wrap, uniform());
  for (const made of [
    deepest((inner) => struct({ a: [[[[inner]]]] })),
    sobol({ distribution: deepest((distribution) => mixture([{ weight: 1, distribution }])) }),
  ]) {
    expect(distributionFromJSON(JSON.stringify(made)).equals(made)).toBe(true);
  }
});
