// What an editor offers inside the options of wgsl(), as TypeScript's language service tells it.
import { readdirSync, readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import ts from 'typescript';
import { expect, test } from 'vitest';
import { everyTable } from '../support/wgslFiles.js';

const file = resolve('src/typed.ts');
const source = `import { type TableBinding, wgsl } from './wgsl/index.js';
  declare const names: string[], tables: Record<string, TableBinding>;
  wgsl({ include: names, tables });
  wgsl({ include: ['/*include*/'], tables: { /*tables*/ } });`;

const { compilerOptions } = JSON.parse(readFileSync('tsconfig.json', 'utf8'));
const { options } = ts.convertCompilerOptionsFromJson(
  { ...compilerOptions, lib: ['ES2022'], types: [] },
  '.',
);
const read = (path) => (resolve(path) === file ? source : ts.sys.readFile(path));
const service = ts.createLanguageService({
  ...ts.sys,
  useCaseSensitiveFileNames: undefined,
  getCompilationSettings: () => options,
  getScriptFileNames: () => [file],
  getScriptVersion: () => '1',
  getScriptSnapshot: (path) => ts.ScriptSnapshot.fromString(read(path) ?? ''),
  getDefaultLibFileName: ts.getDefaultLibFilePath,
});
const offeredAt = (mark) =>
  service
    .getCompletionsAtPosition(file, source.indexOf(mark))
    .entries.map(({ name }) => name)
    .sort();

test('include offers every file', () => {
  const names = readdirSync('shaders/distributions').map((name) => name.replace('.wgsl', ''));
  expect(offeredAt('/*include*/')).toEqual([...names, 'mt19937'].sort());
});

test('tables offers every file that reads a buffer', () => {
  expect(offeredAt('/*tables*/')).toEqual(Object.keys(everyTable()).sort());
});

test('plain strings still compile', () => {
  expect(service.getSemanticDiagnostics(file).map(({ messageText }) => messageText)).toEqual([]);
});
