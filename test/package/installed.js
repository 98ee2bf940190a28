// The tarball, installed once beside the frameworks, and apps that use it as a user's would.
import { execFile } from 'node:child_process';
import { cpSync, existsSync, mkdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { promisify } from 'node:util';
import { createServer } from 'vite';
import { inject } from 'vitest';
import { launchChrome } from '../../scripts/chrome.js';

const FRAMEWORKS = [
  'three',
  '@types/three',
  'typegpu',
  '@typegpu/noise',
  '@babylonjs/core',
  '@vue/reactivity',
];
const folder = inject('installFolder');

/** Gives what a program prints, which its error has too. */
export async function run(cwd, command, ...args) {
  try {
    return (await promisify(execFile)(command, args, { cwd })).stdout;
  } catch (error) {
    throw new Error(`${error.message}${error.stdout}`, { cause: error });
  }
}

/** The path of the tarball. */
export async function packed() {
  const { version } = JSON.parse(readFileSync('package.json'));
  const tarball = join(folder, `webgpu-random-${version}.tgz`);
  if (!existsSync(tarball)) await run('.', 'npm', 'pack', '--pack-destination', folder);
  return tarball;
}

/**
 * Copies the folder `source` into a project that has the package, and gives the copy's path. Frameworks
 * have the versions of the lock file, but for those in `versions`, which npm installs with the package.
 */
export async function installApp(source, versions = {}, ...npmFlags) {
  const peers = Object.entries(versions).map(([name, version]) => `${name}@${version}`);
  const project = join(folder, ['project', ...Object.values(versions)].join('-'));
  if (!existsSync(project)) {
    const tarball = await packed();
    mkdirSync(project);
    writeFileSync(join(project, 'package.json'), '{ "type": "module" }');
    await run(
      project,
      'npm',
      'install',
      '--no-audit',
      '--prefer-offline',
      tarball,
      ...peers,
      ...npmFlags,
    );
    for (const name of FRAMEWORKS.filter((each) => !versions[each])) {
      const link = join(project, 'node_modules', name);
      mkdirSync(dirname(link), { recursive: true });
      symlinkSync(resolve('node_modules', name), link, 'junction');
    }
  }
  const root = join(project, basename(source));
  cpSync(source, root, { recursive: true });
  return root;
}

/** Throws what TypeScript finds wrong with a file of an installed app. */
export function typeCheck(root, file) {
  const flags = '--noEmit --strict --skipLibCheck --target es2022 --module nodenext'.split(' ');
  return run(root, process.execPath, resolve('node_modules/typescript/bin/tsc'), ...flags, file);
}

/**
 * Serves an installed app with Vite, and opens its index.html in Chromium. `complaints` collects the
 * page's errors and warnings.
 */
export async function openApp(root) {
  const server = await createServer({
    root,
    configFile: false,
    logLevel: 'error',
    cacheDir: join(root, '.vite'),
    server: { host: '127.0.0.1', port: 0, hmr: false, watch: null },
  });
  const [browser] = await Promise.all([launchChrome(), server.listen()]);
  const page = await browser.newPage();
  const complaints = [];
  page.on('pageerror', (error) => complaints.push(error.message));
  page.on('console', (line) => {
    if (['error', 'warn'].includes(line.type())) complaints.push(line.text());
  });
  await page.goto(server.resolvedUrls.local[0], { timeout: 0 });
  return { page, complaints, close: () => Promise.all([browser.close(), server.close()]) };
}
