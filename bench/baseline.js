// The last release, built from git, so that a suite can time it beside today's code in one run.
import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { build } from 'vite';

/** Version 0.2.0. */
const COMMIT = '10d5e68';
const SOURCES = ['package.json', 'tsconfig.json', 'vite.config.ts', 'scripts', 'shaders', 'src'];
const root = resolve(import.meta.dirname, '..');

/** Gives the folder that has its dist/. A suite in the browser imports '/.cache/baseline/dist/index.js'. */
export async function buildBaseline() {
  const folder = join(root, '.cache/baseline');
  const stamp = join(folder, COMMIT);
  if (existsSync(stamp)) return folder;
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder, { recursive: true });
  const input = execFileSync('git', ['archive', COMMIT, ...SOURCES], { cwd: root, maxBuffer: 1e9 });
  execFileSync('tar', ['-x'], { cwd: folder, input });
  await build({ root: folder, logLevel: 'error' });
  writeFileSync(stamp, '');
  return folder;
}
