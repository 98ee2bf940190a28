// What a compute shader costs on an AMD GPU, on a machine that has none. Dawn makes SPIR-V, and Mesa's
// RADV compiles it for a named chip and estimates the busy cycles for 64 invocations. It counts both
// sides of a branch and guesses a loop's turns, so compare straight-line code only.
import { execFileSync, spawn, spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { once } from 'node:events';
import * as fs from 'node:fs';
import { availableParallelism, tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { installPackages } from '../../scripts/chrome.js';
import { swiftShaderSettings } from '../../scripts/swiftshader.js';

/** Mesa's name for a chip of each architecture. */
export const CHIPS = { 'GCN 4': 'polaris10', 'RDNA 2': 'navi21', 'RDNA 3': 'gfx1100' };

const HERE = import.meta.dirname;
const CACHE = resolve(HERE, '../../.cache/amd');
const STATISTICS = join(CACHE, 'statistics');
const DRIVERS = '/usr/share/vulkan/icd.d';
const PACKAGES = 'gcc libc6-dev libvulkan-dev spirv-tools glslang-tools mesa-vulkan-drivers';

function radv() {
  const name =
    fs.existsSync(DRIVERS) &&
    fs.readdirSync(DRIVERS).find((n) => /^radeon_icd.(x86_64.)?json/.test(n));
  return name && join(DRIVERS, name);
}

/** Installs what is missing, and builds statistics.c. */
export function install() {
  const missing =
    ['cc', 'spirv-as', 'glslangValidator'].some((name) => spawnSync(name, ['--version']).error) ||
    !fs.existsSync('/usr/include/vulkan/vulkan.h') ||
    !radv();
  if (missing && !installPackages(PACKAGES.split(' '))) {
    throw new Error(`The suite "amd" needs x64 Linux. Run "sudo apt-get install ${PACKAGES}".`);
  }
  fs.mkdirSync(CACHE, { recursive: true });
  execFileSync('cc', [join(HERE, 'statistics.c'), '-o', STATISTICS, '-lvulkan']);
}

/** What a program prints. That goes through a file, since Dawn drops what a full pipe refuses. */
async function output(command, args, settings, withErrors) {
  const path = join(CACHE, `${crypto.randomUUID()}.log`);
  const log = fs.openSync(path, 'w');
  const env = { XDG_RUNTIME_DIR: tmpdir(), ...process.env, ...settings };
  const child = spawn(command, args, { env, stdio: ['ignore', log, withErrors ? log : 'inherit'] });
  const [status] = await once(child, 'close');
  fs.closeSync(log);
  const text = fs.readFileSync(path, 'utf8');
  fs.rmSync(path);
  if (status !== 0) throw new Error(`${command} failed:\n${text.slice(-2000)}`);
  return text;
}

/** The results of `work` on batches of `items`, joined in order, with a batch running on each core. */
async function inBatches(items, work) {
  const cores = availableParallelism();
  const size = Math.min(Math.ceil(items.length / cores), 40);
  const results = [];
  let next = 0;
  const worker = async () => {
    while (next * size < items.length) {
      const batch = next++;
      results[batch] = await work(items.slice(batch * size, (batch + 1) * size));
    }
  };
  await Promise.all(Array.from({ length: cores }, worker));
  return results.flat();
}

/** The bindings of a shader, as statistics.c takes them. */
function kindsOf(assembly) {
  const groups = [];
  for (const [, id, binding] of assembly.matchAll(/OpDecorate (%\S+) Binding (\d+)/g)) {
    const [, group] = new RegExp(`OpDecorate ${id} DescriptorSet (\\d+)`).exec(assembly);
    const [, pointer, space] = new RegExp(`${id} = OpVariable (\\S+) (\\w+)`).exec(assembly);
    const [, type] = new RegExp(`${pointer} = OpTypePointer \\w+ (\\S+)`).exec(assembly);
    const sampled = new RegExp(`${type} = OpTypeImage .* 1 Unknown`).test(assembly);
    (groups[group] ??= [])[binding] =
      { Uniform: 'u', StorageBuffer: 's' }[space] ?? (sampled ? 't' : 'i');
  }
  return Array.from(groups, (kinds = []) => Array.from(kinds, (kind = 's') => kind).join('')).join(
    '/',
  );
}

async function translateWgsl(shaders) {
  for (const { path, code } of shaders) fs.writeFileSync(`${path}.wgsl`, code);
  const args = [join(HERE, 'dump.js'), ...shaders.map(({ path }) => `${path}.wgsl`)];
  const dumps = (await output(process.execPath, args, swiftShaderSettings(), true))
    .split('; SPIR-V')
    .slice(1);
  if (dumps.length !== shaders.length)
    throw new Error(`Dawn printed ${dumps.length} of ${shaders.length} shaders`);
  shaders.forEach(({ path }, i) => {
    const input = `;${dumps[i].slice(0, dumps[i].lastIndexOf('OpFunctionEnd'))}OpFunctionEnd`;
    execFileSync('spirv-as', ['--target-env', 'spv1.4', '-', '-o', `${path}.spv`], { input });
    fs.writeFileSync(`${path}.kinds`, kindsOf(input));
  });
}

function translateGlsl({ path, code }) {
  const names = ['-e', 'dawn_entry_point', '--source-entrypoint', 'main'];
  execFileSync('glslangValidator', ['-V', '--stdin', '-S', 'comp', ...names, '-o', `${path}.spv`], {
    input: code,
  });
  fs.writeFileSync(`${path}.kinds`, 'us');
}

async function compile(paths, chip) {
  const args = paths.flatMap((path) => [`${path}.spv`, fs.readFileSync(`${path}.kinds`, 'utf8')]);
  const settings = { VK_DRIVER_FILES: radv(), VK_ICD_FILENAMES: radv(), RADV_FORCE_FAMILY: chip };
  const text = await output(STATISTICS, args, settings, !process.env.LISTING);
  return text.match(/^\{.*/gm).map((line) => {
    const found = JSON.parse(line);
    return {
      cycles: found['Inverse Throughput'],
      registers: found.VGPRs,
      // Scratch memory holds spilled registers, and arrays that could not be kept in registers.
      spills: found['Scratch size'] + 4 * found['Spilled SGPRs'],
    };
  });
}

/**
 * For each shader, `{ cycles, registers, spills }` on each of `chips`. `spills` is in bytes. A shader
 * is WGSL with one entry point, or GLSL with a uniform and a storage buffer. SPIR-V is kept in .cache.
 */
export async function costs(codes, chips = Object.keys(CHIPS)) {
  const dawn = fs.readFileSync(resolve(HERE, '../../node_modules/webgpu/package.json'));
  const pathOf = (code) =>
    join(CACHE, createHash('sha256').update(dawn).update(code).digest('hex').slice(0, 16));
  const fresh = [...new Set(codes)]
    .map((code) => ({ code, path: pathOf(code), glsl: /^#version/m.test(code) }))
    .filter(({ path }) => !fs.existsSync(`${path}.kinds`));
  fresh.filter(({ glsl }) => glsl).forEach(translateGlsl);
  await inBatches(
    fresh.filter(({ glsl }) => !glsl),
    translateWgsl,
  );

  const results = codes.map(() => ({}));
  for (const chip of chips) {
    const found = await inBatches(codes.map(pathOf), (paths) => compile(paths, CHIPS[chip]));
    found.forEach((cost, i) => (results[i][chip] = cost));
  }
  return results;
}
