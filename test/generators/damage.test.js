import fc from 'fast-check';
import { expect, test } from 'vitest';
import { cpuRandom, discrete, distributionFromJSON, gradientNoise } from 'webgpu-random';
import { stdEngine } from 'webgpu-random/std';
import version1 from '../vectors/saved.json';

const labelled = discrete({ Zürich: 1, Bern: 3 }).toJSON();
const FORMATS = {
  distribution: {
    examples: [...version1.map(({ saved }) => saved), labelled],
    reopen: (text) => distributionFromJSON(text).toJSON(),
  },
  generator: {
    examples: [
      { seed: -5, stream: 12, offset: 345 },
      { seed: 'level 3', engine: 'threefry12' },
      { seed: [1, 20], engine: 'mt19937-parallel', lanes: 12 },
    ].map((options) => cpuRandom(options).save()),
    reopen: (text) => cpuRandom(JSON.parse(text)).save(),
  },
  'C++ engine': {
    examples: [stdEngine('minstd'), stdEngine('ranlux48', 12), stdEngine('mt19937', 'level 3')].map(
      (engine) => (engine.discard(345), engine.toJSON()),
    ),
    reopen: (text) => stdEngine(JSON.parse(text)).toJSON(),
  },
};

/** The result, or nothing if there was an error that names the function and a cause. */
function attempt(reopen, text) {
  try {
    return reopen(text);
  } catch (error) {
    expect(error.message, text).toMatch(/^\w+: .*(;|must)/);
  }
}

const pathsOf = (value) =>
  Object.entries(typeof value === 'object' && value ? value : {})
    .slice(0, Array.isArray(value) ? 2 : undefined)
    .flatMap(([key, item]) => [[key], ...pathsOf(item).map((path) => [key, ...path])]);

/** What editors, databases and other languages do to one field. */
const DAMAGES = [
  (owner, key) => (Array.isArray(owner) ? (owner[key] = null) : delete owner[key]),
  (owner, key) => (owner[key] = null),
  (owner, key) => (owner[key] = {}),
  (owner, key) => (owner[key] = []),
  (owner, key) => (owner[key] = [owner[key]]),
  (owner, key) => (owner[key] = { ...owner[key] }),
  (owner, key) => (owner[key] = JSON.stringify(owner[key])),
  (owner, key) => (owner[key] = Number(owner[key])),
  (owner, key) => {
    const value = owner[key];
    delete owner[key];
    owner[key.toUpperCase()] = value;
  },
];

test.each(Object.keys(FORMATS))(
  'a %s with a damaged field opens the same, or is refused',
  (kind) => {
    const { examples, reopen } = FORMATS[kind];
    const misread = [];
    for (const saved of examples) {
      // Any text is a label, and any text, number or list a seed, so another one is no damage.
      const paths = pathsOf(saved).filter((path) => !path.includes('labels'));
      for (const [path, damage] of paths.flatMap((path) => DAMAGES.map((each) => [path, each]))) {
        const copy = structuredClone(saved);
        damage(
          path.slice(0, -1).reduce((owner, key) => owner[key], copy),
          path.at(-1),
        );
        const text = JSON.stringify(copy);
        const result = attempt(reopen, text);
        const faithful = [JSON.stringify(saved), text].includes(JSON.stringify(result));
        if (result && !faithful) misread.push(`${text.slice(0, 200)} at ${path}`);
      }
    }
    expect(misread).toEqual([]);
  },
);

test.each(Object.keys(FORMATS))(
  'damaged text of a %s gives just what it says, or is refused',
  (kind) => {
    const { examples, reopen } = FORMATS[kind];
    const insert = fc.constantFrom(
      '',
      '',
      ' ',
      '\r\n',
      '\ufeff',
      '\0',
      ',',
      '"',
      '-',
      '.',
      'e',
      '7',
    );
    let opened = 0;
    const check = (saved, place, length, added) => {
      const whole = JSON.stringify(saved);
      const at = place % whole.length;
      const text = whole.slice(0, at) + added + whole.slice(at + length);
      let said;
      try {
        said = JSON.parse(text.trim());
      } catch {
        return void expect(() => reopen(text)).toThrow(SyntaxError);
      }
      const result = attempt(reopen, kind === 'distribution' ? text : text.trim());
      opened += Number(Boolean(result));
      // -0 is saved as 0.
      if (result) expect(JSON.stringify(result)).toBe(JSON.stringify(said));
    };
    const parts = [
      fc.constantFrom(...examples),
      fc.nat(1e4),
      fc.constantFrom(0, 1, 2, 9, 1e4),
      insert,
    ];
    fc.assert(fc.property(...parts.map(fc.noBias), check), { seed: 1, numRuns: 2000 });
    expect(opened).toBeGreaterThan(30);
  },
);

const text = JSON.stringify(labelled, null, '\t').replaceAll('\n', '\r\n');
const marked = `\ufeff${text}\r\n`;

test.each([
  ['text with a byte-order mark', marked],
  ['UTF-8', Buffer.from(marked)],
  ['an ArrayBuffer', new TextEncoder().encode(text).buffer],
  ['UTF-16', Buffer.from(marked, 'utf16le')],
  ['UTF-16 with no mark', Buffer.from(text, 'utf16le')],
  ['big-endian UTF-16', Buffer.from(marked, 'utf16le').swap16()],
])('a distribution opens from %s', (_, file) => {
  expect(distributionFromJSON(file).toJSON()).toEqual(labelled);
});

test('a legacy code page is refused, and not read as other labels', () => {
  expect(() => distributionFromJSON(Buffer.from(text, 'latin1'))).toThrow('is not UTF-8');
});

test("a generator's file opens as the error advises", () => {
  const file = `\ufeff${JSON.stringify(cpuRandom({ seed: 9 }).save())}\n`;
  expect(() => cpuRandom(file)).toThrow('JSON.parse(text.trim())');
  expect(() => gradientNoise(file)).toThrow('JSON.parse(text.trim())');
  expect(cpuRandom(JSON.parse(file.trim())).seed).toBe(9n);
});
