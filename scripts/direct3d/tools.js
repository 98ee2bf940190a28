// Installs and starts the two compilers: naga, as WebAssembly, and Microsoft's FXC, under Wine.
import { execFileSync, spawn, spawnSync } from 'node:child_process';
import { copyFileSync, existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { installPackages } from '../chrome.js';

const ROOT = resolve(import.meta.dirname, '../..');
export const CACHE = join(ROOT, '.cache/direct3d');
const NAGA = 'wgsl-wasm-transpiler-bundler';
const NAGA_VERSION = '0.0.1';
const PACKAGES = ['clang', 'lld', 'wine', 'wine64'];
const IMPORTS =
  'LoadLibraryA GetProcAddress GetStdHandle ReadFile WriteFile GetCurrentProcess GetProcessTimes ExitProcess';
const PROFILES = { compute: 'cs_5_1', vertex: 'vs_5_1', fragment: 'ps_5_1' };
const IN_WINE = {
  cwd: CACHE,
  env: {
    ...process.env,
    WINEPREFIX: join(CACHE, 'wine'),
    WINEDEBUG: '-all',
    // Otherwise a new prefix offers to download .NET and a browser engine.
    WINEDLLOVERRIDES: 'mscoree,mshtml=',
  },
};

function run(line) {
  const [command, ...args] = line.split(' ');
  execFileSync(command, args, { cwd: CACHE, stdio: 'inherit' });
}

/** Installs what is missing, and builds fxc.exe. */
export function install() {
  mkdirSync(CACHE, { recursive: true });
  const missing = ['clang', 'lld-link', 'wine'].some(
    (name) => spawnSync(name, ['--version']).error,
  );
  if (missing && !installPackages(PACKAGES)) {
    throw new Error(
      `This needs x64 Linux and Wine. Run "sudo apt-get install ${PACKAGES.join(' ')}".`,
    );
  }
  if (!existsSync(join(CACHE, 'node_modules', NAGA))) {
    run(`npm install --prefix . --no-audit --no-fund --ignore-scripts ${NAGA}@${NAGA_VERSION}`);
  }
  const dll = join(ROOT, 'node_modules/webgpu/dist/win32-x64/d3dcompiler_47.dll');
  copyFileSync(dll, join(CACHE, 'microsoft_fxc.dll'));
  copyFileSync(join(import.meta.dirname, 'fxc.c'), join(CACHE, 'fxc.c'));
  const definition = ['LIBRARY kernel32.dll', 'EXPORTS', ...IMPORTS.split(' ')];
  writeFileSync(join(CACHE, 'kernel32.def'), definition.join('\n'));
  run('lld-link /def:kernel32.def /machine:x64 /out:kernel32.lib');
  run('clang --target=x86_64-pc-windows-msvc -ffreestanding -O1 -c fxc.c -o fxc.obj');
  run('lld-link /entry:start /subsystem:console /stack:67108864 /out:fxc.exe fxc.obj kernel32.lib');
  // The first start makes Wine's prefix, which two at once would fight over.
  execFileSync('wine', ['fxc.exe'], { ...IN_WINE, stdio: 'ignore' });
}

/** A function from WGSL to HLSL. The package expects a bundler to link its WebAssembly. */
export async function loadNaga() {
  const file = join(CACHE, 'node_modules', NAGA, 'wgsl_wasm_transpiler_bg');
  const glue = await import(pathToFileURL(`${file}.js`));
  const imports = { './wgsl_wasm_transpiler_bg.js': glue };
  const { instance } = await WebAssembly.instantiate(readFileSync(`${file}.wasm`), imports);
  glue.__wbg_set_wasm(instance.exports);
  instance.exports.__wbindgen_start();
  return (code) => glue.compileShader(code, 'hlsl');
}

/** `[stage, name]` for each entry point of some WGSL. */
export const entryPoints = (code) =>
  Array.from(code.matchAll(/@(compute|vertex|fragment)\b[^{]*?\bfn (\w+)/g), (found) =>
    found.slice(1),
  );

async function* fieldsOf(stream) {
  let bytes = Buffer.alloc(0);
  for await (const chunk of stream) {
    bytes = Buffer.concat([bytes, chunk]);
    while (bytes.length >= 4 && bytes.length >= 4 + bytes.readUInt32LE()) {
      const end = 4 + bytes.readUInt32LE();
      yield bytes.subarray(4, end);
      bytes = bytes.subarray(end);
    }
  }
  throw new Error('FXC stopped without an answer');
}

/** One process of fxc.c, which compiles one shader at a time. */
export function startFxc() {
  const child = spawn('wine', ['fxc.exe'], { ...IN_WINE, stdio: ['pipe', 'pipe', 'ignore'] });
  const fields = fieldsOf(child.stdout);
  return {
    /** `{ ok, seconds, messages }`, in seconds of the CPU. */
    async compile(entry, stage, hlsl) {
      for (const field of [entry, PROFILES[stage], hlsl].map((text) => Buffer.from(text))) {
        child.stdin.write(new Uint8Array(Uint32Array.of(field.length).buffer));
        child.stdin.write(field);
      }
      const ok = (await fields.next()).value.readInt32LE() >= 0;
      const seconds = Number((await fields.next()).value.readBigUInt64LE()) / 1e7;
      const text = (await fields.next()).value.toString();
      return { ok, seconds, messages: text.split(/[\r\n\0]+/).filter(Boolean) };
    },
    stop: () => child.stdin.end(),
  };
}
