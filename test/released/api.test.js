import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { changedTypes, ENTRIES } from './api.js';
import { releases } from './releases.js';

const folder = mkdtempSync(join(tmpdir(), 'declarations-'));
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

describe.each(releases)('the API of $version', ({ text, json }) => {
  const reports = Object.fromEntries(
    Object.keys(ENTRIES).map((entry) => [entry, text(`${entry}.api.md`)]),
  );

  test('is still offered', () => {
    expect(changedTypes(reports, folder).join('\n\n')).toBe('');
    expect(JSON.parse(readFileSync('package.json')).exports).toMatchObject(json('exports'));
  });

  test('the gate names each export that is removed, narrowed or changed', () => {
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
      Discrete: [/get parameters\(\): P;/, 'get parameters(): Partial<P>;'],
    };
    const { edit, unmade } = editing(Object.values(breaks));
    const changes = changedTypes(reports, folder, edit).join('\n');
    expect([...unmade]).toEqual([]);
    for (const name of Object.keys(breaks)) expect(changes).toContain(`/* ${name} */`);
  });

  test('the gate passes additions and wider parameters', () => {
    const { edit, unmade } = editing([
      [/export \{ probabilityBuffer \}.*/, '$& export declare function added(): void;'],
      [/(function seedWords\(seed: \w+)/, '$1 | Date, more?: number'],
      [/^ +discard\(/m, 'added(): void; $&'],
      [/\| 'knuth-b'/, "$& | 'added'"],
      [/benchmark\?: boolean/, 'added?: number; $& | number'],
    ]);
    expect(changedTypes(reports, folder, edit)).toEqual([]);
    expect([...unmade]).toEqual([]);
  });
});
