// The WGSL reference: each public declaration, with the comment that it has in its file.
import { readFileSync } from 'node:fs';
import { parse, textOf } from '../shaders/parse.js';
import { pointeeOf } from '../shaders/types.js';
import { purposeOf } from './purposes.js';

const typeOf = ({ type, pointer }) => (pointer ? `ptr<function, ${type}>` : type);

export function declarationOf({ name, parameters, result }) {
  const list = parameters.map((parameter) => `${parameter.name}: ${typeOf(parameter)}`).join(', ');
  return `fn ${name}(${list})${result ? ` -> ${result}` : ''}`;
}

/** Structs whose members are not the caller's business. */
const OPAQUE = /^(Rng(Sobol\w*|Mt19937\w*)?|curandState)$/;

/** The lines of comment that stand over a declaration, or over its forms for other engines. */
const commentOf = ({ code }, { start }) =>
  /(?<=^|\n)((?:\/\/.*\n)*)(?:@(?:el)?if.*\n)*(?:@else )?$/.exec(code.slice(0, start))[1];

const fenced = (declarations, gap) => `\`\`\`wgsl\n${declarations.join(gap)}\n\`\`\``;

/** A module's tables, the functions that `isPublic` names with `_from` forms last, and their structs. */
function declarationsOf(module, isPublic) {
  const all = [...module.globals.values()];
  const rank = ({ name }) => Number(name.includes('_from'));
  const functions = all
    .filter(({ kind, name }) => kind === 'fn' && isPublic(name))
    .sort((a, b) => rank(a) - rank(b));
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
  return [...tables, ...new Set(structs), ...functions].map(
    (each) => commentOf(module, each) + (each.body ? headOf(each) : textOf(module, each)),
  );
}

/** A file's public declarations, after its `purpose` and its own opening comment. */
function section(heading, path, isPublic, purpose) {
  const source = readFileSync(`shaders/${path}.wgsl`, 'utf8');
  const header = /^((?:\/\/.*\n)+)(?=import|@if|\n)/
    .exec(source)?.[1]
    .replace(/^\/\/ ?/gm, '')
    .trim();
  const code = fenced(declarationsOf(parse(source, path), isPublic), '\n\n');
  return [heading, purpose, header, code].filter(Boolean);
}

const INTRODUCTION = `What your shaders can call: [the generator](#the-generator), [stored generators](#stored-generators),
[noise fields](#noise-fields), [cuRAND's functions](#curand) and [each distribution](#includes). Names that are
not listed here are helpers, and may change.`;

const INCLUDES = `Each heading below is a name for the \`include\` of [\`wgsl()\`](wgsl.md#wgsl). One that has a
\`var<storage>\` is a key of \`tables\`.

- A draw takes \`&rng\`, and gives the value that \`next\` gives on the CPU, as closely as a fill does.
  Parameters may differ between threads. [The catalogue](distributions.md) has their limits.
- A \`_from\` form takes the random words instead, from Sobol points or any other source. A float \`u\` in
  [0, 1) becomes a word by \`u32(u * 4294967296.0)\`.
- Axes, normals, views and the directions that densities take must be unit vectors. Round shapes have
  radius 1 and lie about the origin, unless they take a radius.`;

/** The functions that `field.wgsl(name)` declares, with the structs that they give. */
function fieldCode(field, name, isShown) {
  const module = parse(field.wgsl(name), name);
  const isPublic = (each) => !each.startsWith(`${name}_inner`) && isShown(each);
  return fenced(declarationsOf(module, isPublic), '\n');
}

const fieldSection = ({ simplexNoise, cellularNoise }) => [
  '## Noise fields',
  `[\`field.wgsl(name)\`](index.md#noisefield) declares the methods of any noise or formula, for each length of
position that it takes. An \`_at\` form reads at \`cell + fraction\`, with full detail at any distance.
These are from \`simplexNoise(options).wgsl('hills')\`:`,
  fieldCode(simplexNoise({ seed: 1 }), 'hills', () => true),
  "`cellularNoise(options).wgsl('cells')` also finds the nearest site. The structs' names may change.",
  fieldCode(cellularNoise({ seed: 1 }), 'cells', (name) => name.includes('nearest')),
];

const isCurands = (name) => !name.startsWith('rng_');

const curandSection = () => [
  '## cuRAND',
  `To port a CUDA kernel line by line, take these from [\`curandWgsl()\`](ports.md#curandwgsl). Each engine has the
same functions. A \`curandState\` can be stored in a buffer, and also goes by \`curandState_t\`, and by
\`curandStateXORWOW_t\` or \`curandStatePhilox4_32_10_t\`.`,
  ...section('### Words', 'ports/curandXorwow', isCurands),
  ...section('### Floats', 'ports/curand', isCurands),
];

export function shadersPage({ library, functions, catalogued, describe }) {
  const includes = [...new Set(functions.map(({ include }) => include))].filter(Boolean);
  const isPublic = (name) => functions.some((each) => each.name === name);
  function purpose(include) {
    const name = catalogued.find(
      (each) => include.replace(/^exact/, '').toLowerCase() === each.toLowerCase(),
    );
    if (!name) return undefined;
    const link = `[\`${name}\`](distributions.md#${name.toLowerCase()})`;
    return name === include
      ? `${purposeOf(describe(name).summary)} See ${link}.`
      : `${link} with the same bits on every device.`;
  }
  const parts = [
    '# WGSL functions',
    INTRODUCTION,
    ...section('## The generator', 'generator', isPublic),
    ...section('## Stored generators', 'states/state', () => true),
    ...fieldSection(library),
    ...curandSection(),
    '## Includes',
    INCLUDES,
    ...includes.flatMap((name) =>
      section(`### ${name}`, `distributions/${name}`, isPublic, purpose(name)),
    ),
    ...section('### mt19937', 'engines/mt19937Workgroup', (name) =>
      /_(load|store|u32\w*)$/.test(name),
    ),
  ];
  return `${parts.join('\n\n')}\n`;
}
