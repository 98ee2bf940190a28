// The TypeScript half of the reference: TypeDoc's Markdown, a page for each entry point.
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Application, ReflectionKind } from 'typedoc';
import { addPurposes, purposeOf, textOf } from './purposes.js';

const { exports } = JSON.parse(readFileSync('package.json', 'utf8'));
const entryPoints = Object.values(exports).flatMap((target) =>
  target.default ? [target.default.replace('dist', 'src').replace(/js$/, 'ts')] : [],
);

/** Sections that only repeat the signature above them, or name a class that is not exported. */
const REPEATS =
  /^#{4,6} (Returns|Inherited from|Overrides|Extends|Extended by|Type Parameters)\n(?:(?!#|<a |\*\*\*).*\n)*/gm;

/** The overload that has the example is the one to start with. */
function putExamplesFirst(project) {
  const rank = ({ comment }) => Number(!comment?.getTag('@example'));
  for (const { signatures } of project.getReflectionsByKind(ReflectionKind.FunctionOrMethod))
    signatures.sort((a, b) => rank(a) - rank(b));
}

/** The pages leave out a function's own properties, as `discrete.fromFunction`, so its comment gains them. */
function mentionProperties(project) {
  for (const { name, signatures, children } of project.getReflectionsByKind(
    ReflectionKind.Function,
  )) {
    for (const child of children ?? []) {
      const [{ parameters }] = child.signatures ?? child.type.declaration.signatures;
      // A bound function has one rest parameter, whose type names the real ones.
      const named = parameters.flatMap((each) => (each.flags.isRest ? each.type.elements : each));
      const call = `${name}.${child.name}(${named.map((each) => each.name).join(', ')})`;
      signatures[0].comment.summary.push(
        { kind: 'text', text: '\n\n' },
        { kind: 'code', text: `\`${call}\`` },
        { kind: 'text', text: ': ' },
        ...(child.comment ?? child.signatures[0].comment).summary,
      );
    }
  }
}

/** A table of an entry point's functions, but for those that the catalogue lists. */
function contents({ children }, catalogued) {
  const values = children.filter((each) =>
    each.kindOf([ReflectionKind.Function, ReflectionKind.Variable]),
  );
  const rows = values
    .filter(({ name }) => !catalogued.includes(name))
    .map((each) => {
      const purpose = purposeOf(textOf(each)).replaceAll('|', '\\|');
      return `| [\`${each.name}\`](#${each.name.toLowerCase()}) | ${purpose} |`;
    });
  const rest =
    rows.length < values.length
      ? ['', 'The distributions are in [the catalogue](distributions.md).']
      : [];
  return ['| name | what it is for |', '| - | - |', ...rows, ...rest].join('\n');
}

function tidy(name, page, table) {
  const entry = `webgpu-random${name === 'index.md' ? '' : `/${name.replace('.md', '')}`}`;
  return page
    .replace(/^# .*/, () => `# ${entry}\n\n${table}`)
    .replace(REPEATS, '')
    .replace(/^#+ (Get|Call) Signature\n\n/gm, '')
    .replace(/^(#+ Example|\*\*Example\*\*)\n\n/gm, '')
    .replace(/^\|.*`_types.*\n/gm, '')
    .replace(/\\?<`?ArrayBufferLike`?\\?>/g, '');
}

/** Gives `{ pages, describe }`: Markdown by file name, and the doc comments of a root function. */
export async function api(catalogued) {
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
    // TypeDoc and GitHub number repeated headings differently, so links go to anchors of their own.
    useHTMLAnchors: true,
    anchorPrefix: 'api-',
    kindSortOrder: ['Function', 'Variable', 'Class', 'Interface'],
    blockTagsPreserveOrder: ['@example'],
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
  putExamplesFirst(project);
  mentionProperties(project);
  const bare = addPurposes(project);
  if (bare.length > 0) console.warn(`These exports need a doc comment: ${bare.join(', ')}.`);
  await app.generateOutputs(project);
  const pages = project.children.map((entry) => {
    const name = `${entry.name}.md`;
    return [name, tidy(name, readFileSync(join(out, name), 'utf8'), contents(entry, catalogued))];
  });
  rmSync(out, { recursive: true });

  const root = project.children.find(({ name }) => name === 'index');
  function describe(name) {
    const { signatures } = root.children.find((child) => child.name === name);
    const parameters = signatures.flatMap((signature) => signature.parameters ?? []);
    const own = root.getChildByName(`${name[0].toUpperCase()}${name.slice(1)}Options`);
    const types = parameters.flatMap(({ type }) => type.types ?? type);
    const options = [...new Set([own, ...types.map((type) => type.reflection)])].flatMap(
      (each) => each?.children ?? [],
    );
    const first = parameters.slice(0, 1).map(({ name }) => [name, 'The first argument.']);
    const examples = signatures.flatMap(({ comment }) => comment?.getTags('@example') ?? []);
    return {
      examples: examples.map(({ content }) => textOf({ comment: { summary: content } })),
      summary: [...new Set(signatures.map(textOf))].filter(Boolean).join('\n\n'),
      options: new Map([...first, ...options.map((option) => [option.name, textOf(option)])]),
    };
  }
  return { pages: Object.fromEntries(pages), describe };
}
