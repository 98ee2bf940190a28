import { expect, test } from 'vitest';
import { bits, sobol } from 'webgpu-random';
import { stdEngine } from 'webgpu-random/std';

// Version 1 as users have stored it, before the 10,000th output, which the C++ standard states.
test.each([
  ['mt19937', 4123659995],
  ['mt19937-64', 9981545732273789042n],
  ['minstd', 399268537],
  ['minstd0', 1043618065],
  ['ranlux48', 249142670248501],
  ['knuth-b', 1112339016],
])('%s opens where it stood', (name, output) => {
  const text = `{"version":1,"name":"${name}","seed":{"default":true},"outputs":"9999","words":"0"}`;
  const opened = stdEngine(JSON.parse(text));
  expect(JSON.stringify(opened)).toBe(text);
  expect(opened.next()).toBe(output);

  for (const seed of [undefined, 7, 'text', [1, 2]]) {
    const engine = stdEngine(name, seed);
    engine.next();
    engine.discard(700);
    // Enough words for minstd to skip an output.
    engine.sample(bits(), name.startsWith('minstd') ? 100_000 : 30);
    engine.sample(sobol(), 3);
    const rest = (from) => [from.next(), from.next(sobol()), from.next(bits())];
    expect(rest(stdEngine(JSON.parse(JSON.stringify(engine))))).toEqual(rest(engine));
  }
});

test('an engine that could not be opened again is not saved', () => {
  const engine = stdEngine('minstd');
  engine.discard(2n ** 64n - 1n);
  expect(engine.toJSON().outputs).toBe('18446744073709551615');
  engine.next();
  expect(() => JSON.stringify(engine)).toThrow('over 18446744073709551615 cannot be saved');
});
