// `npm run layers` checks src/. This shows, on small trees, what its rules refuse.
import { spawnSync } from 'node:child_process';
import { cpSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';

const TREE = {
  'core/a.ts': 'export type A = 1;',
  'engines/b.ts': "import '../core/a.js'; export type B = 1;",
  'generators/c.ts': "import '../engines/b.js';",
  'newEntry/d.ts': "import '../generators/c.js';",
  'newEntry/leaf.ts': 'export {};',
  'backends/leaf.ts': 'export type Leaf = 1;',
  'index.ts': 'export {};',
};

function cruise(files) {
  const cwd = mkdtempSync(join(tmpdir(), 'layers-'));
  onTestFinished(() => rmSync(cwd, { recursive: true }));
  cpSync('tsconfig.json', join(cwd, 'tsconfig.json'));
  for (const [path, code] of Object.entries({ ...TREE, ...files })) {
    mkdirSync(dirname(join(cwd, 'src', path)), { recursive: true });
    writeFileSync(join(cwd, 'src', path), code);
  }
  const args = ['src', '--config', resolve('.dependency-cruiser.js')];
  return spawnSync(resolve('node_modules/.bin/depcruise'), args, { cwd, encoding: 'utf8' });
}

test('imports that point down pass', () => {
  expect(cruise({})).toMatchObject({ status: 0, stdout: expect.stringContaining('7 modules') });
});

test('upward imports of every kind fail, and so do cycles', () => {
  const { status, stdout } = cruise({
    'core/value.ts': "import '../engines/b.js';",
    'engines/type.ts': "import type { Leaf } from '../backends/leaf.js'; export type T = Leaf;",
    'engines/inline.ts': "export type T = import('../backends/leaf.js').Leaf;",
    'catalogue/dynamic.ts': "export const load = () => import('../backends/leaf.js');",
    'generators/entry.ts': "import '../newEntry/leaf.js';",
    'backends/byName.ts': "import 'webgpu-random';",
    'core/one.ts': "import type { Two } from './two.js'; export type One = Two[];",
    'core/two.ts': "import type { One } from './one.js'; export type Two = { one: One };",
  });
  expect(status).toBe(7);
  for (const file of ['value', 'type', 'inline', 'dynamic', 'entry', 'byName']) {
    expect(stdout).toMatch(new RegExp(`imports-upward: src/\\w+/${file}\\.ts`));
  }
  expect(stdout).toContain('cycle: src/core/one.ts');
});

test('features lie between the entry points and the layers', () => {
  const { status, stdout } = cruise({
    'wgsl/library.ts': "import '../noise/field.js';",
    'noise/field.ts': "import '../generators/c.js';",
    'scatter/density.ts': "import '../noise/field.js';",
    'selfTest/user.ts': "import '../wgsl/library.js';",
    'scatter/upward.ts': "import '../wgsl/library.js';",
    'generators/upward.ts': "import '../noise/field.js';",
  });
  expect(status).toBe(2);
  expect(stdout).toContain('scatter-imports-upward: src/scatter/upward.ts');
  expect(stdout).toContain('generators-imports-upward: src/generators/upward.ts');
});

test("only a framework's own entry point may import from it", () => {
  const { status, stdout } = cruise({
    'three/index.ts': "import './node.js';",
    'three/node.ts': 'export {};',
    'index.ts': "import './three/node.js';",
  });
  expect(status).toBe(1);
  expect(stdout).toContain('three-outside-its-entry: src/index.ts');
});
