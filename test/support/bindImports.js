const NAMED_IMPORT = /^import \{([^}]*)\} from (['"](?:\.|webgpu-random)[^'"]*['"]);/gm;

/**
 * Vitest reads an imported name through a getter at each use, which is most of the time of the
 * twin's inner loops. This plugin reads it once. That is the same thing here, since no module of
 * ours is in a cycle or assigns to an export.
 */
export const bindImports = () => ({
  name: 'bind-imports',
  enforce: 'post',
  transform(source, id) {
    if (id.includes('/node_modules/')) return undefined;
    let count = 0;
    const code = source.replace(NAMED_IMPORT, (_, names, path) => {
      const module = `imported$${count++}`;
      return `import * as ${module} from ${path}; const {${names.replaceAll(' as ', ': ')}} = ${module};`;
    });
    // No line moves, so stack traces stay right.
    return { code, map: null };
  },
});
