// The TypeScript half of the reference: TypeDoc's Markdown, a page for each entry point.
import { mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Application, Comment } from 'typedoc';

const { exports } = JSON.parse(readFileSync('package.json', 'utf8'));
const entryPoints = Object.values(exports).flatMap((target) =>
  target.default ? [target.default.replace('dist', 'src').replace(/js$/, 'ts')] : [],
);

/** Sections that only repeat the signature above them, or name a class that is not exported. */
const REPEATS =
  /^#{4,6} (Returns|Inherited from|Overrides|Extends|Extended by|Type Parameters)\n(?:(?!#|\*\*\*).*\n)*/gm;

function tidy(name, page) {
  const entry = `webgpu-random${name === 'index.md' ? '' : `/${name.replace('.md', '')}`}`;
  return page
    .replace(/^# .*/, `# ${entry}`)
    .replace(REPEATS, '')
    .replace(/^#+ (Get|Call) Signature\n\n/gm, '')
    .replace(/^\|.*`_types.*\n/gm, '')
    .replace(/\\?<`?ArrayBufferLike`?\\?>/g, '');
}

/** Gives `{ pages, describe }`: Markdown by file name, and the doc comments of a root function. */
export async function api() {
  const out = mkdtempSync(join(tmpdir(), 'reference-'));
  const app = await Application.bootstrapWithPlugins({
    entryPoints,
    out,
    tsconfig: 'tsconfig.build.json',
    plugin: ['typedoc-plugin-markdown'],
    router: 'module',
    readme: 'none',
    logLevel: 'Error',
    skipErrorChecking: true,
    disableSources: true,
    excludeInternal: true,
    excludeExternals: true,
    hideBreadcrumbs: true,
    hidePageHeader: true,
    useCodeBlocks: true,
    groupOrder: ['Functions', 'Variables', 'Classes', 'Interfaces', '*'],
    parametersFormat: 'table',
    interfacePropertiesFormat: 'table',
    classPropertiesFormat: 'table',
    tableColumnSettings: {
      hideInherited: true,
      hideOverrides: true,
      hideModifiers: true,
      hideDefaults: true,
    },
  });
  const project = await app.convert();
  await app.generateOutputs(project);
  const pages = readdirSync(out)
    .filter((name) => name !== 'README.md')
    .map((name) => [name, tidy(name, readFileSync(join(out, name), 'utf8'))]);
  rmSync(out, { recursive: true });

  const root = project.children.find(({ name }) => name === 'index');
  const textOf = ({ comment }) => Comment.combineDisplayParts(comment?.summary);
  function describe(name) {
    const { signatures } = root.children.find((child) => child.name === name);
    const parameters = signatures.flatMap((signature) => signature.parameters ?? []);
    const own = root.getChildByName(`${name[0].toUpperCase()}${name.slice(1)}Options`);
    const types = parameters.flatMap(({ type }) => type.types ?? type);
    const options = [...new Set([own, ...types.map((type) => type.reflection)])].flatMap(
      (each) => each?.children ?? [],
    );
    const first = parameters.slice(0, 1).map(({ name }) => [name, 'The first argument.']);
    return {
      summary: [...new Set(signatures.map(textOf))].filter(Boolean).join('\n\n'),
      options: new Map([...first, ...options.map((option) => [option.name, textOf(option)])]),
    };
  }
  return { pages: Object.fromEntries(pages), describe };
}
