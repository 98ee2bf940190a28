// The raw files of the package, read from disk.
import { readdirSync, readFileSync } from 'node:fs';
import { moduleOf } from '../../scripts/shaders/module.js';
import * as declare from '../../src/core/shader/declare.js';
import { shaderOf } from '../../src/core/shader/link.js';

const paths = readdirSync('shaders', { recursive: true })
  .map((path) => path.replaceAll('\\', '/'))
  .filter((path) => path.endsWith('.wgsl') && !path.includes('kernels/'));

/** The text of every file but the kernels, by its path within shaders/. */
export const sources = Object.fromEntries(
  paths.map((path) => [path, readFileSync(`shaders/${path}`, 'utf8')]),
);

/** A `tables` option that binds, in `group`, each table that `wgsl()` offers. */
export function everyTable(group = 0) {
  const offered = paths.filter((path) => /^(distributions|engines)\//.test(path));
  const owners = offered.filter((path) => /^var<storage/m.test(sources[path]));
  const names = owners.map((path) => /(\w+?)(Workgroup)?\.wgsl/.exec(path)[1]);
  return Object.fromEntries(names.map((name, binding) => [name, { group, binding }]));
}

/** The names that WGSL declares at the start of a line, which in a file is the top level. */
export function topLevelNames(code) {
  const pattern = /^(?:fn|struct|const|alias|override|var<[^>]*>) (\w+)/gm;
  return [...code.matchAll(pattern)].map(([, name]) => name);
}

/** WGSL that imports nothing, as the build would make it into a `Shader`. */
export const shaderFrom = (code) =>
  shaderOf(
    moduleOf(code).calls.map((call) =>
      Array.isArray(call) ? declare[call[0]](...call.slice(1)) : call,
    ),
  );

/** The errors and warnings that compiling `code` gives. */
export async function complaints(device, code) {
  const { messages } = await device.createShaderModule({ code }).getCompilationInfo();
  return messages.map(({ lineNum, message }) => `${message}: ${code.split('\n')[lineNum - 1]}`);
}
