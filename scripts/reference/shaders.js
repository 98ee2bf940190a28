// The WGSL reference: each public declaration, with the comment that it has in its file.
import { readFileSync } from 'node:fs';
import { parse, textOf } from '../shaders/parse.js';
import { pointeeOf } from '../shaders/types.js';

const typeOf = ({ type, pointer }) => (pointer ? `ptr<function, ${type}>` : type);

export function declarationOf({ name, parameters, result }) {
  const list = parameters.map((parameter) => `${parameter.name}: ${typeOf(parameter)}`).join(', ');
  return `fn ${name}(${list})${result ? ` -> ${result}` : ''}`;
}

/** Structs whose members are not the caller's business. */
const OPAQUE = /^Rng(Sobol\w*|Mt19937\w*)?$/;

/** The lines of comment that stand over a declaration, or over its forms for other engines. */
const commentOf = ({ code }, { start }) =>
  /(?<=^|\n)((?:\/\/.*\n)*)(?:@(?:el)?if.*\n)*(?:@else )?$/.exec(code.slice(0, start))[1];

/** `isPublic` tells which of the file's functions to show. */
function section(title, path, isPublic) {
  const source = readFileSync(`shaders/${path}.wgsl`, 'utf8');
  const module = parse(source, path);
  const all = [...module.globals.values()];
  const functions = all.filter(({ kind, name }) => kind === 'fn' && isPublic(name));
  const structs = functions
    .flatMap((each) => [...each.parameters, each])
    .map((each) => module.globals.get(pointeeOf(each).name))
    .filter((each) => each && !OPAQUE.test(each.name));
  const headOf = ({ name, parameters, written }) =>
    declarationOf({
      name,
      parameters: parameters.map((each) => ({ name: each.name, type: each.written })),
      result: written,
    });
  const tables = all.filter(({ space }) => space === 'storage');
  const declarations = [...tables, ...new Set(structs), ...functions].map(
    (each) => commentOf(module, each) + (each.body ? headOf(each) : textOf(module, each)),
  );
  const header = /^((?:\/\/.*\n)+)(?=import|@if|\n)/
    .exec(source)?.[1]
    .replace(/^\/\/ ?/gm, '')
    .trim();
  const code = `\`\`\`wgsl\n${declarations.join('\n\n')}\n\`\`\``;
  return [`## ${title}`, header, code].filter(Boolean);
}

const INTRODUCTION = `Each heading but the first is a name for the \`include\` of [\`wgsl()\`](wgsl.md#wgsl). One that has a
\`var<storage>\` is a key of \`tables\`. Names that are not listed here are helpers, and may change.

- A draw takes \`&rng\`, and gives the value that \`next\` gives on the CPU, as closely as a fill does.
  Parameters may differ between threads. [The catalogue](distributions.md) has their limits.
- A \`_from\` form takes the random words instead, from Sobol points or any other source. A float \`u\` in
  [0, 1) becomes a word by \`u32(u * 4294967296.0)\`.
- Axes, normals, views and the directions that densities take must be unit vectors. Round shapes have
  radius 1 and lie about the origin, unless they take a radius.`;

export function shadersPage({ publicFunctions }) {
  const functions = publicFunctions();
  const includes = [...new Set(functions.map(({ include }) => include))];
  const isPublic = (name) => functions.some((each) => each.name === name);
  const parts = [
    '# WGSL functions',
    INTRODUCTION,
    ...includes.flatMap((name) =>
      section(name ?? 'The generator', name ? `distributions/${name}` : 'generator', isPublic),
    ),
    ...section('mt19937', 'engines/mt19937Workgroup', (name) => /_(load|store|u32\w*)$/.test(name)),
  ];
  return `${parts.join('\n\n')}\n`;
}
