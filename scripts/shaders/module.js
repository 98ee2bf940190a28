// A file of WGSL as the library holds it at run time: calls of src/core/shader/declare.ts.
import { parse, textOf } from './parse.js';

const tight = (text) =>
  text
    .replace(/\/\/.*/g, '')
    .replace(/\s*\n\s*/g, '\n')
    .trim();

const sourceOf = (module, declaration) => tight(textOf(module, declaration).replace(/^@else /, ''));

const spelled = ({ written, type }) =>
  type.space === 'function' ? `&${written.slice(written.indexOf(',') + 1, -1).trim()}` : written;

const typesOf = (list) => Object.fromEntries(list.map((each) => [each.name, spelled(each)]));

/** `[builder, ...arguments]`, or `{ name, text }` for what no builder writes, such as an attribute. */
function callOf(module, declaration) {
  const { kind, name, written, parameters, members, body, space } = declaration;
  const text = sourceOf(module, declaration);
  const call = (builder, ...args) => [builder, name, ...args];
  const head = module.code.slice(declaration.start, body?.start ?? declaration.end);
  if (/@(?!else)/.test(tight(head))) return { name, text };
  if (kind === 'fn') {
    const statements = tight(textOf(module, body).slice(1, -1));
    return call('fn', typesOf(parameters), statements, ...(written ? [written] : []));
  }
  if (kind === 'struct') return call('struct', typesOf(members));
  if (space === 'storage' && declaration.access === 'read') {
    return call('table', written.slice('array<'.length, -1));
  }
  if (kind !== 'const') return { name, text };
  const value = text.slice(text.indexOf('=') + 1, -1).trim();
  return written ? { name, text, value: `${written}(${value})` } : call('constant', value);
}

/** `{ text, calls, imports }`, where an import is the path of a file within shaders/. */
export function moduleOf(source, name) {
  const module = parse(source, name);
  const all = [...module.globals.values()];
  return {
    text: all.map((each) => sourceOf(module, each)).join('\n'),
    calls: all.map((each) => callOf(module, each)),
    imports: module.imports.map((path) => `${path.slice(1).join('/')}.wgsl`),
  };
}
