// Installs the package outside the checkout, as a user would, and runs test/package/app against it.
import { createHash } from 'node:crypto';
import {
  cpSync,
  existsSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { build, createServer, preview } from 'vite';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { launchChrome } from '../../scripts/chrome.js';
import { packed, run } from './installed.js';
import { beforeRelease } from './versions.js';

// Random123's known answer for a zero key and counter, and two values that C++ requires.
const EXPECTED = {
  words: [0x6627e8d5, 0xe169c58d, 0xbc57ac4c, 0x9b00dbd8],
  ok: true,
  twister: 4123659995,
  die: 6,
  minstd: 48271,
  messages: 0,
};
const scratch = mkdtempSync(join(tmpdir(), 'webgpu-random-'));
const browser = await launchChrome();
afterAll(async () => {
  await browser.close();
  rmSync(scratch, { recursive: true });
});

/** A repository of the working tree's files, so that uncommitted changes are tested too. */
async function repository() {
  const folder = join(scratch, 'repository');
  const files = await run(
    '.',
    'git',
    'ls-files',
    '-z',
    '--cached',
    '--others',
    '--exclude-standard',
  );
  for (const file of files.split('\0').filter(existsSync)) cpSync(file, join(folder, file));
  await run(folder, 'git', 'init');
  await run(folder, 'git', 'add', '.');
  await run(folder, 'git', '-c', 'user.name=test', '-c', 'user.email=', 'commit', '-m', 'Test');
  return `git+${pathToFileURL(folder)}`;
}

async function resultsAt(server) {
  const page = await browser.newPage();
  try {
    await page.goto(server.resolvedUrls.local[0]);
    return await (await page.waitForFunction(() => window.results)).jsonValue();
  } finally {
    await page.close();
    await server.close();
  }
}

/** A copy of the app, with these packages installed. */
async function appWith(...packages) {
  const root = mkdtempSync(join(scratch, 'app-'));
  cpSync('test/package/app', root, { recursive: true });
  writeFileSync(join(root, 'package.json'), '{ "type": "module" }');
  await run(root, 'npm', 'install', '--no-audit', '--prefer-offline', ...packages);
  symlinkSync(resolve('node_modules/webgpu'), join(root, 'node_modules/webgpu'), 'junction');
  return root;
}

/** The hash of each file of the package, by its path. */
function installedIn(root) {
  const home = join(root, 'node_modules/webgpu-random');
  const hashOf = (path) => createHash('sha256').update(readFileSync(path)).digest('hex');
  return Object.fromEntries(
    readdirSync(home, { recursive: true })
      .filter((file) => statSync(join(home, file)).isFile())
      .map((file) => [file, hashOf(join(home, file))]),
  );
}

let root;
beforeAll(async () => {
  root = await appWith(await packed(), 'typescript@5.7');
});

test('the tarball type-checks under TypeScript 5.7 and 6, and runs in Node', async () => {
  const flags = '--strict --target es2022 program.ts'.split(' ');
  const tsc = (home, ...args) =>
    run(
      root,
      process.execPath,
      resolve(home, 'node_modules/typescript/bin/tsc'),
      ...flags,
      ...args,
    );
  await Promise.all([
    tsc(root, '--noEmit', '--module', 'nodenext'),
    tsc(root, '--noEmit', '--module', 'esnext', '--moduleResolution', 'bundler'),
    tsc('.', '--outDir', 'out', '--module', 'nodenext'),
  ]);
  expect(JSON.parse(await run(root, process.execPath, 'node.js'))).toEqual(EXPECTED);
});

test('it runs in a Vite app, on the page and in a worker, served and built', async () => {
  const config = {
    root,
    configFile: false,
    logLevel: 'error',
    server: { port: 0 },
    preview: { port: 0 },
  };
  const server = await (await createServer(config)).listen();
  expect(await resultsAt(server)).toEqual([EXPECTED, EXPECTED, true]);
  await build(config);
  expect(await resultsAt(await preview(config))).toEqual([EXPECTED, EXPECTED, true]);
});

// npm installs every development dependency for it, and builds the package again.
test.runIf(beforeRelease)(
  'a git URL installs the same bytes as the tarball',
  { timeout: 300_000 },
  async () => {
    const files = installedIn(await appWith(await repository()));
    expect(files).toHaveProperty([join('dist', 'index.js')]);
    expect(files).toEqual(installedIn(root));
  },
);
