// Turns API Extractor's report of a release into a program that calls each of its functions, and reads
// and builds each of its types, for tsc to check against today's declarations. So new exports, new
// overloads and moved declarations pass, which a diff of reports would refuse.
import ts from 'typescript';

/** Sets of our own functions. Like a class, only the library builds one, so it may gain members. */
const MADE_BY_US = /(Node|Functions)$|^Table$/;
/** Too involved for tsc to compare with a copy. A release's own program uses instances of them. */
const INCOMPARABLE = ['Mixture', 'Struct'];

const COMPILER = {
  strict: true,
  skipLibCheck: true,
  noEmit: true,
  target: ts.ScriptTarget.ES2022,
  module: ts.ModuleKind.ESNext,
  moduleResolution: ts.ModuleResolutionKind.Bundler,
  lib: ['lib.es2022.d.ts', 'lib.dom.d.ts'],
  types: [],
};

const has = (node, flag) => (ts.getCombinedModifierFlags(node) & flag) !== 0;
const isExported = (node) => has(node, ts.ModifierFlags.Export);
const texts = (nodes = []) => nodes.map((node) => node.getText()).join(', ');
const angled = (text) => (text ? `<${text}>` : '');
const generics = (node) => angled(texts(node.typeParameters));
const applied = (node) => angled(texts(node.typeParameters?.map(({ name }) => name)));

function parse(report) {
  const code = /```ts([^]*)```/.exec(report)[1];
  return ts.createSourceFile('report.d.ts', code, ts.ScriptTarget.Latest, true).statements;
}

/**
 * A class's instances as an interface. Methods become properties, since tsc lets a method's
 * parameters narrow. Only the types of classes are exported, so nobody can call a constructor.
 */
function shapeOf(node) {
  const methods = new Map();
  const fields = [];
  for (const member of node.members) {
    if (ts.isConstructorDeclaration(member) || has(member, ts.ModifierFlags.Static)) continue;
    if (!ts.isMethodDeclaration(member)) {
      fields.push(member.getText().replace(/^(readonly \w+) =/, '$1:'));
      continue;
    }
    const name = member.name.getText();
    const call = `${generics(member)}(${texts(member.parameters)}): ${member.type.getText()};`;
    methods.set(name, (methods.get(name) ?? '') + call);
  }
  const base = node.heritageClauses?.[0].types[0].getText();
  const members = [...fields, ...[...methods].map(([name, calls]) => `${name}: { ${calls} };`)];
  return `interface Released${node.name.text}${generics(node)}
    ${base ? `extends Released${base}` : ''} { ${members.join('\n')} }`;
}

const nameOf = (node) => (node.declarationList?.declarations[0] ?? node).name?.text;

/** The report's declaration, but with classes, and types that have widened, standing for today's. */
function restate(node, homes, widened) {
  if (ts.isImportDeclaration(node)) return node.getText();
  const name = nameOf(node);
  const today = `${homes.get(name) ?? 'rootToday'}.${name}${applied(node)}`;
  const alias = (meaning) => `type ${name}${generics(node)} = ${meaning};`;
  if (ts.isClassDeclaration(node)) {
    return `${shapeOf(node)}\n${alias(homes.has(name) ? today : `Released${name}${applied(node)}`)}`;
  }
  const declaration = `declare ${node.getText().replace(/^(export|declare) /, '')}`;
  if (![...widened, ...INCOMPARABLE].includes(name)) return declaration;
  return `${declaration.replace(name, `Released${name}`)}\n${alias(today)}`;
}

/** Statements that compile only if today's export can stand in for the released one. */
function claims(node, entry, widened) {
  const name = nameOf(node);
  if (ts.isFunctionDeclaration(node) || ts.isVariableStatement(node)) {
    return [`${entry}.${name} satisfies typeof ${name};`];
  }
  if (ts.isModuleDeclaration(node) || INCOMPARABLE.includes(name)) return [];
  const [isClass, isWider] = [ts.isClassDeclaration(node), widened.includes(name)];
  const isBuilt = !isClass && !MADE_BY_US.test(name);
  const hasKeys = !(node.type && ts.isUnionTypeNode(node.type));
  const fits = (from, to) => `(${generics(node)}(value: ${from}): ${to} => value);`;
  // The second form leaves the type arguments to their defaults.
  const forms = node.typeParameters?.every((each) => each.default)
    ? [applied(node), '']
    : [applied(node)];
  return forms.flatMap((form) => {
    const then = `${isClass || isWider ? 'Released' : ''}${name}${form}`;
    const now = `${entry}.${name}${form}`;
    // An optional member can come or go unseen by all but `keyof`.
    const [keysThen, keysNow] = [then, now].map((type) => `keyof Required<${type}>`);
    return [
      isBuilt && fits(then, now),
      !isWider && fits(now, then),
      hasKeys && fits(keysThen, keysNow),
      hasKeys && isBuilt && !isWider && fits(keysNow, keysThen),
    ].filter(Boolean);
  });
}

function programOf(entry, reports, { entries, widened }) {
  const homes = new Map(
    Object.entries(reports).flatMap(([home, nodes]) =>
      nodes.filter(isExported).map((node) => [nameOf(node), `${home}Today`]),
    ),
  );
  return [
    ...Object.entries(entries).map(
      ([name, file]) => `import * as ${name}Today from './${file}.js';`,
    ),
    ...reports[entry].map((node) => restate(node, homes, widened)),
    ...reports[entry]
      .filter(isExported)
      .flatMap((node) =>
        claims(node, `${entry}Today`, widened).map((line) => `/* ${nameOf(node)} */ ${line}`),
      ),
  ].join('\n');
}

/** Parsed files by their text, as TypeScript's own libraries are most of the work. */
const parsed = new Map();

/**
 * How the declarations in `folder` break a release. It has the files of its `entries`, their `reports`,
 * the types that a later release `widened`, and perhaps a user's `program`. `edit` changes the text of
 * each declaration file first.
 */
export function changedTypes(release, folder, edit = (text) => text) {
  const reports = Object.fromEntries(
    Object.keys(release.entries).map((entry) => [entry, parse(release.reports[entry])]),
  );
  const home = folder.replaceAll('\\', '/');
  const files = new Map(
    Object.keys(reports).map((entry) => [
      `${home}/${entry}.claims.ts`,
      programOf(entry, reports, release),
    ]),
  );
  if (release.program) files.set(`${home}/program.ts`, release.program);
  const paths = {
    'webgpu-random': [`${home}/index.d.ts`],
    'webgpu-random/*': [`${home}/*/index.d.ts`],
  };
  const host = ts.createCompilerHost(COMPILER);
  host.getSourceFile = (path, version) => {
    const read = () => (path.startsWith(home) ? edit(host.readFile(path)) : host.readFile(path));
    const text = files.get(path) ?? read();
    if (parsed.get(path)?.text !== text) parsed.set(path, ts.createSourceFile(path, text, version));
    return parsed.get(path);
  };
  const program = ts.createProgram([...files.keys()], { ...COMPILER, paths }, host);
  return [...files.keys()]
    .map((path) => program.getSourceFile(path))
    .flatMap((file) => [
      ...program.getSyntacticDiagnostics(file),
      ...program.getSemanticDiagnostics(file),
    ])
    .map(({ file, start, messageText }) => {
      const line = file.text.split('\n')[file.getLineAndCharacterOfPosition(start).line];
      return `${line}\n${ts.flattenDiagnosticMessageText(messageText, '\n')}`;
    });
}
