// WebGPU in Node, from the `webgpu` package.
import { spawnSync } from 'node:child_process';
import { tmpdir } from 'node:os';
import { swiftShaderSettings } from './swiftshader.js';

const PROBE = `const gpu = (await import('webgpu')).create([]);
  const info = (await gpu.requestAdapter())?.info;
  if (info) console.log(info.isFallbackAdapter ? 'software' : 'hardware');
  process.exit();`;

const platform = () => `${process.platform} ${process.arch}`;
const hasSwiftShader = () => platform() === 'linux x64';

/**
 * 'hardware', 'software' or undefined. It asks a child process, because a failed search is noisy
 * and Vulkan reads its settings once.
 */
function adapterKind(settings) {
  const env = { ...process.env, ...settings };
  const options = { cwd: import.meta.dirname, env, encoding: 'utf8', timeout: 60_000 };
  const { stdout } = spawnSync(process.execPath, ['--input-type=module', '-e', PROBE], options);
  return /^(hard|soft)ware$/m.exec(stdout)?.[0];
}

/**
 * Points child processes at a hardware adapter, or else at SwiftShader from npm, or else at the
 * system's software adapter. False if there is none of those.
 */
export function chooseAdapter() {
  process.env.XDG_RUNTIME_DIR ??= tmpdir();
  const system = adapterKind({});
  if (system !== 'hardware' && hasSwiftShader()) {
    const settings = swiftShaderSettings();
    if (adapterKind(settings)) {
      Object.assign(process.env, settings);
      return true;
    }
  }
  return system !== undefined;
}

/** Why `chooseAdapter` found nothing, and what to install. */
export function whyNoAdapter() {
  if (hasSwiftShader()) {
    return (
      'WebGPU found no GPU, and SwiftShader from npm did not start. Install the Vulkan driver of ' +
      'your GPU. Both need a Linux with a recent glibc, such as Debian or Ubuntu.'
    );
  }
  const fixes = {
    linux:
      'the Vulkan driver of your GPU, or a software one: "sudo apt-get install mesa-vulkan-drivers"',
    darwin: 'a macOS with Metal, outside a virtual machine',
    win32: 'the Direct3D 12 driver of your GPU',
  };
  return (
    `WebGPU found no adapter, and SwiftShader from npm runs only on linux x64, not ${platform()}. ` +
    `Install ${fixes[process.platform] ?? 'Node on Linux, macOS or Windows'}.`
  );
}

/** Provides `navigator.gpu` and WebGPU's globals, as a browser does. */
export async function installWebGpu() {
  const { create, globals } = await import('webgpu');
  Object.assign(globalThis, globals);
  globalThis.navigator ??= {};
  navigator.gpu ??= create([]);
}

/** Gives a script WebGPU, if there is any adapter. Call it first, as it may start the script again. */
export async function useWebGpu() {
  const libraryPath = process.env.LD_LIBRARY_PATH;
  if (!chooseAdapter()) return false;
  // That path is read only when a process starts.
  if (process.env.LD_LIBRARY_PATH !== libraryPath) {
    const command = [...process.execArgv, ...process.argv.slice(1)];
    process.exit(spawnSync(process.execPath, command, { stdio: 'inherit' }).status ?? 1);
  }
  await installWebGpu();
  return true;
}
