import { dirname, relative, resolve } from 'node:path';
import type { Plugin } from 'vite';
import { moduleOf } from './shaders/module.js';
import { shorten } from './shaders/shorten.js';

const SHADERS = resolve(import.meta.dirname, '../shaders');
const CORE = resolve(import.meta.dirname, '../src/core/shader');

const json = JSON.stringify;

/**
 * Turns a file of shaders/ into a module that exports a `Shader`. WESL imports become ES imports,
 * so a user's bundler drops the WGSL of distributions that are not used. A build also shortens local names.
 */
export function wgslPlugin(): Plugin {
  let building = false;
  return {
    name: 'wgsl',
    configResolved({ command }) {
      building = command === 'build';
    },
    transform(source: string, id: string): { code: string; map: null } | undefined {
      if (!id.endsWith('.wgsl') || relative(SHADERS, id).startsWith('..')) return undefined;
      const from = (folder: string, file: string): string =>
        json(`./${relative(dirname(id), resolve(folder, file)).replaceAll('\\', '/')}`);
      const { text, calls, imports } = moduleOf(building ? shorten(source, id) : source, id);
      // Only wgsl() needs the generator, and it brings it. So a bundle that only fills has none.
      const files = imports.filter((file: string) => file !== 'generator.wgsl');
      const names = files.map((_: string, i: number) => `import${i}`);
      const declarations = calls.map((call: object) =>
        Array.isArray(call)
          ? `/* @__PURE__ */ declare.${call[0]}(${json(call.slice(1)).slice(1, -1)})`
          : json(call),
      );
      // Nothing asks about a kernel's types, and plain text is smaller.
      const shader = /kernels[\\/]/.test(relative(SHADERS, id))
        ? `{ code: ${json(text)}, imports: [${names.join()}] }`
        : `/* @__PURE__ */ shaderOf([${declarations.join(',\n')}], [${names.join()}])`;
      const code = [
        `import * as declare from ${from(CORE, 'declare.ts')};`,
        `import { shaderOf } from ${from(CORE, 'link.ts')};`,
        ...files.map(
          (file: string, i: number) => `import ${names[i]} from ${from(SHADERS, file)};`,
        ),
        `export default ${shader};`,
      ];
      return { code: code.join('\n'), map: null };
    },
  };
}
