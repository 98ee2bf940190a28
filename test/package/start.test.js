// `npm start` as on a fresh Linux x64 machine. The dynamic linker's log shows what it really loads.
import { execFile, execFileSync } from 'node:child_process';
import {
  cpSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, normalize } from 'node:path';
import { promisify } from 'node:util';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { packed } from './installed.js';

const run = promisify(execFile);
const scratch = mkdtempSync(join(tmpdir(), 'fresh-'));
afterAll(() => rmSync(scratch, { recursive: true }));

async function unpack(cache = '') {
  const code = `import { unpackSwiftShader } from './scripts/swiftshader.js';
    console.log(unpackSwiftShader(process.argv[1] || undefined));`;
  return (await run(process.execPath, ['--input-type=module', '-e', code, cache])).stdout.trim();
}

/** Gives what `npm start` prints, the programs that ran, and each process's Vulkan libraries. */
async function start(settings) {
  const logs = mkdtempSync(join(scratch, 'logs-'));
  const env = {
    HOME: scratch,
    PATH: join(scratch, 'bin'),
    LD_LIBRARY_PATH: join(scratch, 'lib'),
    VK_DRIVER_FILES: join(scratch, 'none.json'),
    VK_ICD_FILENAMES: join(scratch, 'none.json'),
    VK_LOADER_LAYERS_DISABLE: '~all~',
    LD_DEBUG: 'libs',
    LD_DEBUG_OUTPUT: join(logs, 'log'),
    npm_config_update_notifier: 'false',
    ...settings,
  };
  const { stdout } = await run('npm', ['start'], { env });
  const texts = readdirSync(logs).map((name) => readFileSync(join(logs, name), 'utf8'));
  const libraries = texts.map((text) => [
    ...new Set(text.match(/(?<=calling init: ).*\/lib(vulkan|vk|Vk).*/g)?.map(normalize)),
  ]);
  const programs = texts.join('').match(/(?<=initialize program: ).*/g);
  return { stdout, programs, libraries: libraries.filter((each) => each.length > 0) };
}

/** The setting with which every Node process runs `code` first. */
function preload(code) {
  const path = join(scratch, 'preload.cjs');
  writeFileSync(path, code);
  return { NODE_OPTIONS: `--require "${path}"` };
}

function expectVerified(stdout) {
  expect(stdout).toMatch(/^Back end: gpu, .*SwiftShader.*a software adapter/im);
  expect(stdout.match(/^verify: \w+/gm)).toEqual(['verify: ok', 'verify: ok']);
}

describe.runIf(process.platform === 'linux' && process.arch === 'x64')('npm start', () => {
  // A copy of SwiftShader stands for the system's driver.
  const system = join(scratch, 'system');
  const systemDriver = {
    LD_LIBRARY_PATH: system,
    VK_DRIVER_FILES: join(system, 'vk_swiftshader_icd.json'),
  };
  let ours;

  beforeAll(async () => {
    // Packing builds dist/, once for all the test files.
    await packed();
    mkdirSync(join(scratch, 'bin'));
    for (const name of ['node', 'npm', 'sh']) {
      const path = execFileSync('sh', ['-c', `command -v ${name}`], { encoding: 'utf8' }).trim();
      symlinkSync(name === 'node' ? process.execPath : path, join(scratch, 'bin', name));
    }
    // The linker stops at this empty file, and never gets to the system's loader.
    mkdirSync(join(scratch, 'lib'));
    writeFileSync(join(scratch, 'lib/libvulkan.so.1'), '');
    const folder = await unpack();
    cpSync(folder, system, { recursive: true });
    ours = ['libvulkan.so.1', 'libvk_swiftshader.so'].map((name) => join(folder, name));
  });

  test('runs on the GPU with no browser, Vulkan driver or loader in reach', async () => {
    const { stdout, programs, libraries } = await start({});
    expectVerified(stdout);
    expect(new Set(libraries.flat())).toEqual(new Set(ours));
    expect(programs.filter((path) => !/(^|\/)(node|sh|env)$/.test(path))).toEqual([]);
  });

  test('prefers a hardware adapter', async () => {
    // The search for an adapter is the only process with no script, and is made to report hardware.
    const pretend = preload("if (!process.argv[1]) console.log('hardware');");
    const { stdout, libraries } = await start({ ...systemDriver, ...pretend });
    expectVerified(stdout);
    expect(new Set(libraries.flat().map(dirname))).toEqual(new Set([system]));
  });

  test("prefers SwiftShader from npm to the system's software adapter", async () => {
    const { stdout, libraries } = await start(systemDriver);
    expectVerified(stdout);
    // Only the first search for an adapter meets the system's.
    const others = libraries.filter((paths) => paths.join() !== ours.join());
    expect(others).toEqual([[expect.stringContaining(system), expect.stringContaining(system)]]);
    expect(libraries).toContainEqual(ours);
  });

  test.each([
    ['linux', 'arm64', 'mesa-vulkan-drivers'],
    ['darwin', 'arm64', 'Metal'],
    ['win32', 'x64', 'Direct3D 12'],
  ])('on %s %s with no adapter, says why and what to install', async (platform, arch, fix) => {
    const values = JSON.stringify({ platform: { value: platform }, arch: { value: arch } });
    const { stdout, libraries } = await start(
      preload(
        `if (process.argv[1]?.endsWith('start.js')) Object.defineProperties(process, ${values});`,
      ),
    );
    expect(stdout).toMatch(new RegExp(`^Back end: cpu.*not ${platform} ${arch}.*${fix}`, 'm'));
    expect(stdout).toContain('verify: no GPU output');
    expect(libraries).toEqual([]);
  });

  test('processes that unpack SwiftShader at once share one whole copy', async () => {
    const cache = join(scratch, 'cache');
    const folders = await Promise.all([cache, cache, cache, cache].map(unpack));
    expect(readdirSync(cache).map((name) => join(cache, name))).toEqual([...new Set(folders)]);
    const driver = readFileSync(join(folders[0], 'libvk_swiftshader.so'));
    expect(driver.equals(readFileSync(ours[1]))).toBe(true);
  });
});
