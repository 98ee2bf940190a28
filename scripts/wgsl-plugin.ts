import { dirname, relative, resolve } from 'node:path';
import type { Plugin } from 'vite';

const SHADERS = resolve(import.meta.dirname, '../shaders');
const WESL_IMPORT = /^(?:@else )?import package::((?:\w+::)+)(?:\w+|\{[^}]*\});/gm;
/** Here every WESL condition is false. What depends on one takes a single line. */
const CONDITIONAL = /^@(?:el)?if\(\w+\) .*|^@else /gm;

/**
 * Turns a file of shaders/ into a module that exports a `Shader`. WESL imports become ES imports,
 * so a user's bundler drops the WGSL of distributions that are not used.
 */
export function wgslPlugin(): Plugin {
  return {
    name: 'wgsl',
    transform(source: string, id: string): { code: string; map: null } | undefined {
      if (!id.endsWith('.wgsl') || relative(SHADERS, id).startsWith('..')) return undefined;
      const modules = [...source.matchAll(WESL_IMPORT)].map(([, module = '']) => module);
      // Only wgsl() needs the generator, and it brings it. So a bundle that only fills has none.
      const imports = modules
        .filter((module) => module !== 'generator::')
        .map((module) => {
          const file = resolve(SHADERS, `${module.slice(0, -2).replaceAll('::', '/')}.wgsl`);
          return `./${relative(dirname(id), file).replaceAll('\\', '/')}`;
        });
      const code = source
        .replace(WESL_IMPORT, '')
        .replace(CONDITIONAL, '')
        .replace(/\/\/.*/g, '')
        .replace(/\s*\n\s*/g, '\n')
        .trim();
      const names = imports.map((_, i) => `import${i}`);
      const lines = imports.map((path, i) => `import ${names[i]} from ${JSON.stringify(path)};`);
      lines.push(`export default { code: ${JSON.stringify(code)}, imports: [${names.join()}] };`);
      return { code: lines.join('\n'), map: null };
    },
  };
}
