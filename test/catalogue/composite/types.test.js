import { resolve } from 'node:path';
import ts from 'typescript';
import { expect, test } from 'vitest';

test('results are typed by their keys', () => {
  const file = resolve(import.meta.dirname, 'types.ts');
  const { config } = ts.readConfigFile('tsconfig.json', ts.sys.readFile);
  const { options } = ts.parseJsonConfigFileContent(config, ts.sys, resolve('.'));
  const program = ts.createProgram([file], options);
  const errors = program.getSemanticDiagnostics(program.getSourceFile(file));
  expect(ts.formatDiagnostics(errors, ts.createCompilerHost(options))).toBe('');
});
