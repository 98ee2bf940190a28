// `npm run reference`: writes docs/reference from the source. With `--check`, fails if that is stale.
import { mkdirSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { createServer } from 'vite';
import { api } from './api.js';
import { distributionsPage } from './distributions.js';
import { plots as drawPlots } from './plots.js';
import { shadersPage } from './shaders.js';

const FOLDER = 'docs/reference';

const CONTENTS = `# Reference

These pages are made from the source by \`npm run reference\`.

| page | has |
| - | - |
| [Distributions](distributions.md) | each one's use, plot, parameters, limits and method |
| [WGSL functions](shaders.md) | what your shaders can call |
| [\`webgpu-random\`](index.md) | generators, distributions, noise, scatter and checks |
| [\`webgpu-random/wgsl\`](wgsl.md) | the shader library's host side |
| [\`webgpu-random/glsl\`](glsl.md) | the same library for WebGL2 |
| [\`webgpu-random/three\`](three.md) | nodes and fills for three.js |
| [\`webgpu-random/typegpu\`](typegpu.md) | functions and fills for TypeGPU |
| [\`webgpu-random/ports\`](ports.md) | the numbers of cuRAND and PyTorch |
| [\`webgpu-random/std\`](std.md) | C++'s engines on the CPU |

Examples leave out their imports, and a test runs each one. Their names come from these entry points,
or from \`three/webgpu\`, \`three/tsl\` (also as \`TSL\`) and \`typegpu\`. \`device\` is a \`GPUDevice\`, \`renderer\`
a \`WebGPURenderer\`, and \`root\` a TypeGPU root. A comment after \`console.log\` is what it prints.

A *word* is 32 random bits. The *twin* is the CPU code that gives a GPU's numbers. A *flip* is a rare
draw that a GPU rounds the other way, and that is as good as the twin's: see
[\`Verification\`](index.md#verification).
`;

async function load(...paths) {
  const server = await createServer({
    server: { middlewareMode: true, ws: false, watch: null },
    optimizeDeps: { noDiscovery: true },
  });
  const modules = await Promise.all(paths.map((path) => server.ssrLoadModule(`/src/${path}.ts`)));
  await server.close();
  return modules;
}

/** The text of every file, by its path within the folder. */
async function reference() {
  const [library, { listLaws }, { samplerOf }, signatures] = await load(
    'index',
    'catalogue/definitions',
    'core/distribution',
    'wgsl/signatures',
  );
  const laws = listLaws();
  const catalogued = laws.map(({ name }) => name);
  const { pages, describe } = await api(catalogued);
  const plots = drawPlots(library, laws);
  const functions = signatures.publicFunctions();
  return new Map([
    ...Object.entries(pages),
    ['README.md', CONTENTS],
    ['distributions.md', distributionsPage(laws, { describe, plots, functions, samplerOf })],
    ['shaders.md', shadersPage({ library, functions, catalogued, describe })],
    ...Object.entries(plots).map(([name, svg]) => [join('plots', `${name}.svg`), svg]),
  ]);
}

function staleFiles(files) {
  const stored = readdirSync(FOLDER, { recursive: true }).filter((path) =>
    statSync(join(FOLDER, path)).isFile(),
  );
  return [...new Set([...stored, ...files.keys()])].filter(
    (path) =>
      !stored.includes(path) || readFileSync(join(FOLDER, path), 'utf8') !== files.get(path),
  );
}

const files = await reference();
if (process.argv.includes('--check')) {
  const stale = staleFiles(files);
  console.log(
    stale.length
      ? `Stale in ${FOLDER}: ${stale.join(', ')}. Run "npm run reference".`
      : 'The reference is current.',
  );
  process.exitCode = Number(stale.length > 0);
} else {
  rmSync(FOLDER, { recursive: true, force: true });
  mkdirSync(join(FOLDER, 'plots'), { recursive: true });
  for (const [path, text] of files) writeFileSync(join(FOLDER, path), text);
}
