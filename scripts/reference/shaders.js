// The WGSL reference: each public declaration, with the comment that it has in its file.
import { readFileSync } from 'node:fs';

const typeOf = ({ type, pointer }) => (pointer ? `ptr<function, ${type}>` : type);

export function declarationOf({ name, parameters, result }) {
  const list = parameters.map((parameter) => `${parameter.name}: ${typeOf(parameter)}`).join(', ');
  return `fn ${name}(${list})${result ? ` -> ${result}` : ''}`;
}

const COMMENT = '((?://.*\\n)*)';
/** Structs whose members are not the caller's business. */
const OPAQUE = /^Rng(Sobol\w*|Mt19937\w*)?$/;

function section(title, path, functions) {
  const source = readFileSync(`shaders/${path}.wgsl`, 'utf8').replace(
    /^@(el)?if.*\n|^@else /gm,
    '',
  );
  const find = (pattern) => new RegExp(`^${COMMENT}${pattern}`, 'm').exec(source);
  const types = new Set(
    functions.flatMap(({ parameters, result }) => [...parameters.map(({ type }) => type), result]),
  );
  const structs = [...types].filter((type) => /^Rng/.test(type) && !OPAQUE.test(type));
  const declarations = [
    find('var<storage.*')?.[0],
    ...structs.map((type) => find(`struct ${type} \\{[^}]*\\}`)?.[0]),
    ...functions.map((each) => find(`fn ${each.name}\\(`)[1] + declarationOf(each)),
  ];
  const header = /^((?:\/\/.*\n)+)(?=import|\n)/
    .exec(source)?.[1]
    .replace(/^\/\/ ?/gm, '')
    .trim();
  const code = `\`\`\`wgsl\n${declarations.filter(Boolean).join('\n\n')}\n\`\`\``;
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

export function shadersPage({ publicFunctions, parseSignature }) {
  const functions = publicFunctions();
  const includes = [...new Set(functions.map(({ include }) => include))];
  const workgroup = 'engines/mt19937Workgroup';
  const twister = readFileSync(`shaders/${workgroup}.wgsl`, 'utf8')
    .match(/^fn rng_mt19937_(load|store|u32\w*)\([^{]*\{/gm)
    .map(parseSignature);
  const parts = [
    '# WGSL functions',
    INTRODUCTION,
    ...includes.flatMap((name) => {
      const own = functions.filter(({ include }) => include === name);
      return name
        ? section(name, `distributions/${name}`, own)
        : section('The generator', 'generator', own);
    }),
    ...section('mt19937', workgroup, twister),
  ];
  return `${parts.join('\n\n')}\n`;
}
