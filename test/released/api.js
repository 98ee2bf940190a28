// Turns API Extractor's report of a release into claims about today's types, for tsc to check.
// So additions, wider parameters and moved declarations pass, which a diff of reports would refuse.
import ts from 'typescript';

export const ENTRIES = { root: 'index', wgsl: 'wgsl/index', std: 'std/index' };

/** Lists of names that may grow, though they are also results. */
const OPEN_LISTS = ['EngineName', 'ShaderEngine', 'StdEngineName'];
/** Types that callers write, so that today's must accept the release's. */
const WRITTEN = /Options$|^Saved|^(Seed|TableBinding|Values)$/;
/** Types that callers only write, so that they may get wider. */
const ONLY_WRITTEN = /Options$|^(Seed|TableBinding)$/;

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

/** The report's declaration, but with classes and open lists standing for today's. */
function restate(node, homes) {
  const name = node.name?.text;
  const today = homes.has(name) && `${homes.get(name)}.${name}${applied(node)}`;
  if (ts.isClassDeclaration(node)) {
    const meaning = today || `Released${name}${applied(node)}`;
    return `${shapeOf(node)}\ntype ${name}${generics(node)} = ${meaning};`;
  }
  if (OPEN_LISTS.includes(name)) {
    return `type Released${name} = ${node.type.getText()};\ntype ${name} = ${today};`;
  }
  return `declare ${node.getText().replace(/^export /, '')}`;
}

/** Statements that compile only if today's export can stand in for the released one. */
function claims(node, entry) {
  const name = node.name.text;
  if (ts.isFunctionDeclaration(node)) return [`${entry}.${name} satisfies typeof ${name};`];
  if (ts.isModuleDeclaration(node)) return [];
  const isList = OPEN_LISTS.includes(name);
  const released = `${isList || ts.isClassDeclaration(node) ? 'Released' : ''}${name}`;
  const fits = (from, to) => `(${generics(node)}(value: ${from}): ${to} => value);`;
  // The second pair leaves the type arguments to their defaults.
  const forms = node.typeParameters?.every((each) => each.default)
    ? [applied(node), '']
    : [applied(node)];
  return forms.flatMap((form) => {
    const [then, now] = [released + form, `${entry}.${name}${form}`];
    return [
      (isList || WRITTEN.test(name)) && fits(then, now),
      !isList && !ONLY_WRITTEN.test(name) && fits(now, then),
      // An optional member can go without harm to either of those.
      name !== 'Seed' && fits(`keyof ${then}`, `keyof ${now}`),
    ].filter(Boolean);
  });
}

function claimsFile(entry, reports) {
  const homes = new Map(
    Object.entries(reports).flatMap(([home, nodes]) =>
      nodes.filter(isExported).map((node) => [node.name.text, `${home}Today`]),
    ),
  );
  return [
    ...Object.entries(ENTRIES).map(
      ([name, file]) => `import * as ${name}Today from './${file}.js';`,
    ),
    ...reports[entry].map((node) => restate(node, homes)),
    ...reports[entry]
      .filter(isExported)
      .flatMap((node) =>
        claims(node, `${entry}Today`).map((line) => `/* ${node.name.text} */ ${line}`),
      ),
  ].join('\n');
}

/** Parsed files by their text, as TypeScript's own libraries are most of the work. */
const parsed = new Map();

/**
 * How the declarations in `folder` break the release whose reports are given by entry.
 * `edit` changes the text of each declaration file first.
 */
export function changedTypes(reportTexts, folder, edit = (text) => text) {
  const reports = Object.fromEntries(
    Object.entries(reportTexts).map(([entry, text]) => [entry, parse(text)]),
  );
  const home = folder.replaceAll('\\', '/');
  const files = new Map(
    Object.keys(reports).map((entry) => [`${home}/${entry}.claims.ts`, claimsFile(entry, reports)]),
  );
  const host = ts.createCompilerHost(COMPILER);
  host.getSourceFile = (path, version) => {
    const read = () => (path.startsWith(home) ? edit(host.readFile(path)) : host.readFile(path));
    const text = files.get(path) ?? read();
    if (parsed.get(path)?.text !== text) parsed.set(path, ts.createSourceFile(path, text, version));
    return parsed.get(path);
  };
  const program = ts.createProgram([...files.keys()], COMPILER, host);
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
