// The last release, built from git, so that a suite can time it beside today's code in one run.
import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';

/** Version 0.2.0. */
const COMMIT = '10d5e68';
const SOURCES = ['package.json', 'tsconfig.json', 'vite.config.ts', 'scripts', 'shaders', 'src'];
const root = resolve(import.meta.dirname, '..');

/** Gives the folder that has its dist/. A suite in the browser imports '/.cache/baseline/dist/index.js'. */
export function buildBaseline() {
  const folder = join(root, '.cache/baseline');
  const stamp = join(folder, COMMIT);
  if (existsSync(stamp)) return folder;
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder, { recursive: true });
  const input = execFileSync('git', ['archive', COMMIT, ...SOURCES], { cwd: root, maxBuffer: 1e9 });
  execFileSync('tar', ['-x'], { cwd: folder, input });
  execFileSync(process.execPath, [join(root, 'node_modules/vite/bin/vite.js'), 'build'], {
    cwd: folder,
  });
  writeFileSync(stamp, '');
  return folder;
}
