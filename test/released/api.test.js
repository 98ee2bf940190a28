import { execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { resolve } from 'node:path';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { changedTypes } from './api.js';
import { entriesOf } from './entries.js';
import { releases } from './releases.js';

// Inside the checkout, where the frameworks' types are found.
mkdirSync('.cache', { recursive: true });
const folder = mkdtempSync(resolve('.cache/declarations-'));
beforeAll(() => {
  const flags = ['-p', 'tsconfig.build.json', '--noCheck', '--outDir', folder];
  execFileSync(process.execPath, ['node_modules/typescript/bin/tsc', ...flags]);
});
afterAll(() => rmSync(folder, { recursive: true }));

/** An edit of the declarations that makes each `[pattern, replacement]`, and notes those made. */
function editing(edits) {
  const unmade = new Set(edits);
  const edit = (text) =>
    edits.reduce((before, each) => {
      const after = before.replace(...each);
      if (after !== before) unmade.delete(each);
      return after;
    }, text);
  return { edit, unmade };
}

function typesOf({ has, json, text }) {
  const entries = entriesOf(json('exports'));
  const reports = Object.keys(entries).map((entry) => [entry, text(`${entry}.api.md`)]);
  const widened = has('widened') ? json('widened') : [];
  return { entries, reports: Object.fromEntries(reports), widened, program: text('program.ts') };
}

test.each(releases)('the API of $version is still offered', (release) => {
  expect(changedTypes(typesOf(release), folder).join('\n\n')).toBe('');
  expect(JSON.parse(readFileSync('package.json')).exports).toMatchObject(release.json('exports'));
});

test('each type that has widened has a step for upgrading', () => {
  const steps = readFileSync('docs/upgrading.md', 'utf8');
  const widened = releases.flatMap((release) => typesOf(release).widened);
  expect(widened).toContain('EngineName');
  expect(widened.filter((name) => !steps.includes(`\`${name}\``))).toEqual([]);
});

describe('the gate', () => {
  const { entries, reports, widened } = typesOf(releases.at(-1));
  // The frameworks' types take most of the time.
  const release = { entries: { root: entries.root, std: entries.std }, reports, widened };

  test('names each export that is removed, narrowed, widened or changed', () => {
    const breaks = {
      probabilityBuffer: [/export \{ probabilityBuffer \}.*/, ''],
      TableStatus: [
        /interface TableStatus\b/,
        '$& extends Gone {} interface Gone {} interface Was',
      ],
      seedWords: [/(function seedWords\(seed: )\w+/, '$1number'],
      Random: [/(fork\(stream: number) \| bigint(\): Random)/, '$1$2'],
      StdEngine: [/^ +discard\(/m, 'drop('],
      StdEngineName: [/\| 'knuth-b'/, "| 'knuth'"],
      SelfTestOptions: [/benchmark\?: boolean;/, ''],
      Verification: [/\bmaxError: number/, '$& | undefined'],
      EngineName: [/type EngineName =/, "$& 'added' |"],
      PoissonOptions: [/(interface PoissonOptions \{[^}]*mean: number)/, '$1 | string'],
      PickOptions: [/replace\?: boolean;/, '$& added?: number;'],
      Discrete: [/get parameters\(\): P;/, 'get parameters(): Partial<P>;'],
    };
    const { edit, unmade } = editing(Object.values(breaks));
    const changes = changedTypes(release, folder, edit).join('\n');
    expect([...unmade]).toEqual([]);
    for (const name of Object.keys(breaks)) expect(changes).toContain(`/* ${name} */`);
  });

  test('passes new exports, new methods and wider parameters', () => {
    const { edit, unmade } = editing([
      [/export \{ probabilityBuffer \}.*/, '$& export declare function added(): void;'],
      [/(function seedWords\(seed: \w+)/, '$1 | Date, more?: number'],
      [/^ +discard\(/m, 'added(): void; $&'],
    ]);
    expect(changedTypes(release, folder, edit)).toEqual([]);
    expect([...unmade]).toEqual([]);
  });
});
