// Deno's WebGPU compiles with naga, and runs on lavapipe where there is no GPU.
import { execFile } from 'node:child_process';
import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { promisify } from 'node:util';
import { installPackages } from './chrome.js';
import { withoutSwiftShader } from './swiftshader.js';

/** Installs Mesa's Vulkan drivers on a Linux machine that has none. */
export function ensureVulkan() {
  if (process.platform !== 'linux' || existsSync('/usr/share/vulkan/icd.d')) return;
  if (!installPackages(['mesa-vulkan-drivers'])) {
    throw new Error('A Vulkan driver is needed; run "sudo apt-get install mesa-vulkan-drivers"');
  }
}

/** Runs a script that prints JSON, and gives what it printed. */
export async function runInDeno(...args) {
  ensureVulkan();
  const launcher = createRequire(import.meta.url).resolve('deno/bin.cjs');
  const env = { XDG_RUNTIME_DIR: tmpdir(), ...withoutSwiftShader(), DENO_NO_UPDATE_CHECK: '1' };
  const flags = ['run', '--allow-read', '--allow-env', '--no-lock', '--unstable-webgpu'];
  const { stdout } = await promisify(execFile)(process.execPath, [launcher, ...flags, ...args], {
    env,
  });
  return JSON.parse(stdout);
}
